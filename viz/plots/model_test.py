"""The nominal wave spectrum against those realised."""

from typing import TYPE_CHECKING

from wetdeck.studies.model_test.plan import ModelTestResult
from wetdeck.studies.model_test.waves import nominal_spectrum
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.style import FAIL, FLOODWATER, INK, house_style, tint

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["spectra_figure"]

_SHOWN = 3.0  # times the peak frequency
_STYLES = {
    True: ("within the tolerances", tint(FLOODWATER, 0.6), "-"),
    False: ("out of tolerance", FAIL, ":"),
}


@house_style()
def spectra_figure(result: ModelTestResult) -> "Figure":
    """The planned trains, and beside them the measured waves if there are any; all smoothed as for Tp."""
    sea, panels = result.sea, {"Planned wave trains": [train.analysis for train in result.trains]}
    if result.records and result.records.waves:
        panels["Measured waves"] = [record.analysis for record in result.records.waves]
    figure = new_figure(3.4)
    row = figure.subplots(1, len(panels), sharex=True, sharey=True, squeeze=False)[0]
    for axes, (title, analyses) in zip(row, panels.items(), strict=True):
        axes.plot(*nominal_spectrum(sea), color=INK, linestyle="--", linewidth=1.1, zorder=3, label="Nominal")
        for within, (words, colour, dashes) in _STYLES.items():
            group = [analysis for analysis in analyses if analysis.within_tolerances == within]
            for index, analysis in enumerate(group):
                label = None if index else f"{len(group)} {words}"
                axes.plot(
                    analysis.frequencies, analysis.densities, dashes, color=colour, linewidth=0.9, label=label
                )
        axes.set(title=title, xlabel="Frequency at full scale, Hz", xlim=(0, _SHOWN / sea.peak_period.ship))
        axes.grid()
        axes.legend(loc="upper right")
    row[0].set(ylabel="Spectral density at full scale, m²/Hz", ylim=(0, None))
    figure.suptitle(
        f"{wrapped(result.ship, 80, lines=1)}\nJONSWAP, γ {sea.peak_enhancement:g}, "
        f"Hs {sea.significant_wave_height.ship:.2f} m, Tp {sea.peak_period.ship:.2f} s, "
        f"Tz {sea.zero_crossing_period.ship:.2f} s",
        fontsize=9,
    )
    return figure
