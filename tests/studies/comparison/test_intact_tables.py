"""Expected values are the closed forms of a box, L 100, B 20: KB = T/2, BMt = B²/12T, BML = L²/12T, and the
wall-sided formula, which is exact for it until the deck edge or the bilge leaves the water at 26.6°.
"""

import math

import pytest
from pytest import approx

from tests.comparing import compared, exact, marks, values, zoned_box
from wetdeck import InputError


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return zoned_box(tmp_path_factory.mktemp("box"))


def kn(draught, heel):
    bm, angle = 400 / 12 / draught, math.radians(heel)
    return math.sin(angle) * (draught / 2 + bm + bm / 2 * math.tan(angle) ** 2)


def test_each_value_has_theirs_exact_difference_tolerance_and_marks(ship):
    result = compared(
        ship, "T,Displ.,VCB,Remarks\n5,10250,2.5,a\n5,10400,2.44,\n5,10500,2.56,\n5,10000,2.5,\n"
    )
    assert result.kind == "hydrostatics"
    third = values(result, "displacement")[2]
    assert (third.theirs, third.exact, third.difference, third.tolerance) == approx((10500, 10250, 250, 205))
    assert marks(result, "displacement") == [(False, False), (False, True), (True, True), (True, False)]
    assert marks(result, "kb") == [(False, False), (True, False), (True, True), (False, False)]
    assert (result.compared, result.outside, result.unsafe, result.passes) == (8, 4, 3, False)
    assert result.unused_columns == ("Remarks",)


def test_hydrostatics_that_run_across_the_page_with_a_row_for_heel(ship):
    result = compared(ship, "Draft Amidships m\t4.0\t5.0\nHeel deg\t0\t0\nDisplacement t\t8200\t10250\n")
    assert result.kind == "hydrostatics" and exact(result, "displacement") == approx([8200, 10250])


def test_rounding_is_not_unsafe(ship):
    assert marks(compared(ship, "Draught,BM\n5,6.67\n"), "bmt") == [(False, False)]
    assert marks(compared(ship, "Draught,BM\n5,6.68\n"), "bmt") == [(False, True)]


@pytest.mark.parametrize(
    ("heading", "cell", "quantity", "expected"),
    [
        ("Volume moulded (m³)", 10000, "volume", 10000),
        ("Displacement (m3)", 10000, "volume", 10000),
        ("Δ (t)", 10250, "displacement", 10250),
        ("Displacement (FW)", 10000, "fresh_displacement", 10000),
        ("K.M. (T)", 9.1667, "kmt", 2.5 + 20 / 3),
        ("KM_T [mm]", 9166.7, "kmt", 2.5 + 20 / 3),
        ("BM (L)", 166.667, "bml", 500 / 3),
        ("GMt", 2.1667, "gm", 20 / 3 - 4.5),
        ("TPC", 20.5, "tpc", 20.5),
        ("Immersion (TPc) tonne/cm", 20.5, "tpc", 20.5),
        ("TPI", 20.5 * 2.54 / 1.01604691, "tpc", 20.5),
        ("MCT 1 cm (t·m)", 170.833, "mct", 1025 / 6),
        ("MCT (t·m/m)", 17083.3, "mct", 1025 / 6),
        ("MCT 1 m", 17083.3, "mct", 1025 / 6),
        ("MTI (ft-LT/in)", 1025 / 6 * 2.54 / 1.01604691 / 0.3048, "mct", 1025 / 6),
        ("Waterpl. area sq ft", 2000 / 0.3048**2, "waterplane_area", 2000),
        ("WSA", 3200, "wetted_area", 3200),
        ("Block coeff. (Cb)", 1, "block_coefficient", 1),
        ("LCB (m from amidships)", 0, "lcb", 50),
        ("LCF aft of F.P.", 50, "lcf", 50),
    ],
)
def test_headings_and_units(ship, heading, cell, quantity, expected):
    (value,) = values(compared(ship, f"Draft amidships m;{heading}\n5.0;{cell:.4f}\n"), quantity)
    assert (value.theirs, value.exact) == approx((expected, expected), rel=1e-4)


def test_the_moulded_column_wins_over_the_extreme_one(ship):
    result = compared(ship, "Draught (extreme),Draught (mld),Displacement\n5.02,5,10250\n")
    assert result.unused_columns == ("Draught (extreme)",) and exact(result, "displacement") == approx(
        [10250]
    )


def test_lcb_from_midships_is_named_and_never_assumed(ship):
    text = "Draught,LCB\n4,0\n5,0\n"
    result = compared(ship, text)
    assert result.outside == 2 and "give --lcb-from midships." in result.hints[0]
    assert compared(ship, text, lcb_from="midships").passes


def test_trim_by_the_stern(ship):
    """A trim t moves B by t L / 12 T."""
    rows = "5,1.2,48\n4,1.2,47.5\n"
    untold = compared(ship, "Draught,Trim,LCB\n" + rows)
    assert exact(untold, "lcb") == approx([52, 52.5]) and "--reverse trim" in untold.hints[0]
    assert compared(ship, "Draught,Trim,LCB\n" + rows, reverse=["trim"]).passes
    assert compared(ship, "Draught,Trim (+ by stern),LCB\n" + rows).passes
    assert not compared(ship, "Draught,Trim (- by stern),LCB\n" + rows).passes
    assert compared(ship, "Draught,Trim,LCB from midships\n5,1.2A,2.0a\n4,,2.5 aft\n").passes
    assert compared(ship, "Draught AP,Draught FP,LCB\n5.6,4.4,48\n").passes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Trim = 1.0 m\nDraught,KB\n5,2.5\n", "mentions a trim"),
        ("Draft (ft),Displacement (tons)\n16,10000\n", "may be long or metric"),
        ("Draught,KB,VCB\n5,2.5,2.5\n", "'KB' and 'VCB' all read as kb"),
        ("Draught,KB\n5000,2500\n", "5000 m misses the hull"),
        ("KB,LCB,Foo\n1,2,3\n", "kind is not clear.*does not know 'Foo'"),
        ("Heel,8000,9000\n10,1.5,1.6\n", "a column for each heel"),
        ("Heel,GZ\n10,0.4\n10,0.5\n", "line 3: the heel of 10° comes a second time"),
    ],
)
def test_ambiguous_tables(ship, text, message):
    with pytest.raises(InputError, match=message):
        compared(ship, text)


def test_no_row_is_dropped_unsaid(ship):
    result = compared(ship, "Draught,KB\n5,2.5\n12,6\n4,#REF!\n3,\nTotal,8.5\nSee page two,\n")
    assert [(entry.line, entry.unchecked) for entry in result.skipped] == [
        *((line, True) for line in (3, 4, 5)),
        *((line, False) for line in (6, 7)),
    ]
    assert result.outside == 0 and not result.passes


def test_tolerances_can_be_set(ship):
    text = "Draught,Displacement\n5,10400\n"
    for given, expected in (
        ("1%", 102.5),
        (50, 50),
        ("1%,120", 120),
        ("0.5 % or 40000 kg", 51.25),
        ("60.5,0.1%", 60.5),
    ):
        result = compared(ship, text, tolerances={"displacement": given})
        assert values(result, "displacement")[0].tolerance == approx(expected) and not result.passes
    for changes in (
        {"weight": 1},
        {"gz": "-1"},
        {"gz": "0,05"},
        {"gz": "1%,2%"},
        {"gz": "3 t"},
        {"gz": "0,5%"},
    ):
        with pytest.raises(InputError, match="tolerance"):
            compared(ship, text, tolerances=changes)


@pytest.mark.parametrize(
    "text",
    [
        "Displacement (t) / heel,10,20\n8200,{},{}\n10250,{},{}\n",
        "Draught,1.0E+01,2.0E+01\n4,{},{}\n5,{},{}\n",
        "Draught;10°;20°\nm;m;m\n4;{};{}\n5;{};{}\n",
        "Volume,KN10,KN at 20 deg (m)\n8000,{},{}\n10000,{},{}\n",
        "Draught,Displacement,Heel angle,\n(m),(t),10,20\n4,8200,{},{}\n5,10250,{},{}\n",
        "Draught,Heel,KN\n4,10,{}\n,20,{}\n5,10,{}\n,20,{}\n",
    ],
)
def test_cross_curves_wide_and_long(ship, text):
    levers = [kn(draught, heel) for draught in (4, 5) for heel in (10, 20)]
    result = compared(ship, text.format(*(f"{lever:.4f}" for lever in levers)))
    assert result.kind == "cross_curves" and result.passes and not result.unsafe
    assert exact(result, "kn") == approx(levers, abs=1e-7)


def test_cross_curves_for_an_assumed_kg(ship):
    result = compared(ship, "Draught,Assumed KG,10,20\n5,6,0.57,1.23\n")
    assert exact(result, "gz") == approx(
        [kn(5, heel) - 6 * math.sin(math.radians(heel)) for heel in (10, 20)]
    )


def test_a_lever_is_unsafe_if_it_rights_it_more(ship):
    result = compared(ship, "Heel,GZ\n10,0.42\n-10,-0.46\n20,0.8\n")
    assert result.kind == "gz_curve"
    assert exact(result, "gz") == approx(
        [kn(5, heel) - 7 * math.sin(math.radians(heel)) for heel in (10, -10, 20)]
    )
    assert marks(result, "gz") == [(False, True), (True, True), (True, False)]


def test_a_flooded_curve(ship):
    """With a fifth of its length open amidships the ship is a box of 80 m, at 6.25 m."""
    result = compared(ship, "Heel,GZ,Draught\n10,0.27,6.25\n", damage="midship")
    assert exact(result, "gz") == approx([kn(6.25, 10) - 7 * math.sin(math.radians(10))])
    assert exact(result, "draught") == approx([6.25]) and result.passes
    with pytest.raises(InputError, match="--damage does not apply"):
        compared(ship, "Draught,KB\n5,2.5\n", damage="midship")


def test_a_curve_to_port_with_positive_heels(ship):
    """The damage to one wing mirrors that to the other."""
    starboard = exact(compared(ship, "Heel,GZ\n10,0\n20,0\n", damage="S5"), "gz")
    text = "Heel,GZ\n10,{:.3f}\n20,{:.3f}\n".format(*starboard)
    assert "--reverse heel" in compared(ship, text, damage="port wing").hints[0]
    told = compared(ship, text, damage="port wing", reverse="heel")
    assert told.passes and exact(told, "gz") == approx([-lever for lever in starboard])


def test_compartments(ship):
    result = compared(
        ship,
        "Compartment,Volume,Net volume,LCG,TCG,VCG\nHOLD 3,2000,1200,25,0,5\nWing (P),480,500,45,7.5,4.9\n"
        "Wing starbord,500,500,45,-7.5,5\nTotal,2980,2200,,,\n",
    )
    assert [row.matched for row in result.rows] == ["Hold 3", "Wing port"]
    assert exact(result, "net_volume") == approx([1200, 500]) and exact(result, "tcg") == approx([0, 7.5])
    assert marks(result, "moulded_volume") == marks(result, "vcg") == [(False, False), (True, True)]
    assert "did you mean 'Wing starboard'?" in result.skipped[0].reason and not result.passes


def test_volumes_that_are_evidently_net(ship):
    assert "Net volume" in compared(ship, "Tank,Capacity\nHold 3,1200\n").hints[0]
    assert compared(ship, "Tank,Perm. %,Net vol.\nHold 3,60,1200\n").passes
