"""The index on a barge, against closed forms and the second method in `tests.barges`."""

import math
from itertools import pairwise

import pytest
from pytest import approx

import wetdeck
from tests.barges import (
    CENTRE,
    PORT_WING,
    STARBOARD_WING,
    Prism,
    barge,
    car_deck,
    opening,
    space,
    wing_heel,
    zones,
)
from wetdeck.cases.assessments.probabilistic import factor
from wetdeck.cases.assessments.probabilistic.draughts import programme_of
from wetdeck.cases.assessments.probabilistic.index import attained_index
from wetdeck.cases.assessments.probabilistic.regime import moments_of, regime_of
from wetdeck.cases.assessments.probabilistic.solving import flooding_of
from wetdeck.cases.running.workers import Workers
from wetdeck.geometry.errors import SolverError

PEOPLE = {"passengers": 30, "crew": 5}
CARGO = {"passengers": 12}
ROOM = space("room")
WINGS = [space("S", y=STARBOARD_WING), space("C", y=CENTRE), space("P", y=PORT_WING)]
SUNK = 4 / (1 - 0.95 * 0.2)  # the draught with ROOM open


def ferry(folder, spaces=(ROOM,), people=PEOPLE, **keys):
    return barge(folder, list(spaces), particulars=people, **keys)


def survival(ship, *names, rules=None, role="deepest", moment=0.0):
    condition, flooding = programme_of(ship).trims[0][role], flooding_of(ship, role, frozenset(names))
    return factor.survival_factor(ship, regime_of(ship, rules), condition, moment, flooding)


def index(ship, trim=0):
    return attained_index(ship, regime_of(ship), programme_of(ship).trims[trim], Workers(1, None))


def loaded(name, draught, gm, trim=0):
    return {"name": name, "draught": draught, "gm": gm, "trim": trim}


@pytest.mark.parametrize(
    ("role", "kind", "keys", "permeability"),
    [
        ("deepest", "roro", {}, 0.90),
        ("light", "roro", {}, 0.95),
        ("deepest", "cargo", {}, 0.90),
        ("deepest", "cargo", {"non_roro_cargo": True}, 0.70),
        ("partial", "cargo", {"non_roro_cargo": True}, 0.80),
        ("light", "stores", {"permeability": 0.5}, 0.5),
    ],
)
def test_the_ship_sinks_by_the_permeability_of_that_draught(tmp_path, role, kind, keys, permeability):
    ship = ferry(tmp_path, [space("room", kind=kind, **keys)])
    assert survival(ship, "room", role=role).draught == approx(4 / (1 - 0.2 * permeability))


@pytest.mark.parametrize(
    ("people", "rules", "names", "target"),
    [
        (PEOPLE, "2020", ["room", "deck"], (0.20, 20)),
        (PEOPLE, "2020", ["room"], (0.12, 16)),
        (PEOPLE, "2009", ["room", "deck"], (0.12, 16)),
        (CARGO, "2020", ["room", "deck"], (0.12, 16)),
    ],
)
def test_the_targets_with_a_range_that_an_opening_ends(tmp_path, people, rules, names, target):
    vent = [opening("vent", [50, -10, 6], mirror=True)]
    ship = ferry(tmp_path, [ROOM, car_deck()], people, kg=8.5, openings=vent)
    prism = Prism([ROOM], kg=8.5)
    end = math.degrees(math.atan((6 - SUNK) / 10))
    expected = (min(prism.gz(end) / target[0], 1) * end / target[1]) ** 0.25
    assert survival(ship, *names, rules=rules).s == approx(expected, abs=1e-3)


def test_the_heeling_moment_counts_only_for_a_passenger_ship(tmp_path):
    gz_max = Prism([ROOM]).greatest(0, 60)
    moment = 2 * (gz_max - 0.04) * 8200
    assert survival(ferry(tmp_path), "room", moment=moment).s == approx(0.5, abs=1e-3)
    assert survival(ferry(tmp_path, people=CARGO), "room", moment=moment).s == 1


def test_the_moments_that_the_file_does_not_give(tmp_path):
    ship = ferry(tmp_path, heeling_moments={"survival_craft": 0, "wind": 0})
    assert moments_of(ship, ship.deepest).greatest == approx(0.075 * 30 * 0.45 * 20)


def test_heel_lowers_s_of_a_passenger_ship_sooner(tmp_path):
    heel = wing_heel(kg=7.5)
    found = survival(ferry(tmp_path, WINGS, kg=7.5), "S")
    assert (abs(found.heel), found.s) == approx((heel, math.sqrt((15 - heel) / 8)), abs=1e-4)
    assert survival(ferry(tmp_path, WINGS, CARGO, kg=7.5), "S").s == 1


def fitted(table, z, **keys):
    place = {"points": [[5, 0, 9], [10, 0, z]]} if table == "evacuation_routes" else {"position": [10, 0, z]}
    return {
        table: [{"name": "it"} | place | keys | ({"kind": "weathertight"} if table == "openings" else {})]
    }


@pytest.mark.parametrize("table", ["openings", "evacuation_routes", "escape_hatches", "controls"])
def test_what_must_stay_dry(tmp_path, table):
    assert survival(ferry(tmp_path, **fitted(table, SUNK + 0.01)), "room").s == 1
    wet = survival(ferry(tmp_path, **fitted(table, SUNK - 0.01)), "room")
    assert (wet.s, wet.cause) == (0, "it is under water")


@pytest.mark.parametrize(("table", "s"), [("evacuation_routes", 1), ("escape_hatches", 1), ("controls", 0)])
def test_only_a_control_still_counts_when_its_space_is_flooded(tmp_path, table, s):
    assert survival(ferry(tmp_path, **fitted(table, SUNK - 0.01, compartment="room")), "room").s == s


def ducted(folder, area, **keys):
    duct = {
        "name": "duct",
        "between": ["S", "P"],
        "position": [50, 0, 0.5],
        "area": area,
        "loss_coefficient": 2,
    }
    return ferry(folder, WINGS, kg=7.5, cross_flooding=[duct], **keys)


def test_a_duct_counts_only_if_it_works_in_ten_minutes(tmp_path):
    """About 420 m³ pass under a head of 4 m: 2 W / (S F √(2 g H)) is near 135 s over the area in m²."""
    assert survival(ducted(tmp_path, 0.3), "S").s == 1
    assert survival(ducted(tmp_path, 0.17), "S").s == approx(math.sqrt((15 - wing_heel(7.5)) / 8), abs=1e-4)


@pytest.mark.parametrize(
    ("table", "rules", "s"),
    [
        ("openings", "2020", 0),
        ("openings", "2009", 1),
        ("escape_hatches", "2009", 0),
        ("controls", "2009", 0),
    ],
)
def test_what_immerses_only_before_equalisation(tmp_path, table, rules, s):
    keys = fitted(table, 0, position=[10, -10, 5])
    assert survival(ducted(tmp_path, 0.3, **keys), "S", rules=rules).s == s


def test_s_of_a_stage(tmp_path):
    """Half the water lies in the room with its whole free surface, before the ship has sunk far."""
    ship = ferry(
        tmp_path,
        kg=8,
        method={"intermediate_stages": 1},
        openings=[opening("v", [50, -10, 5.5], mirror=True)],
    )
    half = Prism([], kg=8, held=((ROOM, 0.95 * 400 * SUNK / 2),))
    end = half.immersion((-10, 5.5))
    expected = (min(half.gz(end) / 0.05, 1) * end / 7) ** 0.25
    assert survival(ship, "room").s_intermediate == approx(expected, abs=1e-3)


def test_the_default_draughts_and_further_trims(tmp_path):
    conditions = [loaded("full", 5, 2, 0.4), loaded("empty", 3, 4, 1.5), loaded("half", 4, 3.5, -0.8)]
    level, further = programme_of(ferry(tmp_path, conditions=conditions)).trims
    figures = [figure for c in level.values() for figure in (c.draught, c.gm, c.trim)]
    assert figures == approx([5, 2, 0, 4.2, 2.8, 0, 3, 4, 1.5])
    assert [condition.trim for condition in further.values()] == approx([-0.8, -0.8, 1.5])


def test_a_lesser_extent_governs(tmp_path):
    """Water in the double bottom is ballast, so the damage that spares it is worse."""
    spaces = [space("bottom", z=(0, 1.5)), space("room", z=(1.5, 7))]
    cases = index(ferry(tmp_path, spaces, kg=8.8, openings=[opening("v", [50, -10, 6.5], mirror=True)])).cases
    case = next(case for case in cases if case.name == "ds:S3/1/1")
    prism = Prism(spaces[1:], kg=8.8)
    end = prism.immersion((-10, 6.5))
    assert case.governing_compartments == ("room",)
    assert case.s == approx((min(prism.gz(end) / 0.12, 1) * end / 16) ** 0.25, abs=1e-3)


def test_a_never_rises_when_gm_falls(tmp_path):
    spaces = [*zones([20, 40, 60, 80], but=[3]), *WINGS]
    found = [index(ferry(tmp_path, spaces, kg=kg)) for kg in (6, 8.5, 9.5)]
    for higher, lower in pairwise(found):
        assert lower.attained < higher.attained
        assert all(b.s <= a.s + 1e-6 for a, b in zip(higher.cases, lower.cases, strict=True))


def test_a_is_the_chance_that_the_one_fatal_space_is_spared(tmp_path):
    """A control goes under with any flooding. For Ls = 100 m the rule gives p = 0.04411 for a tenth of it."""
    ship = ferry(
        tmp_path, [space("room", x=(10, 90))], **fitted("controls", 4.01), probabilistic={"zones": [10, 90]}
    )
    result = wetdeck.probabilistic(ship, jobs=1)
    assert (result.attained, result.required) == approx((2 * 0.072055, 0.722), abs=2e-6)
    assert result.verdict == "does not comply"


def test_r_follows_the_ship_and_the_rules(tmp_path):
    ship = ferry(tmp_path, statement={"lifeboat_capacity": 20})
    assert regime_of(ship, "2009").required == approx(1 - 5000 / 15450)
    cargo = regime_of(ferry(tmp_path, people=CARGO))
    assert (cargo.required, cargo.required_partial) == approx((124 / 252, 62 / 252))


def test_a_case_that_cannot_be_solved_counts_nothing_and_is_named(tmp_path, monkeypatch):
    def fail(*_, **__):
        raise SolverError("no equilibrium")

    monkeypatch.setattr(factor, "solve_stages", fail)
    result = wetdeck.probabilistic(ferry(tmp_path), jobs=1)
    assert (result.attained, result.complies) == (0, False)
    assert any("solver failed" in note and "ds:S1/1/1" in note for note in result.notes)


@pytest.mark.parametrize("table", ["openings", "evacuation_routes", "escape_hatches", "controls"])
@pytest.mark.parametrize(("y", "side"), [(10, "P"), (-10, "S")])
def test_a_fitting_on_one_side_counts_on_that_side(tmp_path, table, y, side):
    place = {"points": [[50, y, 5]]} if table == "evacuation_routes" else {"position": [50, y, 5]}
    cases = {
        case.name: case.s for case in index(ferry(tmp_path, WINGS, kg=6, **fitted(table, 0, **place))).cases
    }
    assert {own: cases[f"ds:{own}3/1/1"] for own in "SP"} == {"S": 1, "P": 1} | {side: 0}


@pytest.mark.parametrize("y", [10, -10])
def test_a_ship_that_lolls_may_fall_towards_a_control(tmp_path, y):
    """GM is −0.08 m with the room open, so it lolls to 9° and the side goes down by 1.5 m."""
    assert survival(ferry(tmp_path, kg=9.3), "room").s > 0
    assert survival(ferry(tmp_path, kg=9.3, **fitted("controls", 0, position=[50, y, 6])), "room").s == 0


def test_too_small_a_breadth_does_not_shrink_the_side_damage(tmp_path):
    """0.1 B is 2 m, which passes a wing of 1.8 m."""
    spaces = [space("wing", (45, 55), (-10, -8.2)), space("room", (45, 55), (-8.2, 8.2), (1.5, 7))]
    people = {"passengers": 400, "crew": 5, "breadth": 16}
    ship = ferry(
        tmp_path, spaces, people, method={"damage_depth": 5}, **fitted("controls", 0, position=[50, 0, 4.2])
    )
    result = wetdeck.probabilistic(ship, jobs=1)
    assert (result.index_complies, result.verdict) == (True, "does not comply")
    assert any(words.startswith("B is 20.00 m") for words in result.assumptions)


def test_an_engine_room_at_the_stern_is_no_peak(tmp_path):
    people = {"passengers": 20, "crew": 5, "bulkheads": [10, 40, 60, 80]}
    ship = ferry(
        tmp_path,
        [space("engine", (0, 10), kind="machinery")],
        people,
        **fitted("controls", 0, position=[0, 0, 4.3]),
    )
    result = wetdeck.probabilistic(ship, jobs=1)
    assert (result.index_complies, result.verdict) == (True, "does not comply")
