"""Hydrostatic, cross and limiting curves, s along the ship, and the outlines of the subdivision."""

import pytest

import wetdeck
from tests.awkward import NAMES, awkward_ship
from wetdeck.studies.limits.curves import ConditionCheck, Limit, LimitPoint, LimitsResult
from wetdeck.studies.report.record import input_record
from wetdeck.viz.plots.curves import cross_curves_figure, hydrostatics_figure
from wetdeck.viz.plots.limits import limits_figure
from wetdeck.viz.plots.outlines import outlines_of
from wetdeck.viz.plots.survival import survival_figure


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return awkward_ship(tmp_path_factory.mktemp("ship"))


def labelled(axes):
    return {line.get_label(): line.get_xydata() for line in axes.lines}


def test_hydrostatic_curves_of_a_box(ship):
    """KB is T/2, and BMt is B²/12T."""
    lines = labelled(hydrostatics_figure(wetdeck.hydrostatics(ship, [4, 2], [0, 1])).axes[1])
    assert lines["KB"].ravel() == pytest.approx([1, 2, 2, 4])
    assert lines["KMt"][:, 0] == pytest.approx([1 + 256 / 24, 2 + 256 / 48])


def test_cross_curves_have_a_line_for_each_heel(ship):
    result = wetdeck.cross_curves(ship, [2, 3], heels=[10, 20])
    lines = labelled(cross_curves_figure(result).axes[0])
    assert lines["20°"].tolist() == [[row.displacement, row.kn[1]] for row in result.rows]


def test_each_condition_is_plotted_on_the_limits_of_the_nearest_trim():
    def point(draught, trim, kg):
        limit = Limit(kg, kg and 9 - kg, "S3", "Range")
        return LimitPoint(draught, trim, 1000, 9, None, limit, limit, limit)

    points = (point(3, 0, 7), point(4, 0, 6), point(3, 1, 6.5), point(4, 1, None))
    conditions = (ConditionCheck("Laden", 3.5, 0.8, 8, 1, False, "why"),)
    level, _, trimmed, trimmed_gm = limits_figure(
        LimitsResult(
            "S",
            "Code",
            4,
            points,
            conditions,
            (),
            (),
            verdict="does not comply",
            verdict_reasons=(),
            verdict_notes=(),
        )
    ).axes
    assert labelled(level)["Envelope"].tolist() == [[3, 7], [4, 6]]
    assert "Condition that fails" not in labelled(level)
    assert labelled(trimmed)["Condition that fails"].tolist() == [[3.5, 8]]
    assert labelled(trimmed_gm)["Condition that fails"].tolist() == [[3.5, 1]]
    assert labelled(trimmed)["No KG passes"][0, 0] == 4


def test_the_cells_of_s_tile_the_ship(ship):
    index = wetdeck.index(ship)
    singles, pairs = survival_figure(index, ship.zones, 16, 3.2).axes
    areas = [sum(abs(cell.get_width() * cell.get_height()) for cell in a.patches) for a in (singles, pairs)]
    assert areas == pytest.approx([80 * 16, (75 - 3) * 16])  # pairs: from the middle of the first to the last
    in_zone_8 = {text.get_text() for text in singles.texts if text.get_position()[0] > 70}
    assert {case.s for case in index.cases if case.zones == (8,)} != {1} and "1" not in in_zone_8


def test_outlines_of_a_box_compartment(ship):
    outlines = outlines_of(wetdeck.check(ship), input_record(ship, []))
    space, deck = (next(o for o in outlines.compartments if o.name == n) for n in (NAMES[3], "Ro-ro deck"))
    assert space.profile.bounds == pytest.approx((30, 0, 46, 5))
    assert space.plan.bounds == pytest.approx((30, -8, 46, 8))
    assert deck.on_deck and not space.on_deck
