"""Which damage a row is about, and what it says became of the ship."""

import re
from dataclasses import dataclass

from wetdeck.ship.keys.schema import Side
from wetdeck.ship.tables.headers import shown
from wetdeck.ship.tables.numerals import is_blank
from wetdeck.studies.comparison.table import LOST, TheirTable

__all__ = [
    "CURVE_FIGURES",
    "CaseName",
    "case_names",
    "group_name",
    "part_results",
    "says_lost",
    "says_passes",
    "zones_in",
]

CURVE_FIGURES = ("heel", "gz_max", "range", "area")

_SIDES: dict[Side, str] = {"starboard": "starboard|stbd|stb|sb|s", "port": "port|ps|p"}
_SIDE = "|".join(_SIDES.values())
_CASE = re.compile(
    rf"(?:(?P<before>{_SIDE})[ _-]*)?(?P<zones>[\d\s,.;&+/-]+?)"
    rf"(?:(?(before)/(?P<penetration>\d{{1,2}})|(?!)))?(?:[ (]*(?P<after>{_SIDE})\)?)?"
)
_MONTHS = (
    "jan",
    "feb",
    "m[aä]r|mrz",
    "apr",
    "ma[iyj]",
    "jun",
    "jul",
    "aug",
    "sep",
    "o[ck]t",
    "nov",
    "de[csz]",
)
_PASSES = {True: r"pass(es|ed)?|ok|y|yes|true|met|complies", False: r"fail(s|ed)?|n|no|not ok|false|not met"}


@dataclass(frozen=True)
class CaseName:
    """`typed` is all that the row says of its case, and `name` its name alone. `penetration` counts from 1.

    If it has no `zones`, `fault` says why.
    """

    typed: str
    name: str
    side: Side | None
    zones: tuple[int, ...]
    penetration: int | None
    fault: str


def group_name(side: Side | None, zones: tuple[int, ...]) -> str:
    return (side or "")[:1].upper() + "-".join(map(str, zones))


def case_names(table: TheirTable) -> list[CaseName]:
    """For each row. A column of zones wins over a name; an empty side is that of the row above."""
    listed = table.columns.get("name", [])[:1] if table.has("case") else []
    if any(len(_parse(str(cell))[1]) > 1 for column in listed for cell in column.cells):
        table.rename("name", "zones")  # the main compartments, by their numbers
    key = "case" if table.has("case") else "name"
    names = [table.text(key, row) for row in table.rows]
    # A column of plain numbers counts cases, unless it also holds pairs.
    counts_cases = key == "case" and not any(len(_parse(name)[1]) > 1 for name in names)
    found, side_text = [], ""
    for row, name in enumerate(names):
        zones_text = table.text("zones", row) or "-".join(
            dict.fromkeys(
                text for end in ("first_zone", "last_zone") if not is_blank(text := table.text(end, row))
            )
        )
        side_text = table.text("side", row) or side_text
        named_side, named_zones, penetration = _parse(name)
        zones_side, zones, zones_penetration = _parse(zones_text)
        if not zones_text:
            zones = () if counts_cases and not named_side else named_zones
        if zones != named_zones:
            penetration = zones_penetration
        side = _side(side_text) or zones_side or (named_side if zones == named_zones else None)
        fault = f"{zones_text or name!r} names no case and no zones, such as 5-6"
        if not (name or zones_text):
            fault = "it names no case and no zones"
        elif not (
            _side(side_text) or re.fullmatch(r"both|sym\w*|[ps] ?[&+/] ?[ps]|[-–]?", side_text.lower())
        ):
            zones, fault = (), f"{side_text!r} is not a side; write port, starboard or both"
        if _from_date(zones_text.lower()):
            zones_text = group_name(None, zones)
        typed = " ".join(filter(None, [name, zones_text, side_text]))
        found.append(CaseName(typed, name, side, zones, penetration, fault))
    return found


def zones_in(text: str) -> tuple[int, ...]:
    """Adjacent zones, also where a spreadsheet took them for a date.

    >>> zones_in("5 & 6"), zones_in("4-6"), zones_in("06-May"), zones_in("2013-12-01"), zones_in("5, 7")
    ((5, 6), (4, 5, 6), (5, 6), (12, 13), ())
    """
    numbers = _from_date(text.lower()) or [int(part) for part in re.findall(r"[0-9]{1,4}", text)]
    if not numbers or not 0 < min(numbers) <= max(numbers) < 1000:
        return ()
    zones = tuple(range(min(numbers), max(numbers) + 1))
    return zones if sorted(numbers) == list(zones) or (len(numbers) == 2 and "-" in text) else ()


def part_results(table: TheirTable) -> None:
    """Beside a column of verdicts, one of `floats` and `sinks` is the outcome. Of wetdeck's `passes` and
    `complies` the first is taken, as the second counts the barriers and the case without water on deck too.
    """
    columns = table.columns.get("result", [])
    verdicts = [c for c in columns if any(_verdict(shown(cell)) is not None for cell in c.cells)]
    if len(columns) > 1 and verdicts:
        table.columns["result"] = [c for c in verdicts if c.heading.name != "complies"] or verdicts
        if outcomes := [column for column in columns if column not in verdicts]:
            table.columns["outcome"] = outcomes


def says_lost(table: TheirTable, row: int, prefix: str = "") -> bool:
    """Whether a word such as `sinks` stands for its result or for one of its figures."""
    return any(LOST.search(table.text(prefix + key, row)) for key in ("result", "outcome", *CURVE_FIGURES))


def says_passes(table: TheirTable, row: int, prefix: str = "") -> bool | None:
    return _verdict(table.text(f"{prefix}result", row))


def _verdict(text: str) -> bool | None:
    return next((passes for passes, words in _PASSES.items() if re.fullmatch(words, text.lower())), None)


def _parse(text: str) -> tuple[Side | None, tuple[int, ...], int | None]:
    plain = re.sub(r"\b(zones?|z|comp(artments?)?)(?![a-z])\.? ?", "", text.lower())
    plain = re.sub(r"[–—−]| to ", "-", plain.replace(" and ", "+")).strip()[:60]
    if _from_date(plain):
        return None, zones_in(plain), None
    parts = _CASE.fullmatch(plain)
    if parts is None:
        return None, (), None
    penetration = int(parts["penetration"]) if parts["penetration"] else None
    zones = parts["zones"]
    if penetration is None and (deep := re.fullmatch(r"(\d+-\d+)/(\d{1,2})", zones)):
        zones, penetration = deep[1], int(deep[2])
    return _side(parts["before"] or parts["after"] or ""), zones_in(zones), penetration


def _side(text: str) -> Side | None:
    return next(
        (side for side, words in _SIDES.items() if re.fullmatch(words, text.lower().rstrip("."))), None
    )


def _from_date(text: str) -> list[int]:
    """5-6 becomes the 5th of June or the 6th of May, 12-13 December 2013, and 5-6-7 a day in 2007."""
    numbers = [int(part) for part in re.findall(r"[0-9]{1,4}", text)]
    for month, name in enumerate(_MONTHS, start=1):
        if re.fullmatch(rf"(\d\d?[-. ]+)?({name})[a-z]*([-. ]+\d{{1,4}}){{0,2}}", text) and numbers:
            if len(numbers) == 1:
                return sorted([month, numbers[0] % 100])
            numbers = [numbers[0], month, numbers[1]]
            break
    else:
        if not re.fullmatch(r"\d{4}-\d\d-\d\d|\d\d?([./-])\d\d?\1\d{4}", text):
            return []
    year = numbers.pop(0 if numbers[0] > 31 else 2) % 100
    low, high = sorted(numbers)
    if year == high + 1:
        return [high, year] if low == 1 and high > 2 else [low, high, year]
    return [low, high]
