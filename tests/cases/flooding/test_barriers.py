"""Barriers and freeing ports on the car deck, worked by hand or with `Prism`."""

import pytest
from pytest import approx

import wetdeck
from tests.barges import DECK, DENSITY, Prism, barge, car_deck, criteria, named, space

HOLD = space("hold")
AFT, MIDDLE, FORE = car_deck("aft", (0, 30)), car_deck("middle", (30, 70)), car_deck("fore", (70, 100))
LOW, EXAMPLE = 0.81 * (DECK - 0.3), 0.81 * (DECK - 1.15)  # the draughts at which hw is 0.5 m and 0.25 m


def divided(folder, draught, spaces=(), **keys):
    barriers = [{"name": "door", "between": ["aft", "middle"]} | keys]
    return barge(folder, [HOLD, AFT, MIDDLE, FORE, *spaces], draught, kg=6, barriers=barriers)


@pytest.mark.parametrize(
    ("draught", "keys", "required", "passes"),
    [
        (EXAMPLE, {"height": 2.2}, 2.2, True),
        (EXAMPLE, {"height": 2.1}, 2.2, False),
        (EXAMPLE, {"height": 2.5, "hanging_deck": 2.9}, 2.9, False),
        (LOW, {"height": 3.9}, 4, False),
        (LOW, {}, 4, True),
    ],
)
def test_the_required_height(tmp_path, draught, keys, required, passes):
    result = wetdeck.stockholm(divided(tmp_path, draught, **keys), damage="S3")
    door = named(result.barriers, "door")
    assert (door.height, door.required_height) == approx((keys.get("height", 5), required))
    assert (door.passes, result.cases[0].barriers[0].passes) == (passes, passes)
    assert passes or result.complies is False


def test_a_barrier_that_is_too_low_governs_with_its_shortfall(tmp_path):
    result = wetdeck.stockholm(divided(tmp_path, EXAMPLE, height=2.5, hanging_deck=2.9), damage="S3")
    assert result.cases[0].passes
    assert (result.governing.criterion.note, result.governing.criterion.margin) == ("door", approx(2.5 - 2.9))


def test_a_barrier_confines_the_water_until_it_is_overtopped(tmp_path):
    case = wetdeck.stockholm(divided(tmp_path, EXAMPLE, height=2.2), damage="S3").cases[0]
    prism = Prism([HOLD, MIDDLE], EXAMPLE, kg=6, hw=0.25)
    # By then the deck edge is under, so the water stands hw above the sea.
    heel = prism.first(lambda heel: prism.freeboard((-10, DECK + 2.2), heel) - 0.25, 5)
    assert case.curve.deck_water[0] == approx(DENSITY * 0.9 * 40 * 20 * 0.25)
    assert named(case.barriers, "door").overtopping_heel == approx(heel)
    assert (case.range, case.range_end) == (approx(heel - prism.rest()), "water reaches door")
    assert named(case.barriers, "middle | fore").overtopping_heel is None


def test_overtopping_within_the_required_range_fails_it(tmp_path):
    ship = barge(
        tmp_path,
        [HOLD, AFT, MIDDLE, FORE],
        LOW,
        kg=6,
        method={"reduced_range": False},
        barriers=[{"name": "door", "between": ["aft", "middle"], "height": 2.2}],
    )
    case = wetdeck.stockholm(ship, damage="S3", hs=2.85).cases[0]  # hw is 0.27 m, for which 2.2 m would do
    prism = Prism([HOLD, MIDDLE], LOW, kg=6, hw=0.27)
    heel = prism.first(lambda heel: prism.freeboard((-10, DECK + 2.2), heel) - 0.27, 5)
    assert criteria(case)["range"].attained == approx(heel - prism.rest())
    assert (named(case.barriers, "door").passes, criteria(case)["range"].passes) == (True, False)


def test_a_damaged_barrier_leaves_one_surface(tmp_path):
    halves = [car_deck("aft", (0, 50)), car_deck("fore", (50, 100))]
    barriers = [{"name": "door", "between": ["aft", "fore"], "height": 1}]
    result = wetdeck.stockholm(
        barge(tmp_path, [HOLD, *halves], EXAMPLE, kg=6, barriers=barriers), damage="S3b"
    )
    (case,) = result.cases
    prism = Prism([HOLD, car_deck()], EXAMPLE, kg=6, hw=0.25)
    assert (case.compartments, case.barriers) == (("hold", "aft", "fore"), ())
    assert case.curve.gz == approx([prism.gz(heel) for heel in case.curve.heel], abs=1e-7)


def test_a_longitudinal_barrier_holds_the_water_on_its_own_side(tmp_path):
    lanes = [car_deck("near", y=(-10, 0)), car_deck("far", y=(0, 10))]
    barriers = [{"name": "wall", "between": ["near", "far"], "height": 2.2}]
    case = wetdeck.stockholm(
        barge(tmp_path, [HOLD, *lanes], EXAMPLE, kg=6, barriers=barriers), damage="S3"
    ).cases[0]
    prism = Prism([HOLD, lanes[0]], EXAMPLE, kg=6, hw=0.25)
    assert (case.heel, case.deck_water) == approx(
        (prism.rest(), DENSITY * prism.water(lanes[0], prism.rest()))
    )
    heel = prism.first(lambda heel: prism.freeboard((0, DECK + 2.2), heel) - 0.25, 10)
    assert case.barriers[0].overtopping_heel == approx(heel)


@pytest.mark.parametrize(("width", "flooded"), [(4, ()), (3, ("deck",))])
def test_side_casings_as_wide_as_b_over_5_keep_the_car_deck_dry(tmp_path, width, flooded):
    deck = car_deck(y=(width - 10, 10 - width))
    casing = space("casing", (0, 100), (-10, width - 10), (DECK, 12), "accommodation")
    case = wetdeck.stockholm(barge(tmp_path, [HOLD, casing, deck], EXAMPLE, kg=6), damage="S3").cases[0]
    assert case.compartments == ("hold", "casing", *flooded)
    wet_casing = casing | {"kind": "roro", "permeability": 0.95}  # `Prism` puts water on deck in this kind
    prism = Prism([HOLD, wet_casing, *([deck] if flooded else [])], EXAMPLE, kg=6, hw=0.25)
    assert case.curve.gz == approx([prism.gz(heel) for heel in case.curve.heel], abs=1e-7)


def test_a_centre_casing_stays_buoyant_and_takes_no_water(tmp_path):
    spaces = [HOLD, car_deck() | {"without": ["casing"]}, space("casing", (30, 70), (-2, 2), (DECK, 12))]
    case = wetdeck.stockholm(barge(tmp_path, spaces, EXAMPLE, kg=6), damage="S3").cases[0]
    assert case.curve.deck_water[0] == approx(DENSITY * 0.9 * (2000 - 160) * 0.25)


def test_a_low_barrier_sets_the_greatest_hs(tmp_path):
    # 3.1 m is 8 hw at hw = 0.3875 m, which is 0.5 m × (3.4375 − 1.5)/2.5.
    barriers = [{"name": "door", "between": ["aft", "middle"], "height": 3.1}]
    ship = barge(tmp_path, [HOLD, AFT, MIDDLE, FORE], LOW, kg=4, barriers=barriers)
    result = wetdeck.stockholm(ship, damage="S3")
    assert result.greatest_wave_height == 3.43
    assert "Barrier height of door" in result.greatest_wave_height_reason


def test_a_barrier_between_spaces_that_do_not_meet_is_refused(tmp_path):
    with pytest.raises(wetdeck.InputError, match="do not meet"):
        wetdeck.stockholm(divided(tmp_path, EXAMPLE, between=["aft", "fore"]))


def with_ports(folder, freeboards, **keys):
    ports = {
        "compartment": "middle",
        "area": 12,
        "lower_edge": 0.02,
        "upper_edge": 0.6,
        "non_return_flaps": True,
    }
    conditions = [{"name": f"fr {fr}", "draught": 0.81 * (DECK - fr), "kg": 6} for fr in freeboards]
    return barge(folder, [HOLD, MIDDLE], conditions=conditions, freeing_ports=[ports | keys])


def test_freeing_ports_exempt_a_space_condition_by_condition(tmp_path):
    result = wetdeck.stockholm(with_ports(tmp_path, [0.99, 0.97]), damage="S3", all_conditions=True)
    assert [criteria(ports)["port_height"].attained for ports in result.freeing_ports] == approx([1.01, 0.99])
    assert [ports.exempt for ports in result.freeing_ports] == [True, False]
    assert [case.curve.deck_water[0] for case in result.cases] == approx(
        [0, DENSITY * 720 * 0.5 * 1.03 / 1.7]
    )


def test_freeing_ports_of_a_space_that_does_not_reach_the_shell_exempt_nothing(tmp_path):
    ports = {
        "compartment": "middle",
        "area": 12,
        "lower_edge": 0,
        "upper_edge": 0.6,
        "non_return_flaps": True,
    }
    ship = barge(tmp_path, [HOLD, MIDDLE | {"y": (-9, 9)}], kg=6, freeing_ports=[ports])
    (found,) = wetdeck.stockholm(ship, damage="S3").freeing_ports
    assert (found.exempt, [c.key for c in found.criteria if not c.passes]) == (False, ["port_shell"])


def test_freeing_ports_need_their_area(tmp_path):
    (ports,) = wetdeck.stockholm(with_ports(tmp_path, [1.5], area=11.9), damage="S3").freeing_ports
    assert (ports.exempt, criteria(ports)["port_area"].required) == (False, approx(12))


def test_a_space_with_freeing_ports_gives_no_buoyancy_intact_or_damaged(tmp_path):
    ship, gone = with_ports(tmp_path, [1.15]), MIDDLE | {"permeability": 1}
    assert wetdeck.gz_curve(ship, heels=[30]).gz[0] == approx(Prism([gone], EXAMPLE, kg=6).gz(30))
    curve, prism = wetdeck.stockholm(ship, damage="S3").cases[0].curve, Prism([HOLD, gone], EXAMPLE, kg=6)
    assert curve.gz == approx([prism.gz(heel) for heel in curve.heel], abs=1e-7)


def test_a_division_of_an_upper_car_deck_confines_no_water(tmp_path):
    upper = [car_deck("upper", (0, 70), z=(10, 12)), car_deck("upper fore", (70, 100), z=(10, 12))]
    result = wetdeck.stockholm(
        barge(tmp_path, [HOLD, car_deck(z=(DECK, 10)), *upper], EXAMPLE, kg=6), damage="S3"
    )
    (division,) = result.barriers
    assert (division.height, division.required_height, result.complies) == (approx(2), None, True)


def test_a_bulkhead_at_a_step_in_the_deck_is_as_high_as_the_lower_space(tmp_path):
    spaces = [HOLD, car_deck("low", (0, 80)), car_deck("raised", (80, 100), z=(10, 12))]
    ship = barge(tmp_path, spaces, EXAMPLE, kg=6, particulars={"bulkhead_deck": [[0, 7], [80, 7], [80, 10]]})
    (bulkhead,) = wetdeck.stockholm(ship, damage="S3").barriers
    assert (bulkhead.height, bulkhead.required_height, bulkhead.passes) == (approx(5), 2.2, True)


def test_spaces_that_meet_only_at_a_corner_have_no_barrier_between_them(tmp_path):
    lengths, lanes = {"A": (0, 70), "B": (70, 100)}, {"1": (-10, 0), "2": (0, 10)}
    quarters = [car_deck(letter + digit, x, y) for letter, x in lengths.items() for digit, y in lanes.items()]
    found = wetdeck.stockholm(barge(tmp_path, [HOLD, *quarters]), damage="S3").barriers
    assert [barrier.name for barrier in found] == ["A1 | A2", "A1 | B1", "A2 | B2", "B1 | B2"]


def test_a_given_height_at_a_step_runs_from_the_lower_deck_and_can_be_overtopped(tmp_path):
    spaces = [HOLD, car_deck("low", (20, 80)), car_deck("raised", (80, 100), z=(10, 12))]
    step = {"bulkhead_deck": [[0, 7], [80, 7], [80, 10]]}
    barriers = [{"name": "door", "between": ["low", "raised"], "height": 3.5}]
    ship = barge(tmp_path, spaces, EXAMPLE, kg=6, particulars=step, barriers=barriers)
    prism = Prism(spaces[:2], EXAMPLE, kg=6, hw=0.25)
    heel = prism.first(lambda heel: prism.freeboard((-10, DECK + 3.5), heel) - 0.25, 5)
    assert wetdeck.stockholm(ship, damage="S3").barriers[0].overtopping_heel == approx(heel)
