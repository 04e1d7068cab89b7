"""The report as an A4 PDF, set by Typst. Users' text reaches it as JSON data, never as markup."""

import io
import json
import re
import tempfile
from pathlib import Path

from wetdeck.viz.fonts import typst_fonts
from wetdeck.viz.plots.figure import text_width
from wetdeck.viz.report.document import Document
from wetdeck.viz.report.layout import Data, laid_out

__all__ = ["pdf_of"]

# Points, as in the template.
_TEXT_WIDTH, _GUTTER, _PADDING = 504.0, 16.0, 6.5
_TYPE_SIZE, _SHEET_TYPE_SIZE, _SMALLEST_TYPE = 7.0, 6.5, 6.0
_INDENT, _AIR = 4.0, 3.0  # before text that follows figures; and between figures, if there is room
_TALLEST = {".svg": 670.0, ".png": 335.0}  # two pictures of the ship share a page
_FAIR_COLUMN = 70.0  # smaller type reads better than words wrapped in a narrower one
_FEWEST_ROWS = 4  # of a table, on either side of a page break
_SUSPECTS = b"/Suspects false"
_LONGEST_WORD = 24  # characters: the template lets a longer one break anywhere


def pdf_of(document: Document) -> bytes:
    import typst

    data = laid_out(document)
    for section in data["sections"]:
        size = _SHEET_TYPE_SIZE if section["is_sheet"] else _TYPE_SIZE
        for picture in (part for part in section["parts"] if part["kind"] == "picture"):
            aspect = picture["aspect"] = _aspect(document.figures[picture["name"]])
            picture["width"] = min(_TEXT_WIDTH, _TALLEST[Path(picture["name"]).suffix] * aspect)
        section["parts"] = [fitted for part in section["parts"] for fitted in _fitted(part, size)]
    data["fonts"], font_folders = typst_fonts(json.dumps(data, ensure_ascii=False))
    with tempfile.TemporaryDirectory() as name:
        folder, template = Path(name), Path(__file__).with_name("templates") / "report.typ"
        files = {
            **document.figures,
            "report.json": json.dumps(data).encode(),
            "report.typ": template.read_bytes(),
        }
        for file, content in files.items():
            (folder / file).write_bytes(content)
        pdf = typst.compile(str(folder / "report.typ"), root=name, font_paths=font_folders)
    # The entry only repeats the default, and Poppler warns of it. Blanks keep every offset in the file.
    return pdf.replace(b"/Marked true" + _SUSPECTS, b"/Marked true" + b" " * len(_SUSPECTS))


def _aspect(content: bytes) -> float:
    """The width of a PNG or of one of the report's SVGs, over its height."""
    from PIL import Image

    if box := re.search(rb'viewBox="0 0 ([\d.]+) ([\d.]+)"', content[:1000]):
        return float(box[1]) / float(box[2])
    width, height = Image.open(io.BytesIO(content)).size
    return width / height


def _fitted(part: Data, size: float) -> list[Data]:
    """Tables get the widths of their columns. One too wide even in small type is cut into several."""
    if part["kind"] == "beside":
        width = (_TEXT_WIDTH + _GUTTER) / len(part["parts"]) - _GUTTER
        if any(_needed(table, size) > width for table in part["parts"]):
            return [fitted for table in part["parts"] for fitted in _fitted(table, size)]
        return [part | {"parts": [_with_widths(table, size, width) for table in part["parts"]]}]
    if part["kind"] != "table":
        return [part]
    if _needed(part, _SMALLEST_TYPE) > _TEXT_WIDTH and (count := len(part["columns"])) > 2:
        halves = (range(count // 2 + 1), (0, *range(count // 2 + 1, count)))
        return [fitted for half in halves for fitted in _fitted(_columns_of(part, list(half)), size)]
    roomy = _needed(part, size, _FAIR_COLUMN) <= _TEXT_WIDTH
    return [_with_widths(part, size if roomy else _SMALLEST_TYPE, _TEXT_WIDTH)]


def _columns_of(table: Data, places: list[int]) -> Data:
    rows = [row | {"texts": [row["texts"][at] for at in places]} for row in table["rows"]]
    return table | {"columns": [table["columns"][at] for at in places], "rows": rows, "linked": 0}


def _needed(table: Data, size: float, wrapping: float = 0.0) -> float:
    """Its width if no column that wraps is narrower than `wrapping`, or than its longest word."""
    return sum(max(least, min(most - _AIR, wrapping)) for least, most in _column_widths(table, size))


def _with_widths(table: Data, size: float, room: float) -> Data:
    """Short columns get all that they want. Long ones share the rest, and wrap."""
    bounds = _column_widths(table, size)
    headed = [
        max(most, size * text_width(column["heading"], bold=True) + _PADDING + _INDENT)
        for (_, most), column in zip(bounds, table["columns"], strict=True)
    ]
    wanted = headed if sum(headed) <= room else [most for _, most in bounds]
    if sum(wanted) <= room:
        widths = [width + (room - sum(wanted)) / len(wanted) for width in wanted]
    else:
        caps = range(int(room), 0, -2)
        trials = ([max(least, min(most, cap)) for least, most in bounds] for cap in caps)
        widths = next((trial for trial in trials if sum(trial) <= room), [least for least, _ in bounds])
    letters = sum(len(text) for row in table["rows"] for text in row["texts"])
    may_break = len(table["rows"]) > 12 or letters > 1500
    return table | {"size": size, "widths": widths, "may_break": may_break, "kept": _kept_together(table)}


def _kept_together(table: Data) -> list[int]:
    """The rows in groups that no page break parts: the first few, the last few, and each between them alone."""
    lengths = [sum(map(len, row["texts"])) for row in table["rows"]]
    if sum(lengths[:_FEWEST_ROWS]) + sum(lengths[-_FEWEST_ROWS:]) > 2000:  # a group might not fit on a page
        return [1] * len(lengths)
    between = len(lengths) - 2 * _FEWEST_ROWS
    return [len(lengths)] if between < 0 else [_FEWEST_ROWS, *[1] * between, _FEWEST_ROWS]


def _column_widths(table: Data, size: float) -> list[tuple[float, float]]:
    """For each column, the width of its longest word and that of its longest cell."""
    widths = []
    for at, column in enumerate(table["columns"]):
        texts = {row["texts"][at] for row in table["rows"]}
        heading = max(text_width(word, bold=True) for word in (*column["heading"].split(), column["unit"]))
        words = {
            word[: _LONGEST_WORD // 2] if len(word) > _LONGEST_WORD else word
            for t in texts
            for word in t.split()
        }
        least = max(heading, *map(text_width, words), text_width("FAIL", bold=True) * ("FAIL" in texts))
        most = max(least, *map(text_width, texts))
        padding = _PADDING + _INDENT * (
            at > 0 and table["columns"][at - 1]["numeric"] and not column["numeric"]
        )
        widths.append((size * least + padding, size * most + padding + _AIR * column["numeric"]))
    return widths
