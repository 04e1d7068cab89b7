"""A design study as tables."""

from wetdeck.rules.rounding import rounded_down
from wetdeck.studies.design.job import Variant
from wetdeck.studies.design.measures import MEASURES
from wetdeck.studies.design.study import StudyResult
from wetdeck.viz.tables.model import Block, Cell, Column, Facts, Notes, Row, Table

__all__ = ["LIMIT_WORDS", "study_blocks"]

LIMIT_WORDS = {True: "met", False: "not met", None: "not shown"}


def study_blocks(result: StudyResult) -> list[Block]:
    reasons = list(dict.fromkeys(each.reason for each in result.variants if each.reason))
    return [
        _variants(result, reasons),
        Facts("Reasons", [(str(number), reason) for number, reason in enumerate(reasons, start=1)]),
        Notes("Notes", result.notes),
        _best(result),
    ]


def _variants(result: StudyResult, reasons: list[str]) -> Table:
    columns = []
    for axis in result.axes:
        columns += [Column(axis.name, "m", 3), *[Column("Frame")] * bool(axis.frames)]
    for name in result.measures:
        measure = MEASURES[name]
        columns += [Column(measure.heading, measure.unit, measure.digits), Column("Limit")]
    rows = []
    for found in sorted(result.variants, key=lambda each: list(each.values.values())):
        cells: list[Cell] = []
        for axis in result.axes:
            value = found.values[axis.name]
            cells += [value, *([axis.frames.label(value)] if axis.frames else [])]
        for name in result.measures:
            cells += [_figure(found, name), LIMIT_WORDS[found.meets.get(name)] if found.valid else "invalid"]
        remarks = ["best"] * (found is result.best)
        remarks += [f"reason {reasons.index(found.reason) + 1}"] if found.reason else []
        met = all(found.meets.get(name) for name in result.measures)
        rows.append(Row([*cells, ", ".join(remarks)], marked=not met))
    limits = [
        f"{MEASURES[name].heading}: the limit is met if {MEASURES[name].limit}." for name in result.measures
    ]
    if result.significant_wave_height is not None:
        limits.append(f"Hs is {result.significant_wave_height:g} m.")
    return Table(f"Variants of {result.ship}", [*columns, Column("Remark")], rows, "\n".join(limits))


def _best(result: StudyResult) -> Facts:
    best, count = result.best, str(len(result.variants))
    facts = [("Variants", count + f", of which {result.resumed} from an earlier run" * bool(result.resumed))]
    if best is None:
        return Facts("Best variant", [*facts, ("Best", "none: no variant has the first measure")])
    for axis in result.axes:
        value = best.values[axis.name]
        frame = f" ({axis.frames.label(value)})" if axis.frames else ""
        facts.append((axis.name, f"{value:.3f} m{frame}; it was {axis.own:.3f} m"))
    for name in result.measures:
        measure, figure = MEASURES[name], _figure(best, name)
        shown = "none" if figure is None else f"{figure:.{measure.digits}f} {measure.unit}".strip()
        facts.append((measure.heading, f"{shown}; limit {LIMIT_WORDS[best.meets.get(name)]}"))
    facts += [("Reason", best.reason)] if best.reason else []
    facts += [("Ship file", str(result.best_file))] if result.best_file else []
    return Facts("Best variant", facts)


def _figure(found: Variant, name: str) -> float | None:
    figure = found.figure(name)
    return None if figure is None else rounded_down(figure, MEASURES[name].digits)
