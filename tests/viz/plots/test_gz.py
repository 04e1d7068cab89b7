"""What is drawn on a GZ plot is what was computed."""

import numpy as np
import pytest
import shapely

import wetdeck
from tests.awkward import DAMAGE, awkward_ship
from wetdeck.viz.plots.figure import figure_bytes, save_figure
from wetdeck.viz.plots.gz import Trace, gz_figure, traces_figure


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return awkward_ship(tmp_path_factory.mktemp("ship"))


@pytest.mark.parametrize(("damage", "sign"), [("S5", 1), ("P5", -1)])
def test_the_marks_stand_at_the_computed_figures(ship, damage, sign):
    curve = wetdeck.gz_curve(ship, damage=damage, hw=0.2, heels=sign * np.arange(0, 25, 0.25))
    figures = wetdeck.equilibrium(ship, damage=damage, hw=0.2)
    (axes,) = traces_figure([Trace(curve, figures)], "", 3, heeling_lever=0.04, required_gz=0.1).axes
    lines = {line.get_label().split()[0]: line.get_xydata() for line in axes.lines}
    start = abs(figures.heel)
    assert lines["With"][:, 1] == pytest.approx(sign * curve.gz)
    assert lines["Equilibrium"][0] == pytest.approx([start, 0])
    assert lines["Range"][:, 0] == pytest.approx([start, start + figures.range])
    assert (lines["Heeling"][0, 1], lines["Required"][0, 1]) == (0.04, 0.1)
    shaded = shapely.Polygon(axes.collections[0].get_paths()[0].vertices).area
    assert np.radians(shaded) == pytest.approx(figures.area, rel=0.005)
    assert ("port" in axes.get_xlabel()) == (sign < 0)


def test_a_long_key_stays_within_the_figure(ship):
    curve, figures = wetdeck.gz_curve(ship, heels=range(61)), wetdeck.equilibrium(ship)
    openings = [("WMW " * 40, "weathertight", float(heel)) for heel in range(10, 18)]
    figure = traces_figure([Trace(curve, figures, openings=openings)], "A title " * 40, 2.3)
    drawn = figure.get_tightbbox()
    assert drawn.x0 >= 0 and drawn.y0 >= 0 and drawn.y1 <= figure.get_figheight()


@pytest.mark.parametrize("heels", [[10], [0], [-20, 0, 20], [30, 10, 20], range(-90, 91, 10)])
def test_any_heels_can_be_plotted(ship, heels):
    curve = wetdeck.gz_curve(ship, damage=DAMAGE, heels=heels)
    figure = gz_figure(curve, wetdeck.equilibrium(ship, damage=DAMAGE))
    drawn = next(line for line in figure.axes[0].lines if line.get_label() == "Without water on deck")
    assert list(drawn.get_xdata()) == sorted(heels) and DAMAGE.encode() in figure_bytes(figure, ".svg")


def test_saving_gives_the_format_of_the_extension_or_a_clear_refusal(ship, tmp_path):
    figure = gz_figure(wetdeck.gz_curve(ship))
    for name, start in {"a.PNG": b"\x89PNG", "a.pdf": b"%PDF", "a.svg": b"<?xml"}.items():
        save_figure(figure, tmp_path / name)
        assert (tmp_path / name).read_bytes().startswith(start)
    for name, message in {"a.doc": "extensions", "none/a.svg": "cannot be written"}.items():
        with pytest.raises(wetdeck.InputError, match=message):
            save_figure(figure, tmp_path / name)
    assert len(list(tmp_path.iterdir())) == 3
