from itertools import combinations

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

import wetdeck
from tests.barges import DECK, barge, car_deck, opening, space
from wetdeck.studies.arrangement.views import arrangement_of
from wetdeck.viz.plots.arrangement.sheet import arrangement_figure
from wetdeck.viz.plots.figure import figure_bytes
from wetdeck.viz.style import PAGE_WIDTH


@pytest.fixture(scope="module")
def figure(tmp_path_factory):
    narrow = [space(f"Cofferdam number {x}", x=(x, x + 1), y=(-1, 1), z=(0, 1)) for x in range(10, 14)]
    ship = barge(
        tmp_path_factory.mktemp("ship"),
        [space("$z^$ <b>"), *narrow, car_deck()],
        openings=[opening(f"vent {y}", (70, y, DECK + 1)) for y in (8, 8.2, 8.4)],
        frames={"spacing": 0.8},
    )
    return arrangement_figure(arrangement_of(ship, wetdeck.check(ship)), PAGE_WIDTH)


def test_no_text_covers_another_or_leaves_the_page(figure):
    renderer = FigureCanvasAgg(figure).get_renderer()
    boxes = [(text.get_text(), text.get_window_extent(renderer)) for text in figure.axes[0].texts]
    boxes = [(text, box) for text, box in boxes if text]
    assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)] == []
    assert all(figure.bbox.contains(*corner) for _, box in boxes for corner in box.corners())


def test_names_stay_text_and_those_without_room_are_in_the_key(figure):
    svg = figure_bytes(figure, ".svg").decode()
    for text in ("$z^$ &lt;b&gt;", "Cofferdam number 12", "O3", "x = 70.00 m (#87+0.40)", "B/5 line, 4.00 m"):
        assert text in svg
