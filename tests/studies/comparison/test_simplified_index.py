"""Ten equal zones in 100 m, worked by hand: Σap is 0.38400 for the zones and 0.47632 for the pairs."""

import pytest
from pytest import approx

import wetdeck
from tests.comparing import ZONED, table_file
from tests.ships import as_toml

GROUPS = [*map(str, range(1, 11)), *(f"{zone}-{zone + 1}" for zone in range(1, 10))]
GOOD, POOR = "0,0.2,20,0.03", "10,0.05,8,0.004"
POOR_S = (10 / 13) ** 0.5 * 2.58 * (0.05 * 8 * 0.004) ** 0.25
PAIR, BOTH = 1.2 * 0.0520, 0.38400 + 0.47632  # ap of a forward pair, to within 4e-5


def simplified(folder, text, standard=2, **tables):
    keys = {"format": 1, "particulars": ZONED | {"compartment_standard": standard}} | tables
    (folder / "ship.toml").write_text("".join(f"{key} = {as_toml(value)}\n" for key, value in keys.items()))
    return wetdeck.simplified_index(folder / "ship.toml", table_file(folder, text))


def table(changes, header="Zones,Heel,GZmax,Range,Area", usual=GOOD):
    rows = dict.fromkeys(GROUPS, usual) | changes
    return "\n".join([header, *(f"{zones},{cells}" for zones, cells in rows.items() if cells)])


def test_a_ship_that_passes_everywhere(tmp_path):
    result = simplified(tmp_path, table({}))
    assert (result.a1, result.a2, result.ratio) == approx((0.38400, 0.47632, 1), abs=1e-5)


def test_a_two_compartment_ship(tmp_path):
    result = simplified(tmp_path, table({"7-8": POOR, "8-9": "sinks,,,"}))
    assert result.a == approx(BOTH - PAIR * (2 - POOR_S), abs=1e-4)
    assert result.a_max == approx(BOTH, abs=1e-5) and result.exempt is False
    assert result.solas_date == "2000-10-01"  # 88.8 %


def test_a_one_compartment_ship_keeps_its_pairs_at_the_actual_kg(tmp_path):
    result = simplified(tmp_path, table({"7": POOR, "7-8": POOR}), standard=1)
    assert result.a_max2 == result.a2 == approx(0.47632 - PAIR * (1 - POOR_S), abs=1e-4)
    assert result.a_max - result.a == approx(1.2 * 0.0384 * (1 - POOR_S), abs=1e-5)


@pytest.mark.parametrize(
    "text",
    [
        "Zones,b,Heel,GZmax,Range,Area,Heel notional,GZmax notional,Range notional,Area notional\n"
        f"7,4,{POOR},{GOOD}\n7,,capsizes,,,,{POOR}\n",
        ",,KG = 8.5,,,,KG = 8.1,,,\nZones,b,Heel,GZmax,Range,Area,Heel,GZmax,Range,Area\n"
        f"7,4,{POOR},{GOOD}\n7,10,capsizes,,,,{POOR}\n",
        f"Zones,b,KG,Heel,GZmax,Range,Area\n7,4,8.5,{POOR}\n7,4,8.1,{GOOD}\n7,,8.1,{POOR}\n7,,8.5,sinks,,,\n",
        f"Case,b,KG,Heel,GZmax,Range,Area\nS7/1,4,actual,{POOR}\nS7/2,CL,,sinks,,,\nS7/2,CL,notional,{POOR}\n",
    ],
)
def test_damage_beyond_b_over_5_takes_its_s_at_the_notional_kg(tmp_path, text):
    """r is 0.69333 for a length of 10 m and a b of 4 m."""
    result = simplified(tmp_path, text)
    wing, deep = (case for case in result.cases if case.zones == (7,))
    assert (wing.r, wing.s, wing.s_max) == approx((0.69333, POOR_S, 1), abs=1e-5) and wing.statutory
    assert (deep.r, deep.s, deep.s_max) == approx((0.30667, 0, POOR_S), abs=1e-5) and not deep.statutory


def test_the_two_sides_are_averaged(tmp_path):
    text = (
        table({"7-8": f"S,{GOOD}"}, "Zones,Side,Heel,GZmax,Range,Area", f"both,{GOOD}") + "\n7-8,P,sinks,,,"
    )
    assert simplified(tmp_path, text).a == approx(BOTH - PAIR / 2, abs=1e-4)


def test_a_missing_case_counts_for_nothing_and_is_named(tmp_path):
    result = simplified(tmp_path, table({"7-8": "", "1-3": GOOD}))
    assert result.a == approx(BOTH - PAIR, abs=1e-4) and result.a_max == approx(BOTH, abs=1e-5)
    assert any("no row for 7-8" in note for note in result.notes) and result.skipped[0].line == 20


def test_what_makes_s_less_than_one(tmp_path):
    """The formula gives 0.99923 at its caps. 2000 t·m on 10,000 t needs a GZ of 0.24 m."""
    rows = {"1": f"{GOOD},fail", "2": f"{GOOD},deck immersed", "3": "8,0.2,20,0.03,", "4": "21,0.2,20,0.03,"}
    text = table(rows | {"1-2": "8,0.2,20,0.03,"}, "Zones,Heel,GZmax,Range,Area,Result")
    s = {case.name: case.s for case in simplified(tmp_path, text).cases}
    assert [s[name] for name in (*rows, "1-2")] == approx(
        [0.99923, 0, 0.99923 * (12 / 13) ** 0.5, 0, 1], abs=1e-5
    )
    loaded = [{"name": "deepest", "displacement": 10000, "lcg": 50, "kg": 8}]
    result = simplified(tmp_path, table({}), heeling_moments={"crowding": 2000}, conditions=loaded)
    assert result.ratio == approx(0.99923, abs=1e-5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Zones,Heel,GZmax,Extent\n1,0,0.2,20", "headed each of: range, area.*'Extent'"),
        (table({"S7/1": GOOD}), "add a column headed b"),
        (table({"11": GOOD}), "only 10 zones"),
        (table({"7": "0,0.2,,0.03"}), "line 8: it has no range"),
        (table({"7": "0,0.2,20,1.7"}), "m·deg or mm·rad"),
        (table({"aft": GOOD}), "'aft' names no case and no zones"),
        (table({}) + f"\n7,{POOR}", "the same case as that of line 8"),
        (f"Zones,b,Heel,GZmax,Range,Area\n7,4,{POOR}\n7,,{POOR}", "needs its figures at the notional KG"),
    ],
)
def test_tables_that_would_give_a_wrong_index(tmp_path, text, message):
    with pytest.raises(wetdeck.InputError, match=message):
        simplified(tmp_path, text)
