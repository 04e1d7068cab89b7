"""From text to keys, with every line that TOML forbids and, where one can be found, its remedy."""

import json
import re
import tomllib
from collections.abc import Callable, Iterator

from wetdeck.ship.file.statements import Statement, split_statements, tokenise
from wetdeck.ship.keys.faults import Fault, Keys, Location
from wetdeck.ship.keys.spelling import fold_key

__all__ = ["parse"]

_UNREADABLE = (ValueError, RecursionError)  # tomllib's own error is a ValueError
_PASTED_SPACES = str.maketrans("\u00a0\u2007\u2009\u202f\u3000", "     ", "\u200b\ufeff")
_PATH_ESCAPE = re.compile(r'\\(?:[\\"]|u[0-9a-fA-F]{4}|U[0-9a-fA-F]{8})')
_BARE_WORD = re.compile(r"(?<=[\[,])(\s*)([^\W\d][^,\[\]\"'\n]*?)(?=\s*[,\]])")


def _without_thousands(value: str) -> str:
    number = re.fullmatch(r"([-+]?[1-9]\d{0,2}([ ,.'])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", value)
    return value if number is None else ".".join(filter(None, (number[1].replace(number[2], ""), number[3])))


# A reason, and a change to a value. One that makes the statement valid is offered as its remedy.
_REMEDIES: tuple[tuple[str, Callable[[str], str]], ...] = (
    ("quotes must be straight", lambda value: re.sub("[“”„‘’«»]", '"', value)),
    ("a backslash needs single quotes", lambda value: value.replace('"', "'") if "\\" in value else value),
    ("true and false are lower case", str.lower),
    ("a number takes no separator of thousands", _without_thousands),
    ("decimals take a point", lambda value: re.sub(r"^([-+]?\d+),(\d+)$", r"\1.\2", value)),
    (
        "a decimal point needs a digit on each side",
        lambda value: re.sub(r"(?<!\d)\.(?=\d)", "0.", re.sub(r"(?<=\d)\.(?!\d)", ".0", value)),
    ),
    ("a number cannot start with 0", lambda value: re.sub(r"(?<![\d.])0+(?=\d)", "", value)),
    ("a number takes no unit", lambda value: re.sub(r"(?<=\d) ?(?:m|t|t[·.]?m|m[2²]|°)(?!\w)", "", value)),
    ("a list takes square brackets", lambda value: re.sub(r"^\(?([-+\d].*,.*?)\)?$", r"[\1]", value)),
    (
        "the items of a list are parted by commas",
        lambda value: re.sub(r'(?<=[\d"\]])(?:; *| +|(?=\n))(?=\s*[-\d"\[])', ", ", value),
    ),
    ("a bracket is not closed", lambda value: value + "]"),
    ("a quote is not closed", lambda value: value + '"'),
    ("text that holds a quote needs single quotes", lambda value: re.sub(r'^"(.*".*)"$', r"'\1'", value)),
    ("a comment starts with #", lambda value: re.sub(r"\s(?://|;|%)", " #", value)),
    ("text needs quotes", lambda value: _BARE_WORD.sub(r'\1"\2"', value)),
    ("text needs quotes", lambda value: re.sub(r"""^[-+]?[^\W\d][^"'\n]*$|^\.[^"'\n]*$""", _quoted, value)),
)


def parse(text: str) -> tuple[Keys | None, list[Fault]]:
    """The keys of the valid statements, and a fault for each other one.

    There are no keys if a table's header is at fault, since those under it would be put in the wrong table.
    """
    text = _forgive(text)
    try:
        return tomllib.loads(text), []
    except _UNREADABLE:
        wrong = list(_wrong_statements(text))
    faults = [Fault(statement.location, message, statement.lines[0]) for statement, message in wrong]
    if any(statement.is_header for statement, _ in wrong):
        return None, faults
    dropped = {line for statement, _ in wrong for line in statement.lines}
    remainder = ("" if number in dropped else line for number, line in enumerate(text.split("\n"), 1))
    try:
        return tomllib.loads("\n".join(remainder)), faults
    except _UNREADABLE as error:
        place = re.search(r"at line (\d+)", str(error))
        return None, [*faults, Fault((), _reason(error), int(place[1]) if place else None)]


def _forgive(text: str) -> str:
    """With pasted spaces and minus signs made plain, and the backslashes of paths kept from being escapes."""
    text = text.translate(_PASTED_SPACES).replace("\r\n", "\n")
    if not re.search(r"[\\−]", text):
        return text
    pieces = []
    key = previous = ""
    for kind, piece, _, _ in tokenise(text):
        if piece == "=":
            key = fold_key(previous.rpartition(".")[2].strip("\"'"))
        elif kind == "word":
            piece = piece.replace("−", "-")
        elif key in ("mesh", "logo") and piece.startswith('"') and "\\" in _PATH_ESCAPE.sub("", piece):
            piece = json.dumps(piece.strip('"'), ensure_ascii=False)
        if kind != "space":
            previous = piece
        pieces.append(piece)
    return "".join(pieces)


def _wrong_statements(text: str) -> Iterator[tuple[Statement, str]]:
    first_lines: dict[Location, int] = {}
    repeated_table = False
    for statement in split_statements(text):
        repeated_table &= not statement.is_header
        reason = _invalid(statement.text)
        if reason:
            yield statement, _explain(statement, reason)
        elif statement.location not in first_lines:
            first_lines[statement.location] = statement.lines[0]
        elif not repeated_table:
            repeated_table = statement.is_header
            yield statement, f"is given twice, first on line {first_lines[statement.location]}. Keep one"


def _invalid(text: str) -> str | None:
    try:
        tomllib.loads(text)
    except _UNREADABLE as error:
        return _reason(error)
    return None


def _reason(error: Exception) -> str:
    if not isinstance(error, tomllib.TOMLDecodeError):
        return "the value is too long or too deeply nested"
    reason = str(error).rpartition(" (at ")[0]
    return f"not valid TOML: {reason[:1].lower()}{reason[1:]}"


def _explain(statement: Statement, reason: str) -> str:
    text = statement.text
    if statement.is_header:
        return f"{reason}. A header stands alone on its line, as [hull] or [[compartments]]"
    if text.startswith("```"):
        return "``` is a code fence, no part of a ship file. Delete the line"
    if (colon := re.fullmatch(r"(\w+) *: *(.+)", text)) and not _invalid(f"{colon[1]} = {colon[2]}"):
        return f"a key takes =, not a colon. Write {colon[1]} = {colon[2]}"
    if "=" not in text or not re.match(r"[\w\"']", text):
        return "this line is not of the form key = value. A comment starts with #"
    key, _, value = (part.strip() for part in text.partition("="))
    if not value:
        return "has no value. Give it one, or delete the line"
    if " " in key and not _invalid(f"{fold_key(key)} = 0"):
        return f"a key has no spaces. Write {fold_key(key)}"
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", value):
        whole, decimal = value.replace(",", ""), value.replace(",", ".")
        return (
            f"a number takes no comma. Write {key} = {whole}, or {key} = {decimal} if the comma is a decimal"
        )
    if len(value) < 2000:
        for cause, remedy in _REMEDIES:
            corrected = f"{key} = {remedy(value)}"
            if not _invalid(corrected):
                return cause if "\n" in corrected else f"{cause}. Write {corrected}"
    return reason


def _quoted(match: re.Match[str]) -> str:
    return json.dumps(match[0], ensure_ascii=False)
