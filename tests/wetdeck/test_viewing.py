import numpy as np
import pytest
import trimesh
from PIL import Image, ImageSequence

import wetdeck
from tests.commands import run
from tests.scenes import DAMAGE, DECK, HOLD, ferry, require_opengl, share_of
from tests.ships import box_ship
from wetdeck._api import viewing
from wetdeck.geometry.cutting import prism
from wetdeck.geometry.loading import load_solid
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.writing import write_solids
from wetdeck.viz import style


@pytest.fixture
def ship(tmp_path):
    return ferry(tmp_path)


def test_the_command_shows_the_stockholm_case_and_its_vtu_holds_that_water(ship, tmp_path):
    path, case = tmp_path / "ship.vtu", wetdeck.stockholm(ship, damage="wing").cases[0]
    written = run("view", ship.path, "--damage", "wing", "-o", path, "--json").json
    for key in ("hw", "residual_freeboard", "heel", "draught", "trim", "deck_water"):
        assert written[key] == pytest.approx(getattr(case, key), abs=1e-6), key
    water = load_solid([path], Placing(), f"water on deck: {DECK}").solid
    assert water.volume * 0.9 * 1.025 == pytest.approx(case.deck_water, rel=1e-6)
    assert written["at_equilibrium"] and case.deck_water > 0


def test_there_is_no_deck_water_without_an_hs_or_with_hw_zero(ship, tmp_path):
    assert wetdeck.view(ship, damage=DAMAGE, hw=0, output=tmp_path / "a.vtu").deck_water == 0
    calm = ferry(tmp_path, stockholm={})
    assert wetdeck.view(calm, damage=DAMAGE, output=tmp_path / "a.vtu").hw is None
    held = wetdeck.view(calm, damage=DAMAGE, hw=0.2, heel=-7, output=tmp_path / "a.vtu")
    assert (held.hw, held.heel, held.at_equilibrium) == (0.2, pytest.approx(-7), False)


@pytest.mark.parametrize("suffix", [".gltf", ".GLB"])
def test_gltf_is_one_file_with_y_up_and_named_parts(ship, tmp_path, suffix):
    """The bilged box floats at 4 / (1 − 0.95 × 20/100) m."""
    (folder := tmp_path / "out").mkdir()
    path = wetdeck.view(ship, damage=DAMAGE, hw=0, output=folder / f"ship{suffix}").path
    parts = trimesh.load(path).geometry
    assert list(folder.iterdir()) == [path] and {"hull", "sea", "G", "B", "deck edge"} <= set(parts)
    bounds = [[40, -4 / 0.81, -10], [60, 0, 10]]
    assert parts[f"floodwater: {HOLD}"].bounds == pytest.approx(np.array(bounds), abs=1e-4)
    assert parts["hull"].visual.material.alphaMode == "BLEND"


@pytest.mark.parametrize("view", ["perspective", "section"])
def test_a_gif_sweeps_to_the_side_of_its_list_beside_the_curve(ship, tmp_path, monkeypatch, view):
    if view == "perspective":
        require_opengl()
    monkeypatch.setattr(viewing, "_FRAMES", 3)
    written = wetdeck.view(ship, damage="wing", view=view, output=tmp_path / "sweep.gif")
    frames = [frame.convert("RGB") for frame in ImageSequence.Iterator(Image.open(written.path))]
    wet = [share_of(frame.crop((0, 130, 680, 520)), style.DECK_WATER, 45) for frame in frames]
    assert (
        written.heel <= -20
        and written.notes == ()
        and len(frames) == 3
        and len(set(wet)) == 3
        and max(wet) > 0.01
    )
    assert share_of(frames[0].crop((760, 180, 1120, 480)), style.FLOODWATER) > 1e-3


def test_an_intact_hull_with_no_compartments_or_deck_has_every_flat_view(tmp_path):
    bare = box_ship(tmp_path, 30, 10, 5, 2.0, 3.0)
    for view in ("profile", "plan", "section"):
        written = wetdeck.view(bare, view=view, output=tmp_path / "bare.png")
        assert written.draught == pytest.approx(2.0) and share_of(written.path, style.HULL, 2) > 0.1


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"output": "a.jpg"}, "one of the extensions .png"),
        ({"output": "missing/a.png"}, "no folder"),
        ({"view": "side"}, "choose from perspective"),
        ({"heel": 91}, "from -90 to 90"),
        ({"hw": 0.3}, "name a damage"),
        ({"damage": "wnig"}, "did you mean 'wing'"),
        ({"damage": "all"}, "the ship sinks"),
        ({"damage": "all", "output": "a.gif"}, "the ship sinks"),
        ({"view": "plan", "output": "a.gif"}, "does not show heel"),
        ({"heel": 0, "output": "a.gif"}, "other than 0"),
    ],
)
def test_bad_input_is_refused_and_leaves_the_folder_as_it_was(ship, tmp_path, monkeypatch, choices, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.png").write_text("mine")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(wetdeck.InputError, match=message):
        wetdeck.view(ship, **{"output": "a.png"} | choices)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_the_ships_own_mesh_is_never_overwritten(ship, tmp_path):
    write_solids(tmp_path / "hull.vtu", {"hull": ship.hull})
    ship.path.write_text(ship.path.read_text("utf-8").replace("hull.obj", "hull.vtu"), "utf-8")
    refused = run("view", ship.path, "-o", tmp_path / "hull.vtu")
    assert refused.status == 2 and "never overwritten" in refused.err


@pytest.mark.parametrize(("window", "message"), [(None, "libegl1"), ("vtkEGLRenderWindow", "no screen")])
def test_a_window_that_cannot_open_is_refused_with_the_way_out(ship, monkeypatch, window, message):
    monkeypatch.setattr(viewing, "_window_class", lambda: window)
    monkeypatch.setattr("wetdeck.viz.scene.screen.can_relay", lambda: False)
    refused = run("view", ship.path)
    assert refused.status == 2 and message in refused.err and " -o" in refused.err


def test_a_damage_in_an_overhang_has_the_fr_and_hw_of_the_assessment(tmp_path):
    """It opens only the dry car deck, so fr is the intact freeboard: 5 m less 4 m."""
    deck = [{"name": DECK, "kind": "roro", "z": [5, 12]}]
    damages = [{"name": "stern", "compartments": [DECK], "x": [-2, -1]}]
    particulars = {"bulkhead_deck": 5.0}
    path = ferry(tmp_path, compartments=deck, damages=damages, openings=[], particulars=particulars).path
    raked = prism([(0, 0), (100, 0), (100, 12), (-2, 12), (0, 8)], (-10, 10), axis=1)
    write_solids(tmp_path / "hull.obj", {"hull": raked})
    shown = wetdeck.view(wetdeck.load(path), damage="stern", output=tmp_path / "ship.vtu")
    assert (shown.residual_freeboard, shown.hw) == pytest.approx((1, 0.5 / 1.7))
