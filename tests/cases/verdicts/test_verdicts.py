"""The three verdicts. Where a doubt is open, the expected results are those of twin files that settle it."""

import pytest
from pytest import approx

import wetdeck
from tests.barges import barge, car_deck, space, zones
from tests.commands import run
from wetdeck.cases.solving import trials
from wetdeck.cases.solving.failures import Failure
from wetdeck.cases.verdicts.readings import other_readings
from wetdeck.cases.verdicts.verdict import judge
from wetdeck.rules.criterion import at_least, at_most
from wetdeck.viz.tables.common import criteria_table

HOLD = space("hold")
VAN = car_deck(x=(49, 51), y=(-1, 1))  # a ro-ro space that no damage reaches
BULKHEADS = [4, 11, 20, 30, 40, 60, 70, 80, 89, 96]
OPEN = {"unassigned_volume": None}


def keys(result):
    return [key for reason in result.verdict_reasons for key in reason.keys]


def twin(folder, name, *arguments, **keys):
    (folder / name).mkdir()
    return barge(folder / name, *arguments, **keys)


def loaded(**kgs):
    return [{"name": name, "draught": draught, "kg": kg} for name, (draught, kg) in kgs.items()]


@pytest.mark.parametrize(
    ("default", "hw", "flooded", "both", "complies", "settling"),
    [
        (True, True, True, True, True, []),
        (False, False, False, False, False, []),
        (True, False, True, False, None, [("method.hw_reference",)]),
        (False, False, True, True, None, [("method.unassigned_volume",)]),
        (True, True, True, False, None, [("method.hw_reference", "method.unassigned_volume")]),
        (True, None, True, True, None, [("method.hw_reference",)]),
        (False, None, False, False, False, []),
    ],
)
def test_readings_that_differ_withhold_the_verdict(tmp_path, default, hw, flooded, both, complies, settling):
    readings = other_readings(barge(tmp_path, [HOLD, car_deck()], method=OPEN), water_on_deck=True)
    judged = judge(default, readings, dict(zip(readings, (hw, flooded, both), strict=True)).get)
    assert (judged.complies, [reason.keys for reason in judged.reasons]) == (complies, settling)


@pytest.mark.parametrize("command", ["damage", "index", "stockholm", "limits"])
def test_unassigned_volume_is_taken_both_ways(tmp_path, command):
    # An end zone of 20 m puts the margin line under water, but only the hold amidships is listed.
    def strict(choice):
        ship = twin(tmp_path, str(choice), [HOLD, VAN], draught=4.6, method={"unassigned_volume": choice})
        return run(command, ship.path, "--strict", *["--draughts", "4"] * (command == "limits"))

    buoyant, flooded, open_ = map(strict, ("buoyant", "flooded", None))
    assert (buoyant.status, flooded.status, open_.status) == (0, 1, 1)
    assert "not shown" in open_.out and "unassigned_volume" in open_.out


def test_a_named_damage_is_doubted_only_by_the_volume_that_it_reaches(tmp_path):
    result = wetdeck.damage(barge(tmp_path, [HOLD], draught=4.6, method=OPEN), damage="S3")
    assert (result.verdict, result.verdict_notes[0]) == ("complies", "only for the damage 'S3'")


def test_both_readings_of_hw_are_run_and_the_figures_are_the_default_s(tmp_path):
    spaces, conditions = [HOLD, car_deck()], [{"name": "trimmed", "draught": 4.6, "trim": -0.5, "kg": 7.9}]
    deck, damage, open_ = (
        twin(tmp_path, str(choice), spaces, conditions=conditions, method={"hw_reference": choice})
        for choice in ("deck", "damage", None)
    )
    high, low = (wetdeck.stockholm(ship).greatest_wave_height for ship in (deck, damage))
    assert low < high - 0.1
    result = wetdeck.stockholm(open_, hs=(low + high) / 2)
    assert (result.verdict, result.complies, keys(result)) == ("not shown", None, ["method.hw_reference"])
    assert result.complies_without_deck_water is True
    assert result.greatest_wave_height == high
    assert [other.wave_height for other in result.lower_wave_heights] == [low]
    assert wetdeck.stockholm(open_, hs=low).verdict == "complies"

    high, low, limit = (
        wetdeck.limits(ship, [4.6], [-0.5]).points[0].envelope for ship in (deck, damage, open_)
    )
    assert (limit.kg, high.lower_limits) == (high.kg, ())
    assert [other.kg for other in limit.lower_limits] == [approx(low.kg, abs=2e-4)]


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"method": {"damage_length": 5.9}}, "method.damage_length"),
        ({"method": {"damage_depth": 3.9}}, "method.damage_depth"),
        ({"method": {"wind_pressure": 100}, "heeling_moments": {"crowding": 0}}, "method.wind_pressure"),
        ({"particulars": {"breadth": 19}}, "particulars.breadth"),
        ({"particulars": {"perpendiculars": [10, 90]}}, "particulars.perpendiculars"),
        ({"particulars": {"subdivision_length": [0, 90]}}, "particulars.subdivision_length"),
    ],
)
def test_a_milder_setting_gives_figures_but_never_complies(tmp_path, tables, key):
    ship = barge(tmp_path, [HOLD, VAN], **tables)
    damage, index, stockholm = wetdeck.damage(ship), wetdeck.index(ship), wetdeck.stockholm(ship)
    limits = wetdeck.limits(ship, [4])
    for result in (damage, index, stockholm, limits):
        assert (result.verdict, keys(result)) == ("not shown", [key])
    assert (damage.complies, index.exempt, stockholm.complies, limits.conditions[0].passes) == (None,) * 4
    assert all(case.passes for case in damage.cases) and index.ratio == 1
    assert wetdeck.damage(ship, wetdeck.condition(ship, kg=10)).verdict == "does not comply"


def test_settings_as_severe_as_the_regulation_leave_the_verdict(tmp_path):
    method = {"damage_length": 6, "damage_depth": 5, "wind_pressure": 1}  # the wind moment is given
    ship = barge(tmp_path, [HOLD], method=method, particulars={"subdivision_length": [0.01, 99.99]})
    result = wetdeck.damage(ship)
    assert (result.verdict, result.verdict_notes) == ("complies", ("intermediate stages are switched off",))


@pytest.mark.parametrize(
    ("form", "key", "milder", "severer"),
    [
        ("monohull", "inclination_limit", 11, 9),
        ("monohull", "opening_clearance", 0.2, 0.4),
        ("monohull", "area_limit", 30, 22),
        ("multihull", "multihull_area", 0.02, 0.03),
        ("multihull", "multihull_heel", 16, 14),
    ],
)
def test_the_overrides_of_a_high_speed_craft(tmp_path, form, key, milder, severer):
    craft = {"code": "1994", "form": form}
    mild, severe = (
        wetdeck.damage(twin(tmp_path, str(value), [HOLD], high_speed_craft=craft, method={key: value}))
        for value in (milder, severer)
    )
    assert (mild.verdict, keys(mild), severe.verdict) == ("not shown", [f"method.{key}"], "complies")


def test_stockholm_takes_every_condition_unless_one_is_named(tmp_path):
    ship = barge(tmp_path, [HOLD, VAN], conditions=loaded(stiff=(4, 7), tender=(4, 10)))
    assert wetdeck.stockholm(ship).verdict == "does not comply"
    narrowed = run("stockholm", ship.path, "--condition", "stiff", "--strict")
    assert narrowed.status == 0 and "complies; only for the condition 'stiff'" in narrowed.out


def test_the_index_takes_the_greatest_kg_within_5_cm_of_the_deepest_draught(tmp_path):
    ship = barge(tmp_path, [HOLD], conditions=loaded(deep=(4, 6), near=(3.95, 7), light=(3.94, 8)))
    condition = wetdeck.index(ship).condition
    assert (condition.draught, condition.kg) == (4, 7)
    assert "only for the condition 'deep'" in wetdeck.index(ship, "deep").verdict_notes[0]


def test_a_band_of_seas_that_fails_sets_the_limiting_hs_and_the_verdict(tmp_path, monkeypatch):
    ship = barge(tmp_path, [HOLD, car_deck()], draught=4.6, kg=6, method={"hw_reference": "deck"})
    assert wetdeck.stockholm(ship).greatest_wave_height == 4

    def fails_in_a_band(standard, condition, damage, freeboard, wave_height, ports):
        return Failure(damage.name, "Range") if 2.205 < wave_height < 3.1 else None

    monkeypatch.setattr(trials, "deck_water_failure", fails_in_a_band)
    result = wetdeck.stockholm(ship)
    assert (result.greatest_wave_height, result.verdict) == (2.2, "does not comply")


def test_a_name_selects_its_variants_and_no_other_case(tmp_path):
    spaces = [*zones(BULKHEADS, but=[6]), space("aft", x=(40, 50)), space("fore", x=(50, 60))]
    ship = barge(tmp_path, spaces, particulars={"bulkheads": BULKHEADS})

    def flooded(names):
        return {case.compartments for case in wetdeck.damage_cases(ship, names).cases}

    assert flooded("S1") == {("Z1",)}
    assert flooded(["S6", "P3"]) == {("aft",), ("fore",), ("aft", "fore"), ("Z3",)}
    solved = run("damage", ship.path, "--damage", "S1", "--damage", "P3", "--json").json
    assert [case["name"] for case in solved["cases"]] == ["S1", "P3"]
    with pytest.raises(wetdeck.InputError, match=r"variants; name one:\n  S6a"):
        wetdeck.gz_curve(ship, damage="S6")
    with pytest.raises(wetdeck.InputError, match="names no case"):
        wetdeck.damage(ship, damage=[])


def test_the_list_holds_every_extent_and_needs_no_heeling_moments(tmp_path):
    spaces = [space("bottom", z=(0, 1)), space("hold", z=(1, 7))]
    listed = run("damage", twin(tmp_path, "bare", spaces, heeling_moments={}).path, "--list", "--json").json
    assert {(case["side"], *case["compartments"]) for case in listed["cases"]} == {
        (side, *names)
        for side in ("starboard", "port")
        for names in (["bottom"], ["hold"], ["bottom", "hold"])
    }
    assert len(listed["cases"]) == wetdeck.damage(barge(tmp_path, spaces)).extents_tried


def test_a_figure_that_fails_is_never_printed_as_meeting_its_limit():
    criteria = [at_least("range", "Range", 15, 15 - 1e-8, "°"), at_most("heel", "Heel", 7, 7 + 1e-8, "°")]
    table = criteria_table("", criteria)
    assert [table.texts(row)[2:5] for row in table.rows] == [
        ["15.00000", "14.99999", "-0.00001"],
        ["7.00000", "7.00001", "-0.00001"],
    ]
