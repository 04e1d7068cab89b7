"""A worksheet's cells as its user sees them: with the unit that a format shows, and with merged cells filled."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from wetdeck.ship.tables.units import is_unit

__all__ = ["Cell", "Line", "Merge", "as_formatted", "fill_merged"]

Cell = str | float
Line = tuple[int, tuple[Cell, ...]]  # its number in the file, and its cells
Merge = tuple[int, int, int, int]  # left, top, right and bottom, counted from 1

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|([^\d#?.,%eE+()-])')


def as_formatted(value: float, number_format: str) -> Cell:
    """The number with the unit, the per cent or the frame mark that its format shows.

    >>> as_formatted(210, '0 "mm"'), as_formatted(0.95, "0%"), as_formatted(34, '"#"0'), as_formatted(2, "0.0")
    ('210 mm', '95%', '#34', 2.0)
    """
    form = re.sub("(?i)general", "0", number_format.split(";")[0])
    digits = _LITERAL.sub("", form)
    if "%" in digits:
        return f"{_written(100 * value)}%"
    words = "".join("".join(parts) for parts in _LITERAL.findall(form)).strip()
    if re.fullmatch(r"(?i)#|fr\.?|frame", words):
        return f"#{_written(value)}"
    if words in ("-", "S") or not is_unit(words):  # a sign and a side
        return float(value)
    thousands = len(digits) - len(digits.rstrip(","))
    return f"{_written(value / 1000**thousands)} {words.strip('()[]')}"


def _written(value: float) -> str:
    """Never with three decimals, which could be taken for thousands."""
    return re.sub(r"(\.\d{3})$", r"\g<1>0", f"{value:.10f}".rstrip("0").rstrip("."))


def fill_merged(lines: Sequence[Line], merges: Iterable[Merge]) -> tuple[Line, ...]:
    """Each merged cell's value in all the cells that it covers.

    Merging that is only layout adds nothing: a row or a column with no value of its own stays empty, and a
    title or a remark across the table stays in its first cell.
    """
    own = {number: {i: cell for i, cell in enumerate(cells, 1) if cell != ""} for number, cells in lines}
    used = sorted({column for cells in own.values() for column in cells})
    added: dict[int, dict[int, Cell]] = defaultdict(dict)
    for left, top, right, bottom in merges:
        value = own.get(top, {}).get(left)
        if value is None:
            continue
        title = left == used[0] and len(own[top]) == 1 and isinstance(value, str) and not is_unit(value)
        columns = [left] if title else [column for column in used if left <= column <= right]
        for number in filter(own.__contains__, range(top, min(bottom, lines[-1][0]) + 1)):
            added[number] |= dict.fromkeys(columns, value)
    rows = ((number, cells | added[number]) for number, cells in own.items())
    return tuple((number, tuple(row.get(i + 1, "") for i in range(max(row)))) for number, row in rows)
