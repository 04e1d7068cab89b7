"""Making and saving figures. A function that draws one is decorated with `@house_style()`."""

import io
import re
import textwrap
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from wetdeck.geometry.drafts import drafted
from wetdeck.geometry.errors import InputError
from wetdeck.viz.fonts import fit_fonts
from wetdeck.viz.style import PAGE_WIDTH, PAPER, font_file, house_style, one_line

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from PIL.ImageFont import FreeTypeFont

__all__ = [
    "FIGURE_SUFFIXES",
    "LINE_STYLES",
    "figure_bytes",
    "new_figure",
    "save_figure",
    "text_width",
    "wrapped",
]

# Without dates, so that the same result gives the same file.
_METADATA: dict[str, dict[str, Any]] = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}
FIGURE_SUFFIXES = tuple(_METADATA)
LINE_STYLES: tuple[Literal["-", "--", ":", "-."], ...] = ("-", "--", ":", "-.")
_LETTER = 0.6  # ems


def new_figure(height: float, width: float = PAGE_WIDTH, *, arranged: bool = True) -> "Figure":
    """Sizes are in inches. One that is not `arranged` is twice as quick, but its axes are placed by hand."""
    from matplotlib.figure import Figure

    return Figure(figsize=(width, height), layout="constrained" if arranged else None, facecolor=PAPER)


def wrapped(text: str, width: int, lines: int = 3) -> str:
    """Text that may hold a name of any length, broken to fit a title or a key. `width` is in ordinary letters.

    >>> wrapped("Engine room air intake", 12)
    'Engine room\\nair intake'
    """
    width = round(width * min(_LETTER * len(text) / (text_width(text) or 1.0), 1.0)) or 1
    parts = textwrap.wrap(one_line(text), width, break_on_hyphens=False)
    if len(parts) > lines:
        parts[lines - 1 :] = [" ".join(parts[lines - 1 :])[: width - 1] + "…"]
    return "\n".join(parts)


def text_width(text: str, bold: bool = False) -> float:
    """In ems. A character of the Far East, which the font lacks, is taken as a whole one."""
    return sum(_advance(letter, bold) for letter in text)


def figure_bytes(figure: "Figure", suffix: str) -> bytes:
    """The content of a file with one of FIGURE_SUFFIXES. In an SVG, text stays text."""
    import matplotlib

    content = io.BytesIO()
    svg: Any = {"svg.fonttype": "none", "svg.hashsalt": "wetdeck"}
    with house_style(), matplotlib.rc_context(svg):
        fit_fonts(figure)
        figure.savefig(content, format=suffix[1:].lower(), metadata=_METADATA[suffix.lower()])
    if suffix.lower() == ".svg":  # for a reader that lacks the font
        return re.sub(rb"'DejaVu Sans'(, '[^']*')*", rb"\g<0>, Verdana, sans-serif", content.getvalue())
    return content.getvalue()


def save_figure(figure: "Figure", path: Path) -> None:
    """The file appears whole or not at all."""
    if path.suffix.lower() not in FIGURE_SUFFIXES:
        raise InputError(f"{path}: give this file one of the extensions {', '.join(FIGURE_SUFFIXES)}")
    with drafted(path) as draft:
        draft.write_bytes(figure_bytes(figure, path.suffix))


@cache
def _advance(letter: str, bold: bool) -> float:
    return _font(bold).getlength(letter) / 1000 if letter < "\u2e80" else 1.0


@cache
def _font(bold: bool) -> "FreeTypeFont":
    from PIL import ImageFont

    return ImageFont.truetype(font_file(bold), 1000)
