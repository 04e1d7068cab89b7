"""One case never spoils another, whatever becomes of it and however many threads there are."""

from functools import partial

import pytest

import wetdeck
from tests.barges import STARBOARD_WING, barge, car_deck, named, space, zones
from wetdeck.hydro.body import FloatingBody

SPACES = [*zones([10, 40, 60, 90], but=[2, 3, 4]), space("wing", y=STARBOARD_WING), car_deck()]


def ferry(folder, **keys):
    return barge(folder, SPACES, kg=6, particulars={"bulkheads": [10, 40, 60, 90]}, **keys)


@pytest.fixture
def solver_fails_with_the_wing_flooded(monkeypatch):
    def failing(method):
        def replacement(body, *arguments, **keys):
            if any(space.name == "wing" for space in body.layout.spaces):
                raise wetdeck.SolverError("no convergence")
            return method(body, *arguments, **keys)

        return replacement

    for name in ("position", "survey", "trace"):
        monkeypatch.setattr(FloatingBody, name, failing(getattr(FloatingBody, name)))


@pytest.mark.parametrize("assess", [wetdeck.damage, wetdeck.stockholm])
def test_a_case_that_sinks_leaves_the_others(tmp_path, assess):
    # Without 0.95 × 80 m of hold and 0.9 of the car deck, 4,360 m³ are left to carry 8,000.
    spaces = [*zones([10, 90]), car_deck()]
    result = assess(barge(tmp_path, spaces, particulars={"bulkheads": [10, 90]}))
    assert [case.outcome for case in result.cases] == ["floats", "sinks", "floats"] * 2
    assert "54.5%" in named(result.cases, "S2").reason
    assert (result.complies, result.governing.outcome) == (False, "sinks")


@pytest.mark.usefixtures("solver_fails_with_the_wing_flooded")
@pytest.mark.parametrize("assess", [wetdeck.damage, wetdeck.stockholm])
def test_a_case_whose_solver_fails_leaves_the_others_and_no_verdict(tmp_path, assess):
    result = assess(ferry(tmp_path))
    unsolved = {case.name: case.outcome for case in result.cases if not case.passes}
    assert unsolved == dict.fromkeys(["S3", "S3.1"], "solver_failure")  # with the car deck, and without it
    assert (result.complies, len([case for case in result.cases if case.parent is None])) == (None, 10)


@pytest.mark.usefixtures("solver_fails_with_the_wing_flooded")
def test_a_failure_of_the_solver_gives_no_index_and_no_limit(tmp_path):
    ship = ferry(tmp_path)
    result = wetdeck.index(ship)
    assert {case.name for case in result.cases if case.s is None} == {"S3", "S2-3", "S3-4"}
    assert (result.a, result.ratio, result.reason) == (None, None, "the solver failed in case S3")
    (point,) = wetdeck.limits(ship, [4]).points
    assert (point.damage.kg, point.envelope.kg, point.intact.kg > 0) == (None, None, True)
    assert "no convergence" in point.envelope.reason


@pytest.mark.parametrize(
    "assess", [wetdeck.damage, wetdeck.index, wetdeck.stockholm, partial(wetdeck.limits, draughts=[3.5, 4])]
)
def test_results_are_the_same_on_any_number_of_threads(tmp_path, assess):
    one, four = (
        wetdeck.to_data(assess(ferry(tmp_path, method={"intermediate_stages": 2}), jobs=jobs))
        for jobs in (1, 4)
    )
    assert one == four


@pytest.mark.usefixtures("solver_fails_with_the_wing_flooded")
def test_a_failure_of_the_solver_costs_freeing_ports_their_exemption_and_stops_nothing(tmp_path):
    ports = {"compartment": "deck", "area": 30, "lower_edge": 0, "upper_edge": 0.5, "non_return_flaps": True}
    result = wetdeck.stockholm(ferry(tmp_path, freeing_ports=[ports]))
    assert [(ports.exempt, ports.case) for ports in result.freeing_ports] == [(False, "S3")]
    assert [case.name for case in result.cases if case.outcome != "floats"] == ["S3", "S3.1"]
