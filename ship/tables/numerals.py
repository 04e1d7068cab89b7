"""Numbers as people write them: either decimal mark, thousands separators, any minus sign, a unit behind."""

import re
import unicodedata
from dataclasses import dataclass

__all__ = ["Numeral", "is_blank", "numeral"]

_BLANK = re.compile(r"[-–—−_.*/ ]*|n/?a|n\.a\.?", re.IGNORECASE)
_PARTS = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9](?:[0-9.,]|[ '’](?=[0-9]{3}))*)(?:[eE](?P<power>[-+]?[0-9]{1,2}))?"
    r"(?P<minus>-)? ?(?P<suffix>(?:[^\W\d]|[°%])[^\d]{0,20}[234]?)?"
)
_FORMS = {
    mark: re.compile(rf"([0-9]*|[1-9][0-9]{{0,2}}(?:[{group} '’][0-9]{{3}})+)(?:[{mark}]([0-9]*))?")
    for mark, group in (".,", ",.")
}


@dataclass(frozen=True)
class Numeral:
    """`readings` holds the value and the size of its last digit, for each decimal mark that makes sense of it."""

    readings: dict[str, tuple[float, float]]
    suffix: str = ""

    @property
    def ambiguous(self) -> bool:
        return len(set(self.readings.values())) > 1


def is_blank(cell: object) -> bool:
    """Empty, or a dash or `n/a` that stands for nothing."""
    return isinstance(cell, str) and _BLANK.fullmatch(cell) is not None


def numeral(cell: str | float) -> Numeral | None:
    """None if the cell is no number.

    >>> numeral("1 234,5 t")
    Numeral(readings={',': (1234.5, 0.1)}, suffix='t')
    >>> numeral("1,234").ambiguous
    True
    """
    if not isinstance(cell, str):
        decimals = len(f"{cell:.12f}".rstrip("0").partition(".")[2])
        return Numeral(dict.fromkeys(_FORMS, (cell, 10.0**-decimals)))
    text = cell
    if not text.isascii():
        text = re.sub("[−–‒]", "-", unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text)))
    if text.startswith("(") and text.endswith(")"):
        text = f"-{text[1:-1]}"
    parts = _PARTS.fullmatch(text) if len(text) < 60 else None
    if parts is None or (parts["sign"] and parts["minus"]):
        return None
    sign, power = "-" if parts["minus"] else parts["sign"], int(parts["power"] or 0)
    readings = {}
    for mark, form in _FORMS.items():
        if found := form.fullmatch(parts["digits"]):
            whole, fraction = re.sub("[^0-9]", "", found[1]), found[2] or ""
            if not (power and whole != found[1]):
                readings[mark] = float(f"{sign}0{whole}.{fraction}e{power}"), 10.0 ** (power - len(fraction))
    return Numeral(readings, parts["suffix"] or "") if readings else None
