"""Tables and phrases that several results share."""

import math
from collections.abc import Iterable, Sequence

from wetdeck.cases.criteria.survival import Survival
from wetdeck.cases.flooding.flotation import Flotation, Outcome
from wetdeck.cases.solving.governing import Governing
from wetdeck.cases.verdicts.verdict import WORDS, Verdict
from wetdeck.rules.criterion import Criterion, Place
from wetdeck.rules.rounding import rounded_short_of
from wetdeck.rules.unchecked import Unchecked
from wetdeck.ship.model.conditions import Condition
from wetdeck.viz.tables.model import Block, Column, Facts, Notes, Row, Table, number

__all__ = [
    "CURVE_COLUMNS",
    "area_remark",
    "clear_of_limits",
    "closing_notes",
    "conditions_table",
    "criteria_table",
    "criterion_digits",
    "criterion_phrase",
    "curve_cells",
    "flotation_facts",
    "governing_phrase",
    "least_area",
    "outcome_phrase",
    "pass_word",
    "place_phrase",
    "printed_figures",
    "sign_of",
    "verdict_facts",
    "verdict_phrase",
]

CURVE_COLUMNS = (
    Column("Heel", "°", 2),
    Column("Range", "°", 2),
    Column("GZmax", "m", 3),
    Column("Area", "m·rad", 4),
)
_DIGITS = {"°": 2, "m": 3, "m·rad": 4, "s": 0, "m²": 2, "": 0}
_IMMERSED = {
    "Margin line clearance": "Margin line {} under water",
    "Opening clearance": "Opening {} under water",
    "Opening clearance in intermediate stages": "Opening {} under water in an intermediate stage",
}


def curve_cells(figures: Flotation) -> tuple[float | None, ...]:
    values = figures.heel, figures.range, figures.gz_max, figures.area
    return tuple(clear_of_limits(figures, v, column) for v, column in zip(values, CURVE_COLUMNS, strict=True))


def clear_of_limits(figures: Flotation, value: float | None, column: Column) -> float | None:
    """A figure of a case, such that it is not printed as meeting a criterion that it fails."""
    for criterion in figures.criteria if isinstance(figures, Survival) else ():
        if value is not None and criterion.unit == column.unit and criterion.attained in (value, -value):
            shown = _attained(criterion, column.digits or 0) or 0.0
            value = shown if criterion.attained == value else -shown
    return value


def printed_figures(criterion: Criterion) -> tuple[float, float | None, float | None]:
    """Required, attained and margin, for print with `criterion_digits`."""
    digits, margin = criterion_digits(criterion), criterion.margin
    if margin is not None and not criterion.passes:
        margin = rounded_short_of(margin, digits, [0.0])
    return criterion.required, _attained(criterion, digits), margin


def _attained(criterion: Criterion, digits: int) -> float | None:
    if criterion.passes or criterion.attained is None:
        return criterion.attained
    sign = 1.0 if criterion.sense == "at least" else -1.0
    limits = sign * criterion.required, round(sign * criterion.required, digits)
    return sign * rounded_short_of(sign * criterion.attained, digits, limits)


def area_remark(cases: Iterable[Survival]) -> str:
    """What to add to a caption where the area that is tabulated is not that of the criterion."""
    multihull = any(criterion.key == "multihull_area" for case in cases for criterion in case.criteria)
    return (
        " Area is the whole area under GZ in the range; the criterion takes the part above the heeling lever."
        * multihull
    )


def pass_word(passes: bool | None) -> str:
    return "unsolved" if passes is None else "pass" if passes else "FAIL"


def verdict_phrase(complies: bool | None) -> str:
    return WORDS[complies]


def verdict_facts(result: Verdict, label: str = "Verdict") -> list[tuple[str, str]]:
    """The verdict with what it does not cover, and then each reason why it is not shown."""
    cause = "  because" if result.verdict == "not shown" else "  also"
    reasons = [(cause, reason.text) for reason in result.verdict_reasons]
    return [(label, "; ".join([result.verdict, *result.verdict_notes])), *reasons]


def outcome_phrase(outcome: Outcome) -> str:
    return "the solver failed" if outcome == "solver_failure" else f"the ship {outcome}"


def criterion_digits(criterion: Criterion) -> int:
    """The decimals of its unit; more if a shortfall would otherwise be shown as zero."""
    usual = _DIGITS[criterion.unit]
    if criterion.passes or criterion.margin is None:
        return usual
    return next((digits for digits in range(usual, usual + 3) if round(criterion.margin, digits)), usual + 3)


def governing_phrase(governing: Governing | None) -> str:
    if governing is None:
        return "none"
    where, criterion = f"{governing.case} in {governing.condition}", governing.criterion
    if criterion is None:
        return f"{where}: {outcome_phrase(governing.outcome)}"
    return f"{where}: {criterion_phrase(criterion)}"


def sign_of(criterion: Criterion) -> str:
    return "≥" if criterion.sense == "at least" else "≤"


def criterion_phrase(criterion: Criterion) -> str:
    """Such as "Area 0.0120 m·rad (required ≥ 0.0150 m·rad, margin −0.0030 m·rad)"."""
    if criterion.attained is None:
        return f"{criterion.name}, {criterion.note}"
    digits, figures = criterion_digits(criterion), printed_figures(criterion)
    where = "" if criterion.passes or not criterion.place else f", {_where(criterion)}"
    if criterion.name in _IMMERSED and criterion.required == 0 and not criterion.passes:
        return (
            _IMMERSED[criterion.name].format(number(abs(figures[1] or 0.0), digits, criterion.unit)) + where
        )
    required, attained, margin = (number(value, digits, criterion.unit) for value in figures)
    return f"{criterion.name} {attained} (required {sign_of(criterion)} {required}, margin {margin}){where}"


def place_phrase(place: Place) -> str:
    """
    >>> place_phrase(Place(8.0, "#10", "port")), place_phrase(Place(8.0, None, "both"))
    ('x = 8.00 m (#10), port side', 'x = 8.00 m, both sides')
    """
    side = {"both": "both sides", "centreline": "on the centreline"}.get(place.side, f"{place.side} side")
    frame = f" ({place.frame})" if place.frame else ""
    return f"x = {number(place.x, 2, 'm')}{frame}, {side}"


def _where(criterion: Criterion) -> str:
    if criterion.place is None:
        return ""
    return f"{'ended by an opening ' * (criterion.key == 'range')}at {place_phrase(criterion.place)}"


def least_area(area: float | None) -> float | None:
    """Rounded up to three decimals, so that the figure printed is enough."""
    return None if area is None else math.ceil(area * 1000) / 1000


def criteria_table(title: str, criteria: Sequence[Criterion]) -> Table:
    columns = [Column("Criterion"), Column("Limit")]
    columns += [Column(heading, digits=3) for heading in ("Required", "Attained", "Margin")]
    rows = [
        Row(
            (
                c.name,
                sign_of(c),
                *printed_figures(c),
                c.unit,
                pass_word(c.passes),
                "; ".join(filter(None, [c.note, _where(c)])),
            ),
            marked=not c.passes,
            digits=criterion_digits(c),
        )
        for c in criteria
    ]
    return Table(title, [*columns, Column("Unit"), Column("Result"), Column("Note")], rows)


def flotation_facts(title: str, figures: Flotation) -> Facts:
    if figures.outcome != "floats":
        return Facts(title, [("Outcome", f"{figures.outcome.replace('_', ' ')}: {figures.reason}")])
    heel, extent, gz_max, area = curve_cells(figures)
    gm = clear_of_limits(figures, figures.gm, Column("GM", "m", 3))
    items = [
        ("Heel", number(heel, 2, "°")),
        ("Draught, trim", f"{number(figures.draught, 3, 'm')}, {number(figures.trim, 3, 'm')}"),
        *([] if gm is None else [("Upright GM", number(gm, 3, "m"))]),
        ("Range", f"{number(extent, 2, '°')} to {figures.towards}; {figures.range_end}"),
        ("GZmax in the range", number(gz_max, 3, "m")),
        ("Area", f"{number(area, 4, 'm·rad')} to {number(figures.area_end_heel, 2, '°')}"),
        ("Peak at", number(figures.peak_heel, 2, "°")),
    ]
    angles = {"Downflooding at": figures.downflooding_heel, "GZ vanishes at": figures.vanishing_heel}
    items += [(label, number(heel, 2, "°")) for label, heel in angles.items() if heel is not None]
    return Facts(
        title, items + [("Water on deck", number(figures.deck_water, 1, "t"))] * bool(figures.deck_water)
    )


def conditions_table(conditions: Sequence[Condition]) -> Table:
    lengths = [Column(heading, "m", 3) for heading in ("Draught", "Trim", "LCG", "TCG", "KG", "GM")]
    columns = [
        Column("Condition"),
        Column("Displacement", "t", 1),
        *lengths,
        Column("Free surfaces", "t·m", 0),
    ]
    rows = [
        Row((c.name, c.displacement, c.draught, c.trim, c.lcg, c.tcg, c.kg, c.gm, c.free_surface_moment))
        for c in conditions
    ]
    return Table("Loading conditions", columns, rows)


def closing_notes(notes: Sequence[str], unchecked: Sequence[Unchecked] = ()) -> list[Block]:
    statements = [
        entry.statement + (f" Override under [method]: {entry.override}." if entry.override else "")
        for entry in unchecked
    ]
    return [Notes("Not checked against the text of the regulation", statements), Notes("Notes", notes)]
