"""Plots of single results."""

from pathlib import Path
from typing import TYPE_CHECKING

from wetdeck._api.ships import PathLike
from wetdeck.cases.assessments.intact.assessment import IntactResult
from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult
from wetdeck.cases.flooding.curves import CrossCurves, GZCurve
from wetdeck.cases.flooding.flotation import Flotation
from wetdeck.cases.flooding.hydrostatics import Hydrostatics
from wetdeck.geometry.errors import InputError
from wetdeck.studies.design.study import StudyResult
from wetdeck.studies.limits.curves import LimitsResult
from wetdeck.studies.limits.probabilistic import ProbabilisticLimits
from wetdeck.viz.fonts import fit_fonts
from wetdeck.viz.plots.curves import cross_curves_figure, hydrostatics_figure
from wetdeck.viz.plots.figure import save_figure
from wetdeck.viz.plots.gz import gz_figure
from wetdeck.viz.plots.limits import limits_figure
from wetdeck.viz.plots.min_gm import min_gm_figure
from wetdeck.viz.plots.probabilistic import probabilistic_figure
from wetdeck.viz.plots.study import study_figure
from wetdeck.viz.plots.weather import weather_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["plot"]


def plot(
    result: GZCurve
    | Hydrostatics
    | CrossCurves
    | LimitsResult
    | IntactResult
    | ProbabilisticResult
    | ProbabilisticLimits
    | StudyResult,
    output: PathLike | None = None,
    *,
    equilibrium: Flotation | None = None,
) -> "Figure":
    """A Matplotlib figure of the result, also written to `output` (PNG, SVG or PDF) if that is given.

    With its `equilibrium`, a GZ curve has its range, area and peak marked.
    """
    match result:
        case GZCurve():
            figure = gz_figure(result, equilibrium)
        case Hydrostatics():
            figure = hydrostatics_figure(result)
        case CrossCurves():
            figure = cross_curves_figure(result)
        case LimitsResult():
            figure = limits_figure(result)
        case ProbabilisticResult():
            figure = probabilistic_figure(result)
        case ProbabilisticLimits():
            figure = min_gm_figure(result)
        case StudyResult():
            figure = study_figure(result)
        case IntactResult():
            if not any(case.weather for case in result.conditions):
                remedies = (part.remedy for part in result.not_assessed if part.key == "weather")
                remedy = next(remedies, "the result without a plot says why")
                raise InputError(f"the plot is of the weather criterion, which is not assessed; {remedy}")
            figure = weather_figure(result.conditions)
        case _:
            raise InputError(
                "plot takes the result of gz_curve, hydrostatics, cross_curves, intact, probabilistic, limits or study"
            )
    fit_fonts(figure)
    if output is not None:
        save_figure(figure, Path(output))
    return figure
