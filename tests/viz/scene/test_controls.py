"""The live window, driven by the mouse and key events that a user would cause."""

import pytest
import pyvista
from PIL import Image

import wetdeck
from tests.scenes import DAMAGE, DECK, HOLD, ferry, require_opengl, share_of
from wetdeck._api.case_verdicts import Assessor
from wetdeck.cases.verdicts.verdict import WORDS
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


def panel(plotter):
    """What it holds, by name."""
    *_, renderer = plotter.render_window.GetRenderers()
    return {prop.GetObjectName(): prop for prop in renderer.GetViewProps()}


def click_on(plotter, name):
    *_, renderer = plotter.render_window.GetRenderers()
    x, y = panel(plotter)[name].GetPositionCoordinate().GetComputedDisplayValue(renderer)
    click(plotter, x + 4, y - 6)


def verdict(plotter, case):
    return panel(plotter)[f"verdict {case}"].GetInput()


def test_the_heel_slider_and_the_switches_solve_it_again(ship):
    plotter = opened(ship, damage=DAMAGE, hw=0.4)
    at_equilibrium = words(plotter, "figures")
    _, height, _ = plotter.widgets.slider_widgets[0].GetRepresentation().GetPoint1Coordinate().GetValue()
    click(plotter, 10 + 300 * 80 / 120, height)
    assert "Held" in words(plotter, "warnings")
    press(plotter, "Right")
    heel = float(panel(plotter)["heel control"].GetInput().split()[1].rstrip("°,"))
    assert heel == pytest.approx(21, abs=1)
    wet, dry = (wetdeck.gz_curve(ship, damage=DAMAGE, hw=hw, heels=heel) for hw in (0.4, 0))
    assert deck_tonnes(plotter) == pytest.approx(wet.deck_water[0], rel=1e-5)
    assert f"GZ {wet.gz[0]:.3f} m at {heel}°".replace("-", "−") in panel(plotter)
    click_on(plotter, "Water on deck (d)")
    assert deck_tonnes(plotter) == pytest.approx(dry.deck_water[0], rel=1e-5)
    assert dry.deck_water[0] < 0.9 * wet.deck_water[0]
    press(plotter, "d")
    click_on(plotter, "Equilibrium (0)")
    assert words(plotter, "figures") == at_equilibrium


def test_the_list_reaches_every_kind_of_case_with_the_verdicts_of_the_commands(ship):
    plotter = opened(ship, damage=DAMAGE)
    plotter.add_mesh(pyvista.Sphere(), name="mine")
    for assess in (wetdeck.stockholm, wetdeck.damage):
        expected = [WORDS[assess(ship, damage=name).complies] for name in (DAMAGE, "wing", "all")]
        assert [verdict(plotter, case) for case in (1, 2, 3)] == expected and len(set(expected)) > 1
        press(plotter, "d")
    assert verdict(plotter, 0) == wetdeck.intact(ship).verdict
    press(plotter, "Next")
    assert "floodwater: Wing" in plotter.actors and f"floodwater: {HOLD}" not in plotter.actors
    press(plotter, "a")
    assert f"dry: {HOLD}" in plotter.actors and "dry: Wing" not in plotter.actors
    press(plotter, "Next")
    assert "The ship sinks" in words(plotter, "warnings") and "hull" not in plotter.actors
    click_on(plotter, "case 0")
    assert words(plotter, "title") == "Intact" and {"hull", "mine"} <= set(plotter.actors)


def test_condition_and_stage_are_chosen(ship, tmp_path):
    conditions = [{"name": name, "draught": d, "kg": 7.0} for name, d in (("deep", 4.0), ("light", 3.0))]
    ship = ferry(tmp_path, conditions=conditions)
    plotter = opened(ship, damage=DAMAGE, hw=0, stage=1)
    click_on(plotter, "next Condition (c)")
    press(plotter, "s")
    alone = wetdeck.view(ship, "light", damage=DAMAGE, stage=2)
    for name in ("title", "subtitle", "figures"):
        assert words(plotter, name).split() == words(alone, name).split()


def test_a_withheld_verdict_is_no_pass(ship, tmp_path):
    ship = ferry(tmp_path, method={"damage_length": 1.0})
    result = wetdeck.damage(ship, damage="S2")
    assert result.complies is None and all(case.passes for case in result.cases)
    plotter = opened(ship, damage="S2", hw=0)
    assert panel(plotter)["case 5"].GetInput() == "S2" and verdict(plotter, 5) == "not shown"
    assert panel(plotter)["why"].GetInput().split()[:4] == result.verdict_reasons[0].text.split()[:4]


def test_on_screen_the_verdicts_come_later_and_are_the_same(ship):
    questions = [(0, "wing", None), (0, "all", 4.0)]
    later = Assessor(ship, ship.conditions, wait=False)
    later.answers(questions)
    later._thread.join()
    assert later.answers(questions) == Assessor(ship, ship.conditions, wait=True).answers(questions)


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
