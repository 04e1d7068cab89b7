import math

import numpy as np
import pytest

import wetdeck
from tests.scenes import DAMAGE, DECK, HOLD, ferry, stockholm_snapshot
from wetdeck import sample_hulls
from wetdeck._api.snapshots import Subject, snapshot_of
from wetdeck._api.stability import flooding
from wetdeck.geometry.cutting import cut_below
from wetdeck.geometry.solid import Solid
from wetdeck.viz.scene.caption import caption_of
from wetdeck.viz.scene.layers import layers_of, water_name


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return ferry(tmp_path_factory.mktemp("ferry"))


def held(ship, damage, hw, heel):
    condition = ship.condition()
    return Subject(ship, condition, *flooding(ship, condition, damage, hw), None).at_heel(heel)


def drawn(snapshot):
    return {layer.name: layer for layer in layers_of(snapshot)}


def solid(layer):
    return Solid(layer.points, layer.cells)


@pytest.mark.parametrize(("name", "heel"), [("ropax", -3.0), ("ropax", 25.0), ("catamaran", 14.0)])
def test_the_water_drawn_has_the_volume_computed(name, heel):
    """The triangles that go to the renderer, against the solver's kernel."""
    ship = wetdeck.load(sample_hulls.folder(name) / "ship.toml")
    snapshot = held(ship, "midship", 0.3, heel)
    layers = drawn(snapshot)
    volumes = {
        water.space: solid(layers[water_name(water)]).volume * ship.compartments[water.space].permeability
        for water in snapshot.waters
    }
    assert {water.on_deck for water in snapshot.waters} == {True, False}
    assert volumes == pytest.approx({w.space: w.volume for w in snapshot.state.waters if w.volume}, rel=1e-8)
    immersed = cut_below(solid(layers["hull"]), (0, 0, 1), 0.0).volume
    assert immersed - sum(volumes.values()) == pytest.approx(ship.condition().volume, rel=1e-8)


def test_floodwater_stands_at_the_sea_and_deck_water_at_hw_above_the_deck_edge(ship):
    layers = drawn(held(ship, DAMAGE, 0.3, 2.0))
    assert layers[f"floodwater: {HOLD}"].points[:, 2].max() == pytest.approx(0, abs=1e-9)
    surface = layers[f"water on deck: {DECK}"].points[:, 2].max()
    assert surface - layers["deck edge"].points[:, 2].min() == pytest.approx(0.3, abs=1e-4)
    # A wedge 0.3 m deep at the side: its section is hw² / sin 2φ.
    wedge = 100 * 0.3**2 / math.sin(math.radians(4))
    assert solid(layers[f"water on deck: {DECK}"]).volume == pytest.approx(wedge)


def test_the_sea_is_level_and_stops_at_its_waterline(ship):
    sea = drawn(held(ship, None, 0.0, 10.0))["sea"]
    corners = sea.points[sea.cells]
    area = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])[:, 2].sum() / 2
    assert np.abs(corners[:, :, 2]).max() < 1e-9
    waterplane = 100 * 20 / math.cos(math.radians(10))  # wall-sided
    assert np.ptp(corners.reshape(-1, 3), axis=0)[:2].prod() - area == pytest.approx(waterplane)


def test_g_is_over_b_at_equilibrium_and_the_damage_is_on_its_side(ship):
    snapshot = stockholm_snapshot(ship, "wing")
    points = {mark.name: snapshot.state.attitude.to_earth(mark.point) for mark in snapshot.marks}
    assert snapshot.state.attitude.heel < -1
    assert points["G"][:2] == pytest.approx(points["B"][:2], abs=1e-5)
    corners = snapshot.breach.triangles.reshape(-1, 3)
    assert [*corners.min(axis=0), *corners.max(axis=0)] == pytest.approx([60, 10, 0, 80, 10, 12])


def test_an_opening_is_marked_and_named_once_it_is_immersed(ship):
    """Wall-sided, the hatch 3 m up immerses at atan(3/10) = 16.7°; the vent, 5 m up, not before 26.6°."""
    dry, wet = held(ship, None, 0.0, 21.0), held(ship, None, 0.0, 35.0)
    assert [mark.kind for mark in dry.marks[:2]] == ["unprotected", "immersed"]
    assert "Immersed: Vent; Hatch." in caption_of(wet).warnings
    assert held(ship, DAMAGE, 0.0, 35.0).marks[1].kind == "harmless"  # it leads into the flooded hold


def test_the_caption_has_the_figures_of_the_bilged_box(ship):
    """T = 4 / (1 − 0.95 × 20/100) = 4.938 m, so fr = 1.062 m; the hold takes 0.95 × 400 × T × 1.025 t."""
    caption = caption_of(snapshot_of(ship, wetdeck.damage(ship, damage=DAMAGE).cases[0]))
    assert DAMAGE in caption.title and HOLD in caption.notes[0] and DECK in caption.notes[0]
    assert dict(caption.figures) == {
        "Draught": "4.94 m",
        "Trim": "0.00 m",
        "Heel": "0.0°",
        "fr": "1.062 m",
        "hw": "none",
        "Floodwater": "1,923 t",
        "Water on deck": "0 t",
    }


def test_a_ship_that_capsizes_is_held_at_its_greatest_gz_and_one_that_sinks_has_no_picture(tmp_path):
    ship = ferry(tmp_path, kg=10.2)
    case = wetdeck.stockholm(ship, damage="wing").cases[0]
    snapshot = snapshot_of(ship, case)
    curve = wetdeck.gz_curve(ship, damage="wing", hw=case.hw or 0.0, heels=range(0, -61, -1))
    assert case.outcome == "capsizes" and "No equilibrium" in caption_of(snapshot).warnings[0]
    assert snapshot.state.attitude.heel == pytest.approx(curve.heel[curve.gz.argmin()], abs=1)
    assert dict(caption_of(snapshot).figures)["GZ"].startswith("−")
    assert stockholm_snapshot(ship, "all") is None
