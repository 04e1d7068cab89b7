"""Pictures of a ship as it floats: in a window, or as files."""

import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, overload

import numpy as np

from wetdeck._api.arguments import number
from wetdeck._api.outputs import output_path
from wetdeck._api.ships import PathLike
from wetdeck._api.snapshots import Subject, subject_of
from wetdeck._api.stability import pick_condition
from wetdeck.cases.assessments.probabilistic.naming import names_a_case
from wetdeck.cases.flooding.curves import gz_curve
from wetdeck.cases.flooding.staged import stage_name
from wetdeck.cases.running.workers import Progress
from wetdeck.geometry.drafts import drafted
from wetdeck.geometry.errors import InputError, SolverError
from wetdeck.geometry.writing import write_solids
from wetdeck.hydro.stability import HEEL_LIMIT
from wetdeck.hydro.state import Loss
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.viz.fonts import noting_fonts
from wetdeck.viz.scene.model import VIEWS, View
from wetdeck.viz.scene.renderer import INSTALL_OPENGL, OFF_SCREEN_CLASSES, window_class
from wetdeck.viz.scene.snapshot import Snapshot

if TYPE_CHECKING:
    from pyvista import Plotter

__all__ = ["ViewFile", "has_screen", "show", "view"]

_SUFFIXES = (".png", ".gif", ".html", ".gltf", ".glb", ".vtu")
_BEAM_ENDS = 90.0
_FRAMES = 21


@dataclass(frozen=True)
class ViewFile:
    """What was written, and the floating position in it: for a GIF, that of the last frame."""

    path: Path
    ship: str
    condition: str
    damage: str | None
    at_equilibrium: bool
    heel: float
    draught: float | None
    trim: float | None
    residual_freeboard: float | None
    hw: float | None
    deck_water: float
    notes: tuple[str, ...]
    stage: str | None = None


@overload
def view(
    ship: Ship,
    condition: str | Condition | None = ...,
    *,
    damage: str | None = ...,
    hw: float | None = ...,
    stage: int | str | None = ...,
    heel: float | None = ...,
    view: View = ...,
    controls: bool = ...,
) -> "Plotter": ...


@overload
def view(
    ship: Ship,
    condition: str | Condition | None = ...,
    *,
    damage: str | None = ...,
    hw: float | None = ...,
    stage: int | str | None = ...,
    heel: float | None = ...,
    view: View = ...,
    output: PathLike,
    progress: Progress | None = ...,
) -> ViewFile: ...


def view(
    ship: Ship,
    condition: str | Condition | None = None,
    *,
    damage: str | None = None,
    hw: float | None = None,
    stage: int | str | None = None,
    heel: float | None = None,
    view: View = "perspective",
    controls: bool = False,
    output: PathLike | None = None,
    progress: Progress | None = None,
) -> "Plotter | ViewFile":
    """The ship at its equilibrium, or held at `heel`, as a PyVista Plotter to add to and `show()`.

    Without `hw`, a damage carries the Stockholm Agreement's water on deck for the file's Hs, if it has one.
    A case of the probabilistic rules carries none, and is in its draught's condition unless another is given.
    `stage` is an intermediate stage of flooding, from 1, or "before-equalisation"; it carries none either.
    `view` is "perspective", "profile", "plan" or "section". `controls` adds those of `wetdeck view`.
    With `output` a file is written instead: PNG, GIF (a sweep that ends at `heel`), HTML, glTF, GLB or VTU.
    """
    chosen = pick_condition(ship, condition, damage)
    hw = 0.0 if hw is None and names_a_case(ship, damage) else hw
    if view not in VIEWS:
        raise InputError(f"there is no view {view!r}; choose from {', '.join(VIEWS)}")
    heel = None if heel is None else number("heel", heel, -_BEAM_ENDS, _BEAM_ENDS)
    path = output_path(ship.source, output, _SUFFIXES)
    subject = subject_of(ship, chosen, damage, hw, ship.data.stockholm.significant_wave_height, stage)
    if path is not None:
        return _write(subject, heel, view, path, progress)
    snapshot = _floating(subject, subject.shown(heel))
    if _window_class() is None:
        raise InputError(
            f"a 3D scene needs OpenGL, which does not work on this machine. {INSTALL_OPENGL} "
            "Files can be written without it: give -o, or `output` in Python."
        )
    from wetdeck.viz.scene.window import Window

    if (kind := _window_class()) in OFF_SCREEN_CLASSES:  # or VTK would try the screen first, and warn
        os.environ.setdefault("VTK_DEFAULT_OPENGL_WINDOW", str(kind))
    window = Window(snapshot, view)
    if controls:
        from wetdeck._api.browsing import add_controls

        add_controls(window, subject, hw, heel, stage)
    return window.plotter


def has_screen() -> bool:
    """False only where OpenGL works but there is nowhere to show what it draws."""
    from wetdeck.viz.scene.screen import can_relay

    return _window_class() not in OFF_SCREEN_CLASSES or can_relay()


def show(plotter: "Plotter") -> None:
    """Open its window, and return when the user closes it."""
    from wetdeck.viz.scene.screen import relay

    if _window_class() in OFF_SCREEN_CLASSES:
        relay(plotter)
    else:
        plotter.show()


_window_class = cache(window_class)


def _floating(subject: Subject, solved: Snapshot | Loss) -> Snapshot:
    if isinstance(solved, Snapshot):
        return solved
    if solved.outcome == "solver_failure":
        raise SolverError(solved.reason)
    case = f"with damage {subject.damage.name!r}" if subject.damage else "intact"
    raise InputError(
        f"{subject.ship.label}: {case} the ship {solved.outcome} ({solved.reason}), so there is nothing to draw"
    )


@noting_fonts
def _write(
    subject: Subject, heel: float | None, view: View, path: Path, progress: Progress | None
) -> ViewFile:
    suffix, note = path.suffix.lower(), None
    if suffix == ".gif":
        snapshot, content, note = _sweep(subject, heel, view, progress)
    else:
        snapshot = _floating(subject, subject.shown(heel))
    with drafted(path) as draft:
        if suffix == ".png":
            from wetdeck.viz.scene.pictures import PictureRequest, render_pictures

            note = render_pictures([PictureRequest(snapshot, view, draft)]).note
        elif suffix == ".gif":
            draft.write_bytes(content)
        elif suffix == ".html":
            from wetdeck.viz.report.web import scene_html

            draft.write_bytes(scene_html(snapshot, view))
        else:
            from wetdeck.viz.scene.export import gltf_bytes, placed_solids

            if suffix == ".vtu":
                write_solids(draft, placed_solids(snapshot))
            else:
                draft.write_bytes(gltf_bytes(snapshot, binary=suffix == ".glb"))

    ship, state = subject.ship, snapshot.state
    draught, trim = state.attitude.draught_and_trim(ship.perpendiculars) or (None, None)
    return ViewFile(
        path,
        ship.name,
        snapshot.condition,
        snapshot.damage.name if snapshot.damage else None,
        snapshot.held is None,
        state.attitude.heel,
        draught,
        trim,
        snapshot.freeboard,
        snapshot.hw,
        state.deck_water_volume * ship.density,
        (*ship.notes, *filter(None, [None if suffix == ".gif" else snapshot.held, note])),
        stage_name(snapshot.damage),
    )


def _sweep(
    subject: Subject, end: float | None, view: View, progress: Progress | None
) -> tuple[Snapshot, bytes, str | None]:
    """From upright to `end`, or else to a little past the range. Returns the last frame, the GIF and its note."""
    from wetdeck.viz.plots.gz import Trace
    from wetdeck.viz.scene.sweep import sweep_gif

    if view == "plan":
        raise InputError("a plan does not show heel; for a GIF choose perspective, profile or section")
    if end == 0:
        raise InputError("a GIF sweeps from upright to the heel given; give one other than 0, or none")
    if end is None:
        figures = subject.figures
        sides = {"starboard": 1.0, "port": -1.0, None: None}
        direction = sides[figures.towards] or subject.capsizing_direction()
        reach = direction * (figures.heel or 0.0) + (figures.range or 0.0)
        end = direction * min(max(10 * np.ceil((reach + 3) / 10), 20.0), HEEL_LIMIT)
    solved = [subject.at_heel(heel + 0.0) for heel in np.linspace(0.0, end, _FRAMES).tolist()]
    _floating(subject, solved[0])
    frames = [frame for frame in solved if isinstance(frame, Snapshot)]
    wet = subject.water is not None and subject.water.hw > 0
    heels = np.linspace(0.0, end, 6 * (_FRAMES - 1) + 1).tolist()
    traces = [
        Trace(gz_curve(subject.ship, subject.condition, subject.damage, water, heels))
        for water in ([None, subject.water] if wet else [None])
    ]
    return frames[-1], *sweep_gif(frames, traces, view, progress)
