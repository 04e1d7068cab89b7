"""A mirrored result against the second method: the same damage solved in its own right."""

import pytest
from pytest import approx

import wetdeck
from tests.barges import barge, car_deck, opening, space, zones
from wetdeck.ship.model import symmetry

DUCT = {
    "name": "duct",
    "between": ["wing S", "wing P"],
    "position": [50, 0, 1],
    "area": 0.3,
    "loss_coefficient": 2,
}


def ferry(folder, extra=(), kg=7.5, tcg=0, **tables):
    spaces = [*zones([20, 40, 60, 80], but=[2, 3]), space("hold", y=(-5, 5)), *extra]
    spaces += [
        space("wing", y=(5, 10), mirror=True),
        space("tank", (20, 40), (4, 10), kind="tank", mirror=True),
    ]
    spaces += [car_deck("aft", (0, 50)), car_deck("lane", (50, 100), (0, 10)) | {"mirror": True}]
    keys = {
        "openings": [opening("vent", [30, 9, 9], leads_to="Z1", mirror=True)],
        "cross_flooding": [DUCT],
        "conditions": [{"name": "loaded", "draught": 3.8, "kg": kg, "tcg": tcg}],
        "particulars": {"passengers": 100, "crew": 10},
    }
    return barge(folder, spaces, method={"intermediate_stages": 1}, **keys | tables)


def wedges(starboard):
    plans = {"a": [(20, 1), (40, 1), (40, 4), (20, 2)], "b": starboard}
    return [{"name": name, "kind": "void", "plan": plan, "z": (0, 7)} for name, plan in plans.items()]


def leaves(value, path=""):
    if isinstance(value, dict | list):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return {place: leaf for key, item in items for place, leaf in leaves(item, f"{path}/{key}").items()}
    return {path: value}


@pytest.mark.parametrize("assess", [wetdeck.damage, wetdeck.stockholm, wetdeck.probabilistic])
def test_a_mirrored_result_is_the_one_that_solving_gives(tmp_path, monkeypatch, assess):
    def port_cases():
        cases = wetdeck.to_data(assess(ferry(tmp_path)).cases)
        # Only where the ship lists is there one right choice of side, and of the opening that is lowest.
        return leaves([case for case in cases if case["side"] == "port" and abs(case["heel"] or 0) > 0.1])

    mirrored = port_cases()
    monkeypatch.setattr(symmetry, "_of_ship", lambda ship: None)
    solved = port_cases()
    either = ("stages", "note", "cause")  # an upright stage has two lowest openings
    assert len(solved) > 100 and mirrored.keys() == solved.keys()
    for path, value in solved.items():
        if not (isinstance(value, str) and any(word in path for word in either)):
            assert mirrored[path] == (approx(value, abs=2e-4) if isinstance(value, float) else value), path


@pytest.mark.parametrize(
    ("keys", "symmetric"),
    [
        ({}, True),
        ({"tcg": 0.002}, False),
        ({"openings": [opening("vent", [30, 9, 9])]}, False),
        (
            {"openings": [opening("a", [30, 9, 9], leads_to="Z1"), opening("b", [30, -9, 9], leads_to="Z4")]},
            False,
        ),
        ({"cross_flooding": [DUCT | {"position": [50, 1, 1]}]}, False),
        ({"extra": [space("store", (20, 40), (0, 4))]}, False),
        ({"extra": [space("a", (20, 40), (0, 4)), space("b", (20, 40), (-4, 0), kind="stores")]}, False),
        ({"extra": wedges([(20, -1), (40, -1), (40, -4), (20, -2)])}, True),
        ({"extra": wedges([(20, -3), (40, -1), (40, -4), (20, -4)])}, False),  # the same bounds and volume
    ],
)
def test_any_difference_between_the_sides_is_seen(tmp_path, keys, symmetric):
    ship = ferry(tmp_path, **keys)
    assert (symmetry.mirror_of(ship, ship.conditions[0]) is not None) == symmetric
