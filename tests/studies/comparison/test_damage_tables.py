import json
import math
import random

import pytest
from pytest import approx

import wetdeck
from tests.comparing import compared, exact, marks, values, zoned_box
from tests.ships import box_ship
from wetdeck import InputError
from wetdeck.studies.comparison.case_names import zones_in
from wetdeck.viz.tables.comparison import comparison_blocks


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    vent = {"name": "vent", "kind": "unprotected", "position": [50, -10, 9.0]}
    return zoned_box(tmp_path_factory.mktemp("box"), kg=8.0, openings=[vent])


@pytest.fixture(scope="module")
def tender(tmp_path_factory):
    return zoned_box(tmp_path_factory.mktemp("tender"), kg=9.5, draught=3.5)


@pytest.fixture(scope="module")
def index(tender):
    return wetdeck.index(tender)


def test_a_case_by_hand(ship):
    """The ship is a wall-sided box of 80 m at 6.25 m, until the vent 2.75 m above the water immerses."""
    bm, end = 400 / 75, math.atan(0.275)
    gm, cos = 3.125 + bm - 8, math.cos(end)
    area = gm * (1 - cos) + bm / 2 * (1 / cos + cos - 2)
    result = compared(
        ship,
        "Damage case,Final draught,GM,Heel,GZmax,Range,Area (m.deg),Downflooding angle,Result\n"
        "Midship,6.1,0.46,1.5,0.175,15.4,1.2,18,pass\n",
    )
    found = {value.quantity: value for value in result.rows[0].values}
    expected = {
        "draught": 6.25,
        "gm": gm,
        "heel": 0,
        "range": math.degrees(end),
        "area": area,
        "passes": True,
    }
    expected |= {"gz_max": math.sin(end) * (gm + bm / 2 * 0.275**2), "downflooding_heel": math.degrees(end)}
    assert {key: value.exact for key, value in found.items()} == approx(expected, abs=2e-4)
    assert found["area"].theirs == approx(math.radians(1.2))
    assert marks(result, "draught") == marks(result, "downflooding_heel") == [(True, True)]
    assert marks(result, "heel") == [(True, False)]


def test_cases_by_our_names_and_by_zones(ship):
    result = compared(
        ship,
        "Case,Zones,Side,Heel\n1,5,port,0\n2,06-May,,0\n3,2020-05-04,S,0\n4,2+3,both,0\n5,30,S,0\n6,4,left,0\n",
    )
    assert [row.matched[:4] for row in result.rows] == ["P5", "P5-6", "S4-5", "S2-3"]
    assert [entry.line for entry in result.skipped] == [6, 7]
    result = compared(ship, "Case,Heel\nS5,0\nS5/2,0\nport wing,0\nmidshp,0\n")
    assert [row.matched for row in result.rows] == ["S5", "S5/2", "port wing"]
    assert exact(result, "heel")[0] == approx(exact(result, "heel")[2])  # mirror images
    assert "did you mean 'midship'?" in result.skipped[0].reason


def test_a_case_by_its_compartments(ship):
    result = compared(ship, "Compartments flooded,Heel\nHold 2 + hold 3,0\nHold 2 + Hold 7,0\n")
    assert [row.matched for row in result.rows] == ["S2-3"] and result.skipped[0].line == 3


def test_conditions_deck_water_and_angles_past_the_range(tmp_path):
    """Second method: the same case through `gz_curve`, on which the vanishing angle must be a zero."""
    spaces = [
        {"name": "Hold", "kind": "void", "x": [45, 55], "z": [0, 6.5]},
        {"name": "Deck", "kind": "roro", "x": [30, 70], "z": [6.5, 10]},
    ]
    ship = box_ship(
        *(tmp_path, 100, 20, 10, 5.0, 8.0, {"bulkhead_deck": 6.5, "bulkheads": [45, 55]}),
        compartments=spaces,
        damages=[{"name": "hold", "compartments": ["Hold", "Deck"]}],
        openings=[{"name": "vent", "kind": "unprotected", "position": [10, -10, 8]}],
        heeling_moments={"crowding": 0, "survival_craft": 0, "wind": 0},
    )
    result = compared(ship, "Case,Condition,hw,Vanishing angle\nhold,Loaded,0.2,30\nhold,light,0,30\n")
    (vanishing,) = exact(result, "vanishing_heel")
    wet, dry = (wetdeck.gz_curve(ship, damage="hold", hw=hw, heels=[vanishing]).gz[0] for hw in (0.2, 0))
    assert wet == approx(0, abs=1e-4) and dry > 1e-3 and "no condition 'light'" in result.skipped[0].reason
    assert exact(compared(ship, f"Heel,GZ\n{vanishing},0\n", damage="hold", hw=0.2), "gz") == approx([wet])


def test_serial_numbers_are_not_taken_for_zones(ship):
    with pytest.raises(InputError, match="'1' names no case and no zones"):
        compared(ship, "Case,Heel\n1,0\n2,0\n")


@pytest.mark.parametrize(
    ("text", "zones"),
    [
        *(
            (text, (5, 6))
            for text in ("5-6", "5/6", "5,6", "05-Jun", "May-06", "06. Mai", "06/05/2020", "2020-06-05")
        ),
        *((text, (12, 13)) for text in ("Dec-13", "13-Dec", "2013-12-01", "2020-12-13")),
        ("2020-02-01", (1, 2)),
        ("2007-05-06", (5, 6, 7)),
    ],
)
def test_zones_that_a_spreadsheet_turned_into_dates(text, zones):
    assert zones_in(text) == zones


def test_a_lost_ship(ship):
    """The damage `most` leaves under half of its buoyancy."""
    result = compared(ship, "Case,Heel,Range\nmost,2,15\nmost,sinks,\nmidship,capsizes,\nmost,20,0\n")
    assert marks(result, "floats") == [(True, True), (False, False), (True, False), (False, False)]
    assert [(value.exact, value.reason) for value in values(result, "heel")] == [(None, "the ship sinks")]


def test_a_summary_against_the_check_values_of_ten_equal_zones(ship):
    """a is 0.48 in the first zone and 1.2 in the forward half; p is 0.0384, and 0.0520 for a pair."""
    result = compared(ship, "Zones,a,p,r,s\n1,0.48,0.0384,1,1\n7-8,1.2,0.06,1,1\n5,1.12,0.0384,1,1\n")
    assert result.kind == "index" and not result.totals
    assert exact(result, "a") == approx([0.48, 1.2, 1.12]) and exact(result, "r") == approx([1, 1, 1])
    assert exact(result, "p") == approx([0.0384, 0.052, 0.0384], abs=5e-5)
    assert marks(result, "p")[1] == (True, False)


def test_penetrations_are_matched_by_b(ship):
    """With q = 0.25 and j = 0.1, r = 0.016/0.12 + 0.25 + 0.36."""
    result = compared(ship, "Zone,Side,b,r\n5,S,5.1,0.743\n5,S,,0.257\n5,P,2,0.347\n")
    assert [row.matched for row in result.rows] == ["S5/1", "S5/2"]
    assert exact(result, "r") == approx([0.74333, 0.25667], abs=1e-5)
    assert "bulkheads at b = 5.00 m" in result.skipped[0].reason


def test_a_whole_summary_is_summed(tender, index):
    rows = [f"{c.name},{c.a:.5f},{c.pr:.6f},1,{c.s_max:.5f}" for c in index.cases]
    result = compared(tender, "\n".join(["Case,a,pr,s,s max", *rows]))
    a, a_max, _ = result.totals
    assert (a.theirs, a.exact) == approx((0.38400 + 0.47632, index.a), abs=1e-4) and a.unsafe
    assert a_max.difference == approx(0, abs=1e-4)
    assert (
        sum(value.unsafe for value in values(result, "s")) == sum(case.s < 0.9995 for case in index.cases) > 0
    )


def test_the_simplified_index_of_exact_figures_is_the_exact_index(tender, index):
    """Second method: the same figures through the table, rather than from the solver."""
    lower = wetdeck.index(tender, wetdeck.condition(tender, kg=index.notional_kg))

    def cells(case):
        result = "pass" if case.s == 1 else "immersed" if case.s == 0 else "fail"
        figures = [case.heel, case.gz_max, case.range, case.area]
        return ",".join([*(f"{figure or 0:.7f}" for figure in figures), result])

    rows = [
        f"{c.name},{c.b or ''},{cells(c)},{cells(n)}" for c, n in zip(index.cases, lower.cases, strict=True)
    ]
    figures = "Heel,GZmax,Range,Area,Result"
    result = compared(
        tender, "\n".join([",,Actual KG,,,,,Notional KG", f"Case,b,{figures},{figures}", *rows])
    )
    assert result.kind == "simplified_index" and result.passes and index.notional_kg < 9.5
    assert [value.theirs for value in result.totals] == approx([index.a, index.a_max, index.ratio], abs=1e-5)
    assert len(values(result, "notional_area")) == len(rows)


def test_any_table_ends_in_a_result_or_a_message(ship):
    chance, kinds = random.Random(7), set()
    headers = [
        "Draught,Trim,Displacement,GM,LCB,KG",
        "Displacement,Trim,KG,0,10,90",
        "Heel,GZ,Draught,Trim,KN,Displacement",
        "Name,Volume,Perm,TCG,Side,Net volume",
        "Zones,Side,Heel,Range,hw,KG,Vanishing angle,Downflooding,Condition",
        "Zones,b,Heel,GZmax,Range,Area,KG",
    ]
    cells = [
        "",
        "0",
        "0",
        "5",
        "5",
        "1",
        "0.1",
        "0.01",
        "-3",
        "10",
        "90",
        "1e9",
        "5-6",
        "S",
        "sinks",
        "Hold 3",
        "-",
    ]
    for _ in range(300):
        header = [heading for heading in chance.choice(headers).split(",") if chance.random() < 0.85]
        rows = [chance.choices(cells, k=len(header)) for _ in range(chance.randint(1, 3))]
        try:
            result = compared(ship, "\n".join(map(",".join, [header, *rows])))
        except InputError:
            continue
        kinds.add(result.kind)
        filled = {line for line, row in enumerate(rows, start=2) if any(row)}
        assert (
            filled <= {entry.line for entry in (*result.rows, *result.skipped)}
            or result.kind == "simplified_index"
        )
        assert json.dumps(wetdeck.to_data(result), allow_nan=False) and comparison_blocks(result)
    assert len(kinds) >= 5


def test_a_row_that_gives_no_figures_does_not_say_that_the_ship_floats(ship):
    """hw, KG and the zones are what was put in, and not what came out."""
    result = compared(ship, "Case,KG,hw,Heel,GZmax,Result\nmost,8,0,,,fail\n")
    assert result.passes and [value.quantity for value in result.rows[0].values] == ["passes"]


def test_our_own_json_keys_compare_clean(ship):
    cases = wetdeck.to_data(wetdeck.damage(ship, damage="most"))["cases"][:1]
    cases += wetdeck.to_data(wetdeck.damage(ship, damage="midship"))["cases"][:1]
    keys = ["name", "outcome", "heel", "gz_max", "range", "area", "passes"]
    lines = [",".join("" if case[key] is None else str(case[key]) for key in keys) for case in cases]
    result = compared(ship, "\n".join([",".join([*keys, "complies"]), *(f"{line},no" for line in lines)]))
    assert result.passes and result.unused_columns == ("complies",)
    assert exact(result, "floats") == [False] and exact(result, "passes") == [False, True]


def test_a_gz_table_may_name_its_own_condition_case_and_hw(tmp_path):
    conditions = [{"name": "deep", "draught": 5, "kg": 7}, {"name": "Light", "draught": 4, "kg": 8}]
    ship = zoned_box(tmp_path, conditions=conditions)
    text = "Condition,Case,hw,Heel,GZ\nlight,midship,0,5,0.1\n,,,10,0.2\n"
    result = compared(ship, text)
    assert (result.condition.name, result.damage, result.unused_columns) == ("Light", "midship", ())
    # A wall-sided box of 80 m at 5 m.
    heel, bm = math.radians(5), 400 / 60
    assert exact(result, "gz")[0] == approx(math.sin(heel) * (2.5 + bm - 8 + bm / 2 * math.tan(heel) ** 2))
    told = compared(ship, text, condition="deep", damage="port wing")
    assert (told.condition.name, told.damage, told.unused_columns) == (
        "deep",
        "port wing",
        ("Condition", "Case"),
    )
    unknown = compared(ship, "Condition,Case,Heel,GZ\nDeparture,intact,5,0.1\nDeparture,intact,10,0.2\n")
    assert (unknown.condition.name, unknown.damage) == (
        "deep",
        None,
    ) and "Condition" in unknown.unused_columns


def test_a_range_given_as_more_than_so_much(ship):
    """The vent ends the range at atan 0.275, which is 15.4°."""
    result = compared(ship, "Case,Heel,Range\nmidship,0,>10\nmidship,0,12+\nmidship,0,≥ 20°\nmidship,0,10\n")
    assert not result.skipped
    assert marks(result, "range") == [(False, False), (False, False), (True, True), (True, False)]


@pytest.mark.parametrize(
    "header",
    [
        "Draught,5°,10°",
        "Draught \\ Heel (°),5,10",
        "T / angle (deg),φ=5°,KN at 10°",
        "Draught,5 (deg),10 (deg)",
    ],
)
def test_degrees_in_the_headings_of_cross_curves_are_those_of_the_heel(ship, header):
    """Wall-sided: KN = sin φ (KM + BM tan² φ / 2), with BM = 400/60 and KB = 2.5."""
    result = compared(ship, f"{header}\n5,0.801,1.610\n")
    assert result.passes and exact(result, "kn") == approx([0.801, 1.610], abs=5e-4)


def test_a_capacity_at_100_per_cent_is_the_volume(ship):
    result = compared(ship, "Tank,Capacity 100% (m3),Capacity 98% (m3)\nHold 1,2000,1960\n")
    assert exact(result, "moulded_volume") == approx([2000]) and result.unused_columns == (
        "Capacity 98% (m3)",
    )
