"""The live window, driven by the mouse and key events that a user would cause."""

import pytest
import pyvista
from PIL import Image

import wetdeck
from tests.scenes import DAMAGE, DECK, HOLD, ferry, require_opengl, share_of
from wetdeck.viz import style


@pytest.fixture
def ship(tmp_path, monkeypatch):
    require_opengl()
    monkeypatch.setattr(pyvista, "OFF_SCREEN", True)
    yield ferry(tmp_path)
    pyvista.close_all()


def opened(ship, **choices):
    plotter = wetdeck.view(ship, controls=True, **choices)
    plotter.show(auto_close=False)
    return plotter


def click(plotter, x, y):
    events = plotter.iren.interactor
    events.SetEventPosition(round(x), round(y))
    for event in ("MouseMoveEvent", "LeftButtonPressEvent", "MouseMoveEvent", "LeftButtonReleaseEvent"):
        events.InvokeEvent(event)


def press(plotter, key):
    plotter.iren.interactor.SetKeySym(key)
    plotter.iren.interactor.InvokeEvent("KeyPressEvent")


def words(plotter, name):
    return plotter.actors[name].GetInput()


def deck_tonnes(plotter):
    return plotter.actors[f"water on deck: {DECK}"].mapper.dataset.volume * 0.9 * 1.025


def test_the_heel_slider_and_the_switches_solve_its_again(ship):
    plotter = opened(ship, damage=DAMAGE, hw=0.4)
    width, height = plotter.window_size
    at_equilibrium = words(plotter, "figures")
    click(plotter, width * (0.62 + 0.34 * 80 / 120), height * 0.04)
    assert "Held" in words(plotter, "warnings")
    press(plotter, "Right")
    heel = float(words(plotter, "heel control").split()[1].rstrip("°,"))
    assert heel == pytest.approx(21, abs=1)
    wet, dry = (wetdeck.gz_curve(ship, damage=DAMAGE, hw=hw, heels=heel).deck_water[0] for hw in (0.4, 0))
    assert deck_tonnes(plotter) == pytest.approx(wet, rel=1e-5)
    click(plotter, 28, 62)
    assert deck_tonnes(plotter) == pytest.approx(dry, rel=1e-5) and dry < 0.9 * wet
    press(plotter, "d")
    click(plotter, 28, 28)
    assert words(plotter, "figures") == at_equilibrium


def test_the_case_selector_reaches_every_kind_of_case_and_keeps_what_was_added(ship):
    plotter = opened(ship, damage=DAMAGE)
    plotter.add_mesh(pyvista.Sphere(), name="mine")
    press(plotter, "Next")
    assert "floodwater: Wing" in plotter.actors and f"floodwater: {HOLD}" not in plotter.actors
    press(plotter, "Next")
    assert "The ship sinks" in words(plotter, "warnings") and "hull" not in plotter.actors
    click(plotter, plotter.window_size[0] * 0.223, plotter.window_size[1] * 0.04)
    assert words(plotter, "title") == "Intact" and {"hull", "mine"} <= set(plotter.actors)


def test_the_plotter_can_be_added_to_and_sets_no_name_as_a_formula(ship):
    from vtkmodules.vtkRenderingCore import vtkTextRenderer

    plotter = wetdeck.view(ship, damage=DAMAGE)
    plotter.add_mesh(pyvista.Sphere(radius=4, center=(50, 0, 14)), color="#00ff00", lighting=False)
    lettering = vtkTextRenderer.GetInstance()
    assert {lettering.DetectBackend(words(plotter, name)) for name in ("title", "notes")} == {
        lettering.FreeType
    }
    image = Image.fromarray(plotter.screenshot())
    assert isinstance(plotter, pyvista.Plotter)
    assert min(share_of(image, colour) for colour in ("#00ff00", style.FLOODWATER, style.DECK_WATER)) > 1e-3
