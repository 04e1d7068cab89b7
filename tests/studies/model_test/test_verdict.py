"""A barge whose worst damage, in zone 4, lies 20 % of Lpp from midships, so that zone 3 is tested too."""

import numpy as np
import pytest

import wetdeck
from tests.commands import run
from tests.studies.model_test.barge import barge
from wetdeck.cases.running.workers import Workers
from wetdeck.geometry.errors import InputError
from wetdeck.studies.model_test.model import Scaling
from wetdeck.studies.model_test.plan import Measurements, Request, plan_model_test
from wetdeck.studies.model_test.records import Probe, Record
from wetdeck.studies.model_test.survey import judge_survey
from wetdeck.studies.model_test.waves import Signal, nominal_sea, wave_trains

SCALING = Scaling(25.0, 1.025, 1.0)
SEA = nominal_sea(4.0, SCALING)
WAVES = [Signal(25 * train.model_elevations[::5], 0.5) for train in wave_trains(SEA, 25.0, 1)]
OFF_MIDSHIPS = {4: [{"permeability": 0.5}]}
MARKS = [f"{place} {side}" for place in ("aft", "midships", "forward") for side in ("port", "starboard")]
LOADED = {"name": "loaded", "draught": 4, "kg": 7}


def runs(heel):
    return [
        Record(f"run {n}", "full", waves, Signal(heel + waves.values, 0.5), ())
        for n, waves in enumerate(WAVES)
    ]


def judged(ship, *measured, damage=None, **more):
    request = Request(None, damage, 4.0, SCALING, 1)
    return plan_model_test(ship, request, Measurements(*measured, **more), Workers(1, None))


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("barge"), OFF_MIDSHIPS)


def test_each_required_damage_needs_its_own_runs(ship):
    both = judged(ship, runs(2), runs(3))
    assert (both.verdict, both.verdict_reasons, both.records.outcome) == ("complies", (), "survives")
    assert [(it.role, it.valid_roll) for it in both.records.runs] == [("worst", 10), ("midship", 10)]
    assert len(both.not_assessed) == 5  # the survey, three sets of draughts, and what is never judged
    for midship, reason in (((), "no runs are given"), (runs(3)[:9], "only 9"), (runs(2), "cannot pass")):
        found = judged(ship, runs(2), midship)
        assert (found.verdict, found.records.outcome) == ("not shown", "not_shown")
        assert reason in found.verdict_reasons[0].text.lower()
    assert judged(ship, runs(2), runs(29)[:1]).verdict == "does not comply"


def test_a_named_damage_stands_in_for_no_other(ship, tmp_path):
    found = judged(ship, runs(2), damage="S2")
    assert (found.verdict, found.records.outcome) == ("not shown", "not_shown")
    assert [it.complete for it in found.records.runs] == [True, False, False]
    plain = barge(tmp_path, {3: [{"permeability": 1.0}]})
    assert judged(plain, runs(2), damage="S3").verdict == "complies"  # it is the only one required
    with pytest.raises(InputError, match="without --midship"):
        judged(plain, runs(2), runs(3))


def test_a_failure_without_water_on_deck_in_any_condition_decides(tmp_path):
    light = {"name": "light", "draught": 3.5, "kg": 11}
    found = judged(barge(tmp_path, OFF_MIDSHIPS, conditions=[LOADED, light]), runs(2), runs(3))
    assert (found.verdict, found.records.outcome) == ("does not comply", "not_shown")
    assert found.standard_failure.startswith("light, ")


@pytest.mark.parametrize(("kg", "verdict"), [(7.4, "complies"), (7.7, "not shown")])
def test_a_lighter_condition_with_less_gm_is_not_covered(tmp_path, kg, verdict):
    """KM is 10.33 m at 4 m and 10.86 m at 3.7 m, so the GM of the test is reached at a KG of 7.53 m."""
    ship = barge(tmp_path, OFF_MIDSHIPS, conditions=[LOADED, {"name": "part", "draught": 3.7, "kg": kg}])
    assert judged(ship, runs(2), runs(3)).verdict == verdict


@pytest.mark.parametrize(
    ("changed", "keys", "key"),
    [
        ({}, {"method": {"damage_depth": 2}}, "method.damage_depth"),
        ({}, {"particulars": {"subdivision_length": [5, 100]}}, "particulars.subdivision_length"),
        ({2: [{"x": [20, 38], "permeability": 0.2}]}, {}, "method.unassigned_volume"),
    ],
)
def test_a_mild_or_doubtful_ship_file_gets_no_pass(tmp_path, changed, keys, key):
    found = judged(barge(tmp_path, OFF_MIDSHIPS | changed, **keys), runs(2), runs(3))
    assert (found.verdict, found.records.outcome) == ("not shown", "not_shown")
    assert [reason.keys for reason in found.verdict_reasons] == [(key,)]


def test_the_greatest_kg_at_the_deepest_draught_is_tested(tmp_path):
    ship = barge(tmp_path, conditions=[LOADED, LOADED | {"name": "high", "kg": 7.5}])
    assert wetdeck.model_test(ship).condition.name == "high"
    assert "only for the condition 'loaded'" in wetdeck.model_test(ship, "loaded").verdict_notes


@pytest.mark.parametrize(
    ("heights", "period", "passes"),
    [
        ((0.951, 1, 1.049), 1, True),
        ((0.949, 0.96, 0.97), 1, False),
        ((1.03, 1.04, 1.051), 1, False),
        ((0.96, 1.04, 1.045), 1, False),  # the first is 5.4 % under their mean
        ((0.99, 1, 1.01), 1.04, True),
        ((0.99, 1, 1.01), 1.06, False),
        ((0.99, 1), 1, False),
        ((1, 1, 1), 1, False),  # one record three times
    ],
)
def test_wave_survey(heights, period, passes):
    """A planned train is 1.25 % over Hs."""
    probes = [Probe("a", "WP", Signal(WAVES[0].values * h / 1.0125, 0.5 * period)) for h in heights]
    assert judge_survey(probes, SEA).passes == passes


def draughts_file(folder, rows, heading="State,Mark,Draught (mm)"):
    path = folder / "draughts.csv"
    path.write_text("\n".join([heading, *rows]))
    return path


@pytest.mark.parametrize(
    ("last", "passes"), [(159.9, False), (160, True), (162, True), (162.1, False), (None, False)]
)
def test_measured_draughts(ship, tmp_path, last, passes):
    """4 m at 1:25 is 160 mm."""
    rows = [f"Intact,{mark},161" for mark in MARKS[:5]] + [f",Fwd stbd,{last}"] * bool(last)
    found = wetdeck.model_test(ship, scale=25, draughts=draughts_file(tmp_path, rows))
    assert found.measured_draughts.passes == passes
    assert any("draughts fail" in reason.text for reason in found.verdict_reasons) != passes
    assert sum("draughts" in subject for subject in found.not_assessed) == 2


@pytest.mark.parametrize(
    ("rows", "unit", "message"),
    [
        (["intact,aft port,161"], "", "names no unit"),
        (["intact,aft,161"], "(mm)", "line 2: 'aft' is not a draught mark"),
        (["S9,aft port,161"], "(mm)", "line 2: the plan has no state"),
        (["intact,aft port,161", "intact,port aft,162"], "(mm)", "line 3: .* twice"),
    ],
)
def test_bad_draughts(ship, tmp_path, rows, unit, message):
    with pytest.raises(InputError, match=message):
        wetdeck.model_test(ship, draughts=draughts_file(tmp_path, rows, f"state,mark,draught {unit}"))


def test_a_whole_test_from_the_command_line(ship, tmp_path):
    def write(path, header, *columns):
        path.parent.mkdir(exist_ok=True)
        table = np.column_stack([0.5 * np.arange(len(columns[0])), *columns])
        np.savetxt(path, table, "%.4f", ",", header=f"time at full scale,{header}", comments="")

    for folder, heel in (("worst", 2), ("midship", 3)):
        for n, waves in enumerate(WAVES):
            write(tmp_path / folder / f"{n}.csv", "wave,roll (deg)", waves.values, heel + waves.values)
    write(tmp_path / "survey.csv", "WP1,WP2,WP3", *(np.roll(WAVES[0].values, lag) for lag in (0, 7, 15)))
    worst = wetdeck.model_test(ship, scale=25).damages[0]
    rows = [f"worst,{mark.name},{1000 * mark.draught.model:.1f}" for mark in worst.draughts.marks]
    shown = run(
        *("model-test", ship.path, tmp_path / "worst", "--midship", tmp_path / "midship", "--strict"),
        *("--scale", "25", "--survey", tmp_path / "survey.csv", "--draughts", draughts_file(tmp_path, rows)),
    )
    assert shown.status == 0
    assert all(title in shown.out for title in ("Wave survey", "Measured draughts", "Not assessed"))
    assert run("model-test", ship.path, "--strict").status == 1
