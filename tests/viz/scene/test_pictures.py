import sys
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

from tests.scenes import DAMAGE, HOLD, ferry, require_opengl, share_of, stockholm_snapshot
from wetdeck.viz import style
from wetdeck.viz.scene.camera import camera_for
from wetdeck.viz.scene.caption import caption_of
from wetdeck.viz.scene.dimensions import add_section
from wetdeck.viz.scene.model import VIEWS, Layer
from wetdeck.viz.scene.pictures import PictureRequest, render_pictures
from wetdeck.viz.scene.renderer import Renderer, Shot
from wetdeck.viz.scene.sheet import Sheet


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return ferry(tmp_path_factory.mktemp("ferry"))


def test_every_view_shows_both_waters_and_the_damage_on_white_at_print_resolution(ship, tmp_path):
    require_opengl()
    snapshot, steps = stockholm_snapshot(ship, DAMAGE), []
    requests = [PictureRequest(snapshot, view, tmp_path / f"{view}.png") for view in VIEWS]
    assert render_pictures(requests, lambda *step: steps.append(step[1:])).note is None
    assert steps[-1] == (4, 4)
    for request in requests:
        image = Image.open(request.path)
        assert image.width == 2100 and round(image.info["dpi"][0]) == 300
        assert image.getpixel((0, 0)) == (255, 255, 255)
        drawing = image.crop((0, 250, image.width, image.height - 200))  # without the caption and the key
        for colour, least in ((style.FLOODWATER, 5e-3), (style.DECK_WATER, 2e-3), (style.DAMAGE, 1e-4)):
            assert share_of(drawing, colour) > least, (request.view, colour)


def test_without_opengl_flat_drawings_stand_in(ship, tmp_path, monkeypatch):
    """Empty files shadow the libraries, so the child fails as it does on a machine that lacks them."""
    if not sys.platform.startswith("linux"):
        pytest.skip("the libraries are hidden in Linux's way")
    for name in (
        "libEGL.so",
        "libEGL.so.1",
        "libGL.so.1",
        "libOSMesa.so",
        "libOSMesa.so.6",
        "libOSMesa.so.8",
    ):
        (tmp_path / name).touch()
    monkeypatch.setenv("LD_LIBRARY_PATH", str(tmp_path))
    monkeypatch.delenv("DISPLAY", raising=False)
    snapshot = stockholm_snapshot(ship, DAMAGE)
    requests = [PictureRequest(snapshot, "perspective", tmp_path / f"{number}.png") for number in range(2)]
    note = render_pictures(requests).note
    assert "flat drawings replace the 3D views" in note and "libegl1" in note
    assert all(share_of(request.path, style.FLOODWATER) > 0.05 for request in requests)


def test_lettering_falls_where_opengl_draws_and_a_fault_is_named():
    require_opengl()
    corners = np.array([(x, y, z) for x in (0.0, 100) for y in (-10, 10) for z in (-4, 8)])
    camera, centre = camera_for("perspective", corners, -1.0, 2.0), np.array([90.0, -8.0, 6.0])
    speck = Layer(
        "speck", "floodwater", centre + np.array([(-1, 0, -1), (1, 0, -1), (0, 0, 2)]), np.array([[0, 1, 2]])
    )
    with Renderer() as renderer:
        renderer.render(Shot([speck], camera, (100, 50), 1.0))  # the window is used again, at another size
        image = renderer.render(Shot([speck], camera, (600, 300), 1.0))
        assert renderer.render(Shot([replace(speck, pen="no such pen")], camera, (100, 50), 1.0)) is None
        assert "no such pen" in renderer.note
    rows, columns = np.nonzero(image[:, :, 0] < 140)
    right, up = camera.project(centre) / camera.half_size
    assert (columns.mean() + 0.5, rows.mean() + 0.5) == pytest.approx(
        (300 * (1 + right), 150 * (1 - up)), abs=1
    )


@pytest.mark.parametrize("damage", [DAMAGE, "wing"])
def test_hw_is_dimensioned_to_scale_from_the_deck_to_the_surface(ship, damage):
    """The wing trims it, so there the dimension is at the end from which hw is measured."""
    snapshot = stockholm_snapshot(ship, damage)
    with style.house_style():
        add_section(sheet := Sheet(), snapshot)
    whole, detail = sheet.figure.axes
    assert f"hw\n{snapshot.hw:.3f} m" in [text.get_text() for text in detail.texts]
    (water,) = (
        patch.get_path().vertices[:, 1] for patch in detail.patches if patch.get_gid() == "water on deck"
    )
    dimension = detail.lines[-1].get_ydata()
    assert np.ptp(dimension) == pytest.approx(snapshot.hw)
    assert dimension == pytest.approx((water.min(), water.max()), abs=1e-3)
    assert HOLD in [text.get_text() for text in whole.texts] or damage == "wing"


def test_long_names_wrap_within_the_sheet(ship):
    caption = replace(caption_of(stockholm_snapshot(ship, DAMAGE)), title="W" * 150 + " Машинное" * 30)
    with style.house_style():
        sheet = Sheet(100)
        sheet.heading(caption)
        image = sheet.image()
    lines = [text.get_text() for text in sheet.figure.texts if text.get_weight() == "bold"]
    assert "".join(lines).replace(" ", "") == caption.title.replace(" ", "")
    assert np.asarray(image)[:, -3:].min() == 255


def test_the_waters_the_sea_and_the_ink_differ_in_grey():
    colours = (style.INK, style.FLOODWATER, style.DECK_WATER, style.SEA)
    greys = [Image.new("RGB", (1, 1), colour).convert("L").getpixel((0, 0)) for colour in colours]
    assert np.diff(greys).min() > 50


def test_hw_is_dimensioned_where_the_deck_runs_on_past_the_subdivision_length(tmp_path):
    particulars = {"bulkhead_deck": 6.0, "bulkheads": [40.0, 60.0], "compartment_standard": 1}
    ship = ferry(tmp_path, particulars=particulars | {"subdivision_length": [2, 98]})
    snapshot = stockholm_snapshot(ship, "wing")
    with style.house_style():
        add_section(sheet := Sheet(), snapshot)
    assert f"hw\n{snapshot.hw:.3f} m" in [text.get_text() for text in sheet.figure.axes[-1].texts]
