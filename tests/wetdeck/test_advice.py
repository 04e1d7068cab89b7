"""What a failing ship is told: which cases, where, in which stage, and what a duct needs."""

import math

import pytest
from pytest import approx

import wetdeck
from tests.barges import (
    PORT_WING,
    STARBOARD_WING,
    Prism,
    barge,
    car_deck,
    criteria,
    opening,
    space,
    wing_heel,
    zones,
)
from tests.commands import run
from wetdeck.rules.criterion import Place
from wetdeck.viz.tables.folding import fold_sides

WING, OPPOSITE = space("wing", y=STARBOARD_WING), space("opposite", y=PORT_WING)
CENTRE = space("centre", y=(-5, 5))


def duct(name="duct", area=0.2, z=1, between=("wing", "opposite")):
    return {"name": name, "between": between, "position": [50, 0, z], "area": area, "loss_coefficient": 4}


def flows(folder, ducts, spaces=(WING, OPPOSITE)):
    return wetdeck.damage(barge(folder, spaces, cross_flooding=ducts), damage="S3").cases[0].equalisations


def test_the_areas_of_a_duct_are_those_of_the_formula(tmp_path):
    # A.266: t = 2 W / (S F √(2 g H0)), with F = 0.5, and W and H0 from the closed forms of a box.
    water, head = 95 * 8000 / (2000 - 190), -Prism([WING]).freeboard((0, 1), wing_heel(kg=7))
    product = 2 * water / (0.5 * math.sqrt(2 * 9.80665 * head))
    (flow,) = flows(tmp_path, [duct()])
    assert (flow.area_for_time_limit, flow.area_for_60_s) == approx((product / 900, product / 60))
    assert (
        f"duct needs {math.ceil(product / 0.9) / 1000:.3f} m²"
        in run("damage", next(tmp_path.glob("*.toml"))).out
    )
    (dry,) = flows(tmp_path, [duct(z=6)])
    assert (dry.area_for_time_limit, dry.area_for_60_s) == (None, None)


@pytest.mark.parametrize(("key", "seconds"), [("area_for_time_limit", 900), ("area_for_60_s", 60)])
def test_ducts_in_line_and_side_by_side_meet_the_time_with_the_areas_given(tmp_path, key, seconds):
    ducts = [duct(name, area, between=("wing", "centre")) for name, area in (("a", 0.02), ("b", 0.05))]
    ducts.append(duct("c", 0.1, between=("centre", "opposite")))
    areas = {flow.duct: getattr(flow, key) for flow in flows(tmp_path, ducts, [WING, CENTRE, OPPOSITE])}
    again = flows(tmp_path, [d | {"area": areas[d["name"]]} for d in ducts], [WING, CENTRE, OPPOSITE])
    assert max(flow.time for flow in again) == approx(seconds)
    assert [flow.reason for flow in again] == [None] * 3


def test_a_failure_says_where_on_each_side(tmp_path):
    # A wing forward of midships trims a box by the bow and lists it, so the bow corner is lowest.
    wings = space("wing", (60, 80), (4, 10), mirror=True)
    vents = [opening("vent", [72, 9, 5], "weathertight", mirror=True)]
    ship = barge(tmp_path, [wings], 4.8, openings=vents, frames={"spacing": 0.8})
    for case in wetdeck.damage(ship, damage=["S4", "P4"]).cases:
        assert criteria(case)["margin_line"].place == Place(approx(100), "#125", case.side)
        assert criteria(case)["openings"].place == Place(72, "#90", case.side)
    shown = run("damage", ship.path, "--failures").out
    assert "under water, at x = 100.00 m (#125), starboard side" in shown
    assert "under water, at x = 72.00 m (#90), starboard side: vent S" in shown


@pytest.mark.parametrize("command", ["damage", "stockholm"])
def test_the_verdict_and_the_failures_lead(tmp_path, command):
    spaces = [space("store", (20, 40), z=(0, 1)), *zones([20, 40, 60, 80], but=[2, 3, 4, 5]), car_deck()]
    path = barge(tmp_path, spaces, draught=4.5, kg=6).path
    whole, brief = run(command, path).out, run(command, path, "--failures").out
    assert "does not comply" in whole.splitlines()[1]
    assert whole.index("Failing cases") < whole.index("S1 / P1") < whole.index("Loading conditions")
    assert "S2 / P2" in whole and "S1 / P1" in brief and "S2" not in brief
    assert {"S2", "P2"} <= {case["name"] for case in run(command, path, "--failures", "--json").json["cases"]}


def test_sides_that_differ_are_not_folded(tmp_path):
    def names(**keys):
        cases = wetdeck.damage(barge(tmp_path, [WING, OPPOSITE], **keys), damage=["S3", "P3"]).cases
        return [entry.name for entry in fold_sides(cases)]

    assert names() == ["S3 / P3"]
    assert names(openings=[opening("door", [50, 9, 7], "weathertight")]) == ["S3", "P3"]


def test_the_curve_of_a_stage_is_that_of_its_share_of_the_water(tmp_path):
    ship = barge(tmp_path, [WING], method={"intermediate_stages": 3})
    prism = Prism([], held=[(WING, Prism([WING]).water(WING, wing_heel(kg=7)) * 2 / 4)])
    shown = run("gz", ship.path, "--damage", "S3", "--stage", 2, "--heels", prism.rest(), "--json").json
    assert (shown["stage"], shown["gz"]) == ("stage 2 of 3", [approx(0, abs=1e-5)])
    assert shown["equilibrium"]["heel"] == approx(prism.rest(), abs=1e-4)
    written = wetdeck.view(ship, damage="S3", stage=2, output=tmp_path / "stage.glb")
    assert (written.stage, written.heel) == ("stage 2 of 3", approx(prism.rest(), abs=1e-4))


def test_before_equalisation_only_the_holed_wing_floods(tmp_path):
    ship = barge(tmp_path, [WING, OPPOSITE], cross_flooding=[duct(area=1)])
    heels = [wetdeck.equilibrium(ship, damage="S3", stage=s).heel for s in ("before-equalisation", "final")]
    assert heels == approx([wing_heel(kg=7), 0])


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"stage": 1}, "name a damage"),
        ({"damage": "S3", "stage": 4}, "from 1 to 3"),
        ({"damage": "S3", "stage": 1.5}, "stage: 1.5 is not valid; give a whole number"),
        ({"damage": "S3", "stage": "before-equalisation"}, "nothing through a duct"),
        ({"damage": "S3", "stage": 1, "hw": 0.2}, "final stage only"),
    ],
)
def test_a_stage_that_is_not_there_is_refused(tmp_path, keys, words):
    with pytest.raises(wetdeck.InputError, match=words):
        wetdeck.gz_curve(barge(tmp_path, [WING], method={"intermediate_stages": 3}), **keys)
