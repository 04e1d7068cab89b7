"""A file as rows of cells, before anything is known of what they mean."""

import csv
import datetime
import io
import math
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from wetdeck.geometry.errors import InputError
from wetdeck.ship.tables.cells import Cell, Line, Merge, as_formatted, fill_merged
from wetdeck.ship.tables.text import read_text

__all__ = ["UNCOMPUTED", "Cell", "Grid", "Line", "Wrapped", "is_workbook", "text_grids", "workbook_grids"]

UNCOMPUTED = "=formula"  # stands for a formula that was saved without its value

_MOST_UNPACKED = 200_000_000
_MOST_COLUMNS = 1000
_MOST_ROWS = 1_048_576


class Wrapped(str):
    """Text that was typed on several lines of one cell."""

    lines: tuple[str, ...]


@dataclass(frozen=True)
class Grid:
    """The lines that hold anything. A worksheet has a `name`, and text a `separator`."""

    lines: tuple[Line, ...]
    name: str | None = None
    separator: str | None = None
    hidden: bool = False


def is_workbook(path: Path) -> bool:
    """By its content, whatever its extension."""
    if not path.is_file():
        return False
    try:
        with path.open("rb") as file:
            start = file.read(4)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if start == b"\xd0\xcf\x11\xe0":
        raise InputError(
            f"{path}: this workbook is in the old .xls format, or has a password. Save it as .xlsx or CSV"
        )
    if start == b"%PDF":
        raise InputError(f"{path}: this is a PDF. Copy the table into a spreadsheet; save it as .xlsx or CSV")
    return start == b"PK\x03\x04"


def text_grids(path: Path) -> Iterator[Grid]:
    """The text split at each separator that it holds, the least likely to be part of a cell first."""
    text = re.sub(r'(?im)^(?:"?sep=."?|```\w*)[ \t]*$', "", read_text(path))
    for separator in filter(text.__contains__, "\t;|,"):
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        lines, number = [], 1
        try:
            for cells in reader:
                if sum(cell.count("\n") for cell in cells[-1:]) > 3 or (cells and cells[-1].endswith("\n")):
                    _require_closed_quote(path, text, number, reader.line_num)
                lines.append((number, tuple(map(_tidy, cells))))
                number = reader.line_num + 1
        except csv.Error:
            raise InputError(f"{path}, line {number}: a cell never ends; close its quotation marks") from None
        yield Grid(_filled(lines), separator=separator)
    for gap in (r"\s{2,}", r"\s+(?![\s(\[])"):
        split = (tuple(map(_tidy, re.split(gap, line.strip()))) for line in text.split("\n"))
        yield Grid(_filled(enumerate(split, start=1)), separator=" ")


def workbook_grids(path: Path) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _MOST_UNPACKED:
                raise InputError(
                    f"{path}: it unpacks to over {_MOST_UNPACKED // 10**6} MB. Save the table alone, as CSV"
                )
        content = path.read_bytes()
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions, which hold no values
            values, formulae = (
                openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=cached).worksheets
                for cached in (True, False)
            )
            return [_worksheet(*pair) for pair in zip(values, formulae, strict=True)]
    except InputError:
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML readers raise
        raise InputError(
            f"{path}: this is not an .xlsx workbook, or is a damaged one. Save it again, as .xlsx or CSV"
        ) from None


def _require_closed_quote(path: Path, text: str, first: int, last: int) -> None:
    if "".join(text.split("\n")[first - 1 : last]).count('"') % 2:
        raise InputError(f"{path}, line {first}: a quotation mark is never closed; close it, or take it out")


def _worksheet(values: Any, formulae: Any) -> Grid:
    for worksheet in (values, formulae):
        worksheet.reset_dimensions()  # programs often state them wrongly
    rows = zip(range(1, _MOST_ROWS + 1), values.iter_rows(), formulae.iter_rows(), strict=False)
    lines = [
        (number, tuple(map(_cell, cells[:_MOST_COLUMNS], written)))
        for number, cells, written in rows
        if cells
    ]
    filled = fill_merged(_filled(lines), _merges(values))
    return Grid(filled, values.title, hidden=values.sheet_state != "visible")


def _merges(worksheet: Any) -> list[Merge]:
    """From the sheet's XML: openpyxl gives them only if it builds every cell that they cover."""
    from openpyxl.utils import range_boundaries

    with worksheet._get_source() as source:
        ranges = re.findall(rb"""<(?:\w+:)?mergeCell\s+ref=["']([$\w:]+)""", source.read())
    bounds = (range_boundaries(text.decode()) for text in ranges)
    return [(a or 1, b or 1, c or _MOST_COLUMNS, d or _MOST_ROWS) for a, b, c, d in bounds]


def _cell(cell: Any, written: Any) -> Cell:
    value = cell.value
    if value is None:
        return UNCOMPUTED if written.data_type == "f" and cell.data_type != "str" else ""
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, bool) or not isinstance(value, int | float) or not math.isfinite(value):
        return _tidy(str(value))
    return as_formatted(value, cell.number_format or "")


def _tidy(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFC", re.sub("[\ufeff\u200b]", "", text))
    tidy = " ".join(text.split())
    if "\n" not in text.strip():
        return tidy
    wrapped = Wrapped(tidy)
    wrapped.lines = tuple(text.strip().splitlines())
    return wrapped


def _filled(lines: Iterable[Line]) -> tuple[Line, ...]:
    return tuple((number, cells) for number, cells in lines if any(cell != "" for cell in cells))
