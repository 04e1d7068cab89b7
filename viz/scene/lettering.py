"""Text in a window."""

import textwrap
from typing import Any

import pyvista
from vtkmodules.vtkCommonCore import VTK_FONT_FILE
from vtkmodules.vtkRenderingCore import vtkCoordinate, vtkTextActor

from wetdeck.viz import style
from wetdeck.viz.fonts import file_for

__all__ = ["as_typed", "from_top", "shortened", "text_actor", "wrapped"]

_LETTER_WIDTH = 0.56  # of the font's size, on average


def as_typed(words: str) -> str:
    """VTK would set `$z$` as a formula and `a|b` as a table, so the one is escaped and the other replaced."""
    return words.replace("$", r"\$").replace("|", "∣")


def text_actor(words: str, size: int, colour: str = style.INK, bold: bool = False) -> Any:
    actor = vtkTextActor()
    actor.SetInput(as_typed(words))
    font = actor.GetTextProperty()
    font.SetFontFamily(VTK_FONT_FILE)
    font.SetFontFile(str(file_for(words, bold)))
    font.SetFontSize(size)
    font.SetColor(pyvista.Color(colour).float_rgb)
    return actor


def from_top(actor: Any, left: int, down: int) -> Any:
    """Placed by pixels from the top left corner of its viewport."""
    actor.GetTextProperty().SetVerticalJustificationToTop()
    corner = vtkCoordinate()
    corner.SetCoordinateSystemToNormalizedViewport()
    corner.SetValue(0.0, 1.0)
    actor.GetPositionCoordinate().SetReferenceCoordinate(corner)
    actor.SetPosition(left, -down)
    return actor


def wrapped(words: str, size: int, width: int) -> list[str]:
    """Lines that fit about `width` pixels."""
    return textwrap.wrap(words, max(int(width / (_LETTER_WIDTH * size)), 8))


def shortened(words: str, size: int, width: int) -> str:
    """Without its middle if it is too wide, since names often differ only at their ends.

    >>> shortened("Departure, full load", 10, 62)
    'Depar… load'
    """
    most, words = max(int(width / (_LETTER_WIDTH * size)), 5), style.one_line(words)
    return words if len(words) <= most else f"{words[: most // 2]}…{words[-((most - 1) // 2) :]}"
