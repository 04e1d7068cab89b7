"""The figures of a report, as the content of their files."""

import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from wetdeck.cases.criteria.survival import Survival
from wetdeck.cases.running.workers import Progress
from wetdeck.studies.report.case_sheets import Sheet, SheetCurve
from wetdeck.studies.report.dossier import Dossier
from wetdeck.viz.plots.arrangement.sheet import arrangement_figure
from wetdeck.viz.plots.comparison import comparison_figure
from wetdeck.viz.plots.curves import cross_curves_figure, hydrostatics_figure
from wetdeck.viz.plots.figure import figure_bytes
from wetdeck.viz.plots.gz import Trace, traces_figure
from wetdeck.viz.plots.limits import limits_figure
from wetdeck.viz.plots.outlines import outlines_of
from wetdeck.viz.plots.probabilistic import probabilistic_figure
from wetdeck.viz.plots.subdivision import damage_figure
from wetdeck.viz.plots.survival import survival_figure
from wetdeck.viz.plots.weather import weather_figure
from wetdeck.viz.report.document import Picture
from wetdeck.viz.report.sheets import failures_of
from wetdeck.viz.scene.model import View
from wetdeck.viz.scene.pictures import PictureRequest, render_pictures
from wetdeck.viz.scene.snapshot import Snapshot
from wetdeck.viz.style import PAGE_WIDTH
from wetdeck.viz.tables.comparison import table_name

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["Figures", "FloodedState", "draw_figures"]

_LONGEST_STEM = 70


@dataclass(frozen=True)
class FloodedState:
    """A state to picture. `description` says why it was chosen."""

    description: str
    snapshot: Snapshot


@dataclass
class Figures:
    """`files` by name, and the pictures that show them by where they go. `note` is that of the 3D views."""

    files: dict[str, bytes] = field(default_factory=dict)
    places: dict[object, list[Picture]] = field(default_factory=dict)
    note: str | None = None

    def at(self, place: object) -> list[Picture]:
        return self.places.get(place, [])

    def add(self, place: object, stem: str, figure: "Figure", text: str, captioned: bool = True) -> None:
        self.keep(place, stem, ".svg", figure_bytes(figure, ".svg"), text, captioned)

    def keep(self, place: object, stem: str, suffix: str, content: bytes, text: str, captioned: bool) -> None:
        """Under a name that every file system takes, and that differs from the others in more than case."""
        stem = re.sub(r"[^a-z0-9]+", "-", stem.lower()).strip("-")[:_LONGEST_STEM]
        names = (f"{stem}{f'_{count}' * (count > 1)}{suffix}" for count in range(1, len(self.files) + 2))
        name = next(name for name in names if name not in self.files)
        self.files[name] = content
        self.places.setdefault(place, []).append(Picture(name, text, captioned))


def draw_figures(dossier: Dossier, states: Sequence[FloodedState], progress: Progress) -> Figures:
    figures = Figures()
    _add_pictures(figures, states, progress)
    progress("Plots", 0, len(dossier.sheets))
    _add_general_plots(figures, dossier)
    outlines = outlines_of(dossier.check, dossier.inputs)
    text = "The arrangement. The compartments have the numbers that they have in the tables."
    figures.add("arrangement", "arrangement", arrangement_figure(dossier.arrangement, PAGE_WIDTH), text)
    for done, sheet in enumerate(dossier.sheets, start=1):
        place = ("damage", sheet.name)
        if not figures.at(place):  # it is the same in every condition
            text = f"The spaces that {sheet.name} floods, and its penetration, in profile and plan"
            figures.add(
                place,
                f"damage {sheet.name}",
                damage_figure(outlines, sheet.without_deck_water, sheet.penetration),
                text,
                False,
            )
        _add_curves(figures, sheet)
        progress("Plots", done, len(dossier.sheets))
    return figures


def _add_general_plots(figures: Figures, dossier: Dossier) -> None:
    figures.add(
        "hydrostatics", "hydrostatics", hydrostatics_figure(dossier.hydrostatics), "Hydrostatic curves."
    )
    figures.add("cross curves", "cross curves", cross_curves_figure(dossier.cross_curves), "KN at free trim.")
    general = dossier.damage.intact if dossier.damage else dossier.intact.conditions if dossier.intact else ()
    intact = {case.condition: case for case in general}
    for drawn in dossier.intact_curves:
        name = drawn.curve.condition.name
        title = f"Intact, {name}"
        figure = traces_figure([_trace(drawn, intact.get(name))], title, 2.3)
        figures.add(("intact", name), f"gz intact {name}", figure, f"GZ curve: {title}", False)
    for case in dossier.intact.conditions if dossier.intact else ():
        if case.weather:
            text = f"The weather criterion in {case.name}"
            figures.add(("weather", case.name), f"weather {case.name}", weather_figure([case]), text, False)
    if dossier.index and dossier.damage:
        inputs, breadth = dossier.inputs, dossier.inputs.data.particulars.breadth
        assert breadth is not None  # the index needs it
        depth = None if inputs.data.sponsons else dossier.damage.damage_depth
        text = "The factor s. Each cell spans the penetrations of one case; a darker cell has a lower s."
        figures.add("index", "s by zone", survival_figure(dossier.index, inputs.zones, breadth, depth), text)
    if dossier.probabilistic:
        text = (
            "Left: s of each group of zones, as a mean over both sides and every b and H. Right: the loss, with "
            "that of each case shared among its zones by their length."
        )
        figures.add("probabilistic", "probabilistic", probabilistic_figure(dossier.probabilistic), text)
    if dossier.limits:
        figures.add(
            "limits", "limits", limits_figure(dossier.limits), "Limiting curves, with the conditions."
        )
    for number, comparison in enumerate(dossier.comparisons, start=1):
        text = f"Comparison with {table_name(comparison)}."
        figures.add(("comparison", number), f"comparison {number}", comparison_figure(comparison), text)


def _add_curves(figures: Figures, sheet: Sheet) -> None:
    dry, wet = sheet.without_deck_water, sheet.with_deck_water
    traces = [_trace(sheet.curve_without_deck_water, dry)]
    traces += [_trace(sheet.curve_with_deck_water, wet)] if sheet.curve_with_deck_water else []
    if sheet.curve_in_stage and sheet.stage:
        asked = next((c.required for c in sheet.stage.criteria if c.key == "stage_gz_max"), None)
        traces.append(replace(_trace(sheet.curve_in_stage, sheet.stage), required_gz=asked))
    if any("floats" in trace.curve.outcome for trace in traces):
        criteria = (*dry.criteria, *(wet.criteria if wet else ()))
        required = next((criterion.required for criterion in criteria if criterion.key == "gz_max"), None)
        title = f"Damage {sheet.name}, {sheet.condition}"
        figure = traces_figure(traces, title, 2.35, dry.heeling_lever, required, failures_of(sheet))
        stem = f"gz {sheet.name} {sheet.condition}"
        figures.add(("curves", sheet.condition, sheet.name), stem, figure, f"GZ curves: {title}", False)


def _trace(drawn: SheetCurve, case: Survival | None) -> Trace:
    openings = [(opening.name, opening.kind, opening.heel) for opening in drawn.immersions]
    return Trace(drawn.curve, case, drawn.area_above_lever, openings)


def _add_pictures(figures: Figures, states: Sequence[FloodedState], progress: Progress) -> None:
    """The first state in every view, the others in perspective and, at an equilibrium, in section."""
    every: tuple[View, ...] = ("perspective", "section", "profile", "plan")
    counts = [len(every) if at == 0 else 1 if state.snapshot.held else 2 for at, state in enumerate(states)]
    wanted = [(state, view) for state, count in zip(states, counts, strict=True) for view in every[:count]]
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{number}.png") for number in range(len(wanted))]
        requests = [
            PictureRequest(s.snapshot, view, path) for (s, view), path in zip(wanted, paths, strict=True)
        ]
        figures.note = render_pictures(requests, progress).note
        for (state, view), path in zip(wanted, paths, strict=True):
            snapshot = state.snapshot
            assert snapshot.damage is not None
            if view in ("section", "profile") and figures.note:  # the stand-in for the perspective holds both
                continue
            stem = f"{view} {snapshot.damage.name} {snapshot.condition} {'water on deck' * bool(snapshot.hw)}"
            place = "summary" if path == paths[0] else "states"
            text = state.description if view == "perspective" else f"{state.description} In {view}."
            figures.keep(place, stem, ".png", path.read_bytes(), text, True)
