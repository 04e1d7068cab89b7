"""The three codes, on the barge and on a catamaran of two box hulls 5 m wide, against `Prism`."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

import wetdeck
from tests.barges import (
    DECK,
    STARBOARD_WING,
    Prism,
    barge,
    car_deck,
    criteria,
    failed,
    opening,
    space,
    wing_heel,
)
from wetdeck.geometry.cutting import box, unite

CODES = {
    "2000": {"code": "2000", "wind_speed": 13, "worst_wave_height": 3},
    "1994": {"code": "1994"},
    "dsc": {"code": "dsc"},
}
SECTION = [((-10, -5), (0, 6)), ((5, 10), (0, 6)), ((-10, 10), (6, 12))]
WING, CAR_DECK = space("wing", y=STARBOARD_WING), car_deck()
VOID = space("void", y=STARBOARD_WING, z=(0, 6))
MOMENTS = {
    "crowding": 600,
    "survival_craft": 5000,
    "wind": 220,
}  # a lever of 0.2 m, as the craft do not count


def monohull(folder, code, spaces=(WING,), **keys):
    return barge(folder, spaces, high_speed_craft=CODES[code] | {"form": "monohull"}, **keys)


def catamaran(folder, code, craft=None, spaces=(VOID, CAR_DECK), heeling_moments=MOMENTS, **keys):
    hull = unite([box((0, 100), *rectangle) for rectangle in SECTION])
    craft = CODES[code] | {"form": "multihull"} | (craft or {})
    return barge(folder, spaces, hull=hull, high_speed_craft=craft, heeling_moments=heeling_moments, **keys)


def twin(**keys):
    return Prism([VOID, CAR_DECK], hull=SECTION, **keys)


def area_over(prism, lever, end=60):
    heel = prism.rest(lever)
    end = min(end, heel + 15)
    return prism.area(heel, end) - lever * math.radians(end - heel)


@pytest.mark.parametrize(
    ("build", "code", "extent"),
    [
        (monohull, "2000", (3 + 0.225 * 20, 4)),  # ∇ = 20³
        (catamaran, "2000", (3 + 0.225 * 4000 ** (1 / 3), 0.2 * 4000 ** (1 / 3))),
        *((build, code, (6, 4)) for build in (monohull, catamaran) for code in ("1994", "dsc")),
    ],
)
def test_the_side_damage(tmp_path, build, code, extent):
    result = wetdeck.damage(build(tmp_path, code))
    assert (result.damage_length, result.damage_depth) == approx(extent)
    assert result.intact == ()


def test_damage_runs_from_the_outer_shell_and_crosses_bulkheads(tmp_path):
    spaces = [
        space("outer", (40, 60), (-10, -6.5), (0, 6)),
        space("inner", (40, 60), (-6.5, -5), (0, 6)),
        space("next", (60, 80), STARBOARD_WING, (0, 6)),
        space("wet deck", (40, 60), (-5, 5), (6, DECK)),
    ]
    for code, deepest in (("1994", ("outer", "inner", "next")), ("2000", ("outer", "next"))):  # 4 and 3.17 m
        assert (
            wetdeck.damage(catamaran(tmp_path, code, spaces=spaces), damage="S3-4").cases[0].compartments
            == deepest
        )


@pytest.mark.parametrize(("code", "passes"), [("2000", True), ("1994", True), ("dsc", False)])
def test_a_monohull_may_incline_10_degrees_or_8(tmp_path, code, passes):
    case = wetdeck.damage(monohull(tmp_path, code, kg=7.5), damage="S3").cases[0]
    assert (criteria(case)["inclination"].attained, case.passes) == (approx(wing_heel(7.5)), passes)
    assert list(criteria(case)) == [*([] if code == "dsc" else ["range", "area", "gz_max"]), "inclination"]


def test_inclination_counts_trim(tmp_path):
    case = wetdeck.damage(monohull(tmp_path, "1994", [space("peak", (0, 20), z=(0, 12))]), damage="S1").cases[
        0
    ]
    # Wall-sided in trim: (GML + BML tan²θ / 2) tan θ is the shift of B, 19 × 40/81 m.
    shift = 19 * 40 / 81
    bm = 20 * (100**3 / 12 - 19 * (20**2 / 12 + 40**2) - 81 * shift**2) / 8000
    slope = brentq(lambda tan: (4 / 0.81 / 2 + bm - 7 + bm * tan**2 / 2) * tan - shift, 0, 1)
    assert criteria(case)["inclination"].attained == approx(math.degrees(math.atan(slope)))


@pytest.mark.parametrize(("code", "clearance"), [("2000", 1.5), ("1994", 0.3), ("dsc", 0.076)])
@pytest.mark.parametrize("margin", [0.01, -0.01])
def test_openings_stand_clear_of_the_water(tmp_path, code, clearance, margin):
    hatch = opening("hatch", [10, 0, 4 / 0.81 + clearance + margin], "weathertight")
    case = wetdeck.damage(monohull(tmp_path, code, [space("hold")], openings=[hatch]), damage="S3").cases[0]
    assert failed(case) == (set() if margin > 0 else {"openings"})


@pytest.mark.parametrize(("code", "pressure"), [("2000", 30), ("1994", 120)])
def test_the_wind_moment(tmp_path, code, pressure):
    ship = catamaran(tmp_path, code, heeling_moments={"crowding": 0})
    assert wetdeck.damage(ship, damage="S3").heeling_moments[0].wind == approx(pressure * 800 * 6 / 9800)


@pytest.mark.parametrize(("code", "craft"), [("2000", {}), ("1994", {}), ("dsc", {"criteria": "monohull"})])
def test_a_monohull_with_deck_water_takes_its_area_to_27_degrees(tmp_path, code, craft):
    ship = barge(tmp_path, [WING, CAR_DECK], high_speed_craft=CODES[code] | {"form": "monohull"} | craft)
    case = wetdeck.stockholm(ship, damage="S3").cases[0]
    prism = Prism([WING, CAR_DECK], hw=case.hw)
    assert list(criteria(case)) == ["range", "area", "gz_max"]
    assert case.area == approx(prism.area(prism.rest(), 27), abs=5e-5)


@pytest.mark.parametrize("code", ["2000", "1994"])
def test_a_multihull_under_its_heeling_lever(tmp_path, code):
    case = wetdeck.damage(catamaran(tmp_path, code), damage="S3").cases[0]
    assert {key: (criterion.required, criterion.attained) for key, criterion in criteria(case).items()} == {
        "multihull_area": (0.028, approx(area_over(twin(), 0.2), rel=1e-3)),
        "multihull_heel": (15, approx(twin().rest(0.2))),
        "inclination": (10, approx(twin().rest())),
    }


@pytest.mark.parametrize("beyond", [2, -0.3])
def test_downflooding_cuts_the_area_of_a_multihull_short(tmp_path, beyond):
    heel = twin().rest(0.2) + beyond
    z = twin().level(heel) / math.cos(math.radians(heel)) + 10 * math.tan(math.radians(heel))
    case = wetdeck.damage(
        catamaran(tmp_path, "1994", openings=[opening("vent", [50, -10, z])]), damage="S3"
    ).cases[0]
    assert criteria(case)["multihull_area"].attained == approx(
        area_over(twin(), 0.2, heel) if beyond > 0 else 0, rel=1e-3
    )


@pytest.mark.parametrize(("code", "craft"), [("2000", {}), ("1994", {}), ("dsc", {"criteria": "multihull"})])
def test_a_multihull_with_deck_water_needs_only_its_area(tmp_path, code, craft):
    case = wetdeck.stockholm(catamaran(tmp_path, code, craft), damage="S3").cases[0]
    freeboard = twin().freeboard((-10, DECK), twin().rest())  # at the outer edge of the deck
    hw = 0.5 * (2 - freeboard) / 1.7
    assert (case.residual_freeboard, case.hw) == approx((freeboard, hw))
    assert {key: criterion.attained for key, criterion in criteria(case).items()} == {
        "multihull_area": approx(area_over(twin(hw=hw), 0.2), rel=1e-3)
    }


def test_the_dsc_code_must_be_told_its_criteria_for_deck_water(tmp_path):
    with pytest.raises(wetdeck.InputError, match="no curve criteria"):
        wetdeck.stockholm(catamaran(tmp_path, "dsc"))


def test_the_file_can_replace_unchecked_figures(tmp_path):
    method = {"inclination_limit": 4, "damage_length": 5, "damage_depth": 1, "multihull_area": 0.05}
    result = wetdeck.damage(catamaran(tmp_path, "1994", method=method), damage="S3")
    assert [criterion.required for criterion in result.cases[0].criteria] == [0.05, 15, 4]
    assert [entry.key for entry in result.unchecked] == ["hsc_clearance", "hsc_multihull"]


def test_the_limiting_kg_of_a_catamaran(tmp_path):
    ship = catamaran(tmp_path, "1994")
    (point,) = wetdeck.limits(ship, [4]).points
    assert (point.intact, point.damage.criterion) == (None, "Inclination")
    assert twin(kg=point.damage.kg - 0.005).rest() < 10 < twin(kg=point.damage.kg + 0.005).rest()
