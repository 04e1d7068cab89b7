"""Ship files that once got "complies". Each has a twin: the same ship, stated truly, which does not comply."""

import pytest

import wetdeck
from tests.barges import DEPTH, barge, car_deck, space
from wetdeck.cases.damages import tanks
from wetdeck.cases.verdicts import milder

LOADED = {"draught": 4.6, "kg": 7.8}


def keys(result):
    return {key for reason in result.verdict_reasons for key in reason.keys}


@pytest.mark.parametrize("stated", [9, 12, [[0, 7], [30, 7], [35, 9], [65, 9], [70, 7], [100, 7]]])
def test_a_bulkhead_deck_stated_above_the_roro_deck_gains_no_freeboard(tmp_path, stated):
    spaces = [space("hold"), car_deck()]
    assert wetdeck.stockholm(barge(tmp_path, spaces, **LOADED)).verdict == "does not comply"
    particulars = {"bulkhead_deck": stated, "bulkheads": [40, 60]}
    result = wetdeck.stockholm(barge(tmp_path, spaces, **LOADED, particulars=particulars))
    no_roro_deck = {"compartments.kind"} if stated == DEPTH else set()  # no space stands on the hull's top
    assert (result.verdict, keys(result)) == ("not shown", {"particulars.bulkhead_deck", *no_roro_deck})


def test_a_car_deck_of_another_kind_earns_no_verdict(tmp_path):
    result = wetdeck.stockholm(barge(tmp_path, [space("hold"), car_deck() | {"kind": "cargo"}], **LOADED))
    assert (result.verdict, keys(result)) == ("not shown", {"compartments.kind"})


def test_a_lower_hold_under_the_roro_deck_is_no_fault(tmp_path):
    spaces = [space("hold", kind="roro"), car_deck()]
    assert wetdeck.stockholm(barge(tmp_path, spaces, kg=6)).verdict == "complies"


def test_a_bulkhead_that_is_only_listed_shields_no_barrier(tmp_path):
    spaces = [space("hold"), car_deck("aft", (15, 50)), car_deck("forward", (50, 85))]
    loaded = {"draught": 4.6, "kg": 8.3}
    true, listed = (
        wetdeck.stockholm(barge(tmp_path, spaces, **loaded, particulars={"bulkheads": bulkheads}))
        for bulkheads in ([40, 60], [40, 50, 60])
    )
    assert true.verdict == "does not comply"
    assert (listed.verdict, keys(listed)) == ("not shown", {"particulars.bulkheads"})


def test_a_permeability_under_that_of_the_regulation_stands_beside_the_verdict(tmp_path):
    def notes(permeability):
        spaces = [space("hold"), car_deck() | {"permeability": permeability}]
        return " ".join(wetdeck.damage(barge(tmp_path, spaces)).verdict_notes)

    assert "'deck'" in notes(0.1)
    assert "permeability" not in notes(0.9)


def test_the_sea_passes_through_a_holed_full_tank_and_its_duct(tmp_path):
    spaces = [space("tank", y=(-10, -5.5), kind="tank"), space("void", x=(25, 75), y=(0, 5.9))]
    duct = {"name": "duct", "between": ["tank", "void"], "area": 3, "loss_coefficient": 2}
    common = {"kg": 7.5, "particulars": {"bulkheads": [25, 75]}}
    declared = [{"name": "twin", "side": "starboard", "compartments": ["void"]}]
    twin = wetdeck.damage(barge(tmp_path, spaces, **common, damages=declared)).cases[0]
    ducts = [duct | {"position": [50, 0, 0.5]}]
    result = wetdeck.damage(barge(tmp_path, spaces, **common, cross_flooding=ducts))
    (failing,) = (case for case in result.cases if not case.passes)
    assert (result.verdict, failing.full_tanks) == ("does not comply", ("tank",))
    assert failing.heel == pytest.approx(twin.heel)


def test_more_tanks_in_a_case_than_are_tried_in_every_combination_withhold_the_verdict(tmp_path, monkeypatch):
    for module in (milder, tanks):
        monkeypatch.setattr(module, "MOST_TANKS_COMBINED", 2)
    layers = [space(f"T{z}", (45, 50), z=(z, z + 1), kind="tank") for z in range(3)]
    assert wetdeck.damage(barge(tmp_path, layers[:2])).verdict == "complies"
    result = wetdeck.damage(barge(tmp_path, layers))
    assert (result.verdict, keys(result)) == ("not shown", {"conditions.fillings"})


def test_a_condition_with_a_list_is_not_covered_by_the_upright_index(tmp_path):
    def doubts(tcg):
        conditions = [
            {"name": name, "draught": draught, "kg": 5} for name, draught in (("deep", 4), ("light", 3))
        ]
        conditions.append({"name": "between", "draught": 3.5, "kg": 4.5, "tcg": tcg})
        ship = barge(tmp_path, [space("hold")], conditions=conditions, particulars={"passengers": 0})
        return keys(wetdeck.probabilistic(ship))

    assert (doubts(0.05), doubts(0.5)) == (set(), {"conditions.tcg"})


def test_limits_show_nothing_for_a_passenger_ship_with_no_superstructure(tmp_path):
    tables = {
        "weather": {"bilge": "sharp"},
        "particulars": {"passengers": 100},
        "heeling_moments": {"crowding": 0},
    }
    result = wetdeck.limits(barge(tmp_path, [space("hold")], **tables), [4], hs=1.5)
    assert (result.verdict, keys(result)) == ("not shown", {"wind.outlines"})
