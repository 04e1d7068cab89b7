"""IS Code A 2.3 and 3.1 on a box that is wall-sided to 45°, against the closed form of its GZ."""

import math

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import wetdeck
from tests.barges import barge, opening, space
from wetdeck.geometry.cutting import box

BM, MASS = 20**2 / 120, 20500
WEATHER = {"bilge": "round"}


def ship_of(folder, gm=0.5, particulars=(), house=30, **tables):
    return barge(
        folder,
        [space("hold")],
        draught=10,
        kg=5 + BM - gm,
        hull=box((0, 100), (-10, 10), (0, 20)),
        particulars={"bulkhead_deck": 15, **dict(particulars)},
        wind={"outlines": [[[0, 20], [100, 20], [100, house], [0, house]]]},
        **tables,
    )


def gz(heel, list_lever=0.0):
    angle = math.radians(heel)
    return math.sin(angle) * (0.5 + BM / 2 * math.tan(angle) ** 2) - list_lever * math.cos(angle)


def heel_under(lever, list_lever=0.0):
    return brentq(lambda heel: gz(heel, list_lever) - lever, -40, 40)


@pytest.mark.parametrize("tcg", [0.0, 0.05, -0.05])
def test_areas_a_and_b_with_the_wind_from_each_side(tmp_path, tcg):
    vents = [opening(f"vent {y}", (50, y, 17)) for y in (-10, 10)]
    ship = ship_of(tmp_path, weather=WEATHER, openings=vents)
    (case,) = wetdeck.intact(ship, wetdeck.condition(ship, tcg=tcg)).conditions
    lw1, end = 504 * 2000 * 15 / (9810 * MASS), math.degrees(math.atan(0.7))
    roll = 109 * math.sqrt((0.73 + 0.06 * (BM - 5.5)) * 0.035)  # T is 21 s; k, X1 and X2 are 1
    for side, lever in zip(case.weather_sides, (-tcg, tcg), strict=True):
        steady, gust = heel_under(lw1, lever), heel_under(1.5 * lw1, lever)
        a, b = (
            math.radians(quad(lambda heel, lever: gz(heel, lever) - 1.5 * lw1, gust, to, (lever,))[0])
            for to in (steady - roll, end)
        )
        assert (side.steady_lever, side.steady_heel, side.roll) == approx((lw1, steady, roll))
        assert (side.area_a, side.area_b) == approx((a, b), abs=1e-5)
        assert side.deck_edge_heel == approx(math.degrees(math.atan(0.5)))
    assert case.weather.towards == ("port" if tcg > 0 else "starboard")


def test_crowding_and_turning_add_to_a_list(tmp_path):
    ship = ship_of(tmp_path, particulars={"service_speed": 12}, heeling_moments={"crowding": 1025})
    (case,) = wetdeck.intact(ship, wetdeck.condition(ship, tcg=0.06)).conditions
    turning = 0.2 * (12 * 1852 / 3600) ** 2 / 100 * (BM - 0.5) / 9.81
    found = {criterion.key: criterion for criterion in case.criteria}
    assert found["crowding_heel"].attained == approx(heel_under(0.05, 0.06))
    assert found["turning_heel"].attained == approx(heel_under(turning, 0.06))
    assert (found["crowding_heel"].passes, found["turning_heel"].passes, case.passes) == (False, True, False)


def test_what_lacks_input_withholds_only_the_intact_verdict(tmp_path):
    ship = ship_of(tmp_path, particulars={"passengers": 100})
    result = wetdeck.intact(ship)
    assert (result.verdict, result.complies, result.conditions[0].passes) == ("not shown", None, True)
    assert [part.keys for part in result.not_assessed] == [("weather.bilge",), ("particulars.service_speed",)]
    assert wetdeck.damage(ship).intact_complies
    with pytest.raises(wetdeck.InputError, match="add `bilge` under"):
        wetdeck.plot(result)
    whole = ship_of(tmp_path, particulars={"passengers": 100, "service_speed": 12}, weather=WEATHER)
    assert wetdeck.intact(whole).verdict == "complies"


def test_a_gale_that_capsizes_the_ship_fails_and_can_be_plotted(tmp_path):
    result = wetdeck.intact(ship_of(tmp_path, house=300, weather=WEATHER))
    assert (result.verdict, result.conditions[0].weather.area_b) == ("does not comply", None)
    assert "no equilibrium" in wetdeck.plot(result).axes[0].get_legend().get_title().get_text().replace(
        "\n", " "
    )


def test_limits_and_report_take_in_the_weather(tmp_path):
    ship = ship_of(tmp_path, house=50, weather=WEATHER)
    lw1, limit = 504 * 4000 * 25 / (9810 * MASS), math.radians(16)
    found = wetdeck.limits(ship, [10], hs=1.5).points[0].intact
    assert found.criterion == "Heel under steady wind"
    assert found.gm == approx(lw1 / math.sin(limit) - BM / 2 * math.tan(limit) ** 2, abs=2e-4)
    dossier = wetdeck.report(ship, tmp_path / "report", limits=False)
    assert (dossier.damage.intact_complies, dossier.intact.complies, dossier.complies) == (True, False, False)
    assert "Severe wind and rolling" in (tmp_path / "report" / "report.html").read_text()
