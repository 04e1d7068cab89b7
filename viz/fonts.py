"""Installed fonts for the letters that the own font lacks, and the note where there is none."""

import unicodedata
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cache, wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, ParamSpec, TypeVar

import numpy as np
from numpy.typing import NDArray

from wetdeck.viz.style import FONT, font_file

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["families_for", "file_for", "fit_fonts", "font_notes", "noting_fonts", "typst_fonts"]

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

_NO_LETTER = 0x0378  # Unicode leaves it free, so a font that has it draws a box for everything
_LETTERS_NAMED = 8
_lettered: ContextVar[set[str]] = ContextVar("lettered")


@dataclass(frozen=True, eq=False)
class Font:
    family: str
    path: Path
    codes: NDArray[np.int32]


def _other_fonts(text: str) -> tuple[Font, ...]:
    """The installed fonts that the text needs beside FONT, the most useful first."""
    lacking = _lacking(text)
    _lettered.get(set()).update(lacking)
    return _cover(lacking)[0]


def families_for(text: str) -> list[str]:
    """For matplotlib, which takes each letter from the first family that has it."""
    return [FONT, *(font.family for font in _other_fonts(text))]


def file_for(text: str, bold: bool = False) -> Path:
    """For VTK, which sets a text in one font."""
    return next((font.path for font in _other_fonts(text)), font_file(bold))


def typst_fonts(text: str) -> tuple[list[str], list[str]]:
    """The families for the text, and where Typst finds them."""
    folders = [font_file().parent, *(font.path.parent for font in _other_fonts(text))]
    return families_for(text), list(dict.fromkeys(map(str, folders)))


def fit_fonts(figure: "Figure") -> None:
    """Give the texts of a finished figure the fonts that they need."""
    from matplotlib.text import Text

    texts = figure.findobj(Text)
    if len(families := families_for("".join(text.get_text() for text in texts))) > 1:
        for text in texts:
            text.set_fontfamily(families)


def font_notes(text: str) -> tuple[str, ...]:
    """One note if no installed font has some of the letters, or else none."""
    missing = sorted(letter for letter in _cover(_lacking(text))[1] if not letter.isspace())
    if not missing:
        return ()
    named = " ".join(missing[:_LETTERS_NAMED]) + " …" * (len(missing) > _LETTERS_NAMED)
    return (
        f"No installed font has some letters of the names ({named}), so pictures and PDF files show boxes in "
        "their place. Install a font that has them, such as Noto Sans CJK for Chinese, Japanese and Korean.",
    )


def noting_fonts(draw: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """The function, with a note added to the `notes` of its result if it drew a letter that no font has."""

    @wraps(draw)
    def noted(*positional: _Arguments.args, **keywords: _Arguments.kwargs) -> _Result:
        letters: set[str] = set()
        token = _lettered.set(letters)
        try:
            result: Any = draw(*positional, **keywords)
        finally:
            _lettered.reset(token)
        notes = font_notes("".join(letters))
        with_notes: _Result = replace(result, notes=(*result.notes, *notes)) if notes else result
        return with_notes

    return noted


def _lacking(text: str) -> frozenset[str]:
    """Control characters are not drawn."""
    letters = (letter for letter in set(text) if not letter.isascii() and ord(letter) not in _own_codes())
    return frozenset(letter for letter in letters if unicodedata.category(letter) not in ("Cc", "Cf", "Cs"))


@cache
def _own_codes() -> frozenset[int]:
    from matplotlib.ft2font import FT2Font

    return frozenset(FT2Font(str(font_file())).get_charmap())


@cache
def _cover(letters: frozenset[str]) -> tuple[tuple[Font, ...], frozenset[str]]:
    """Few fonts that have the letters between them, and the letters that are left."""
    chosen, left = [], np.array([ord(letter) for letter in letters], dtype=np.int32)
    while left.size and _installed():
        found = [np.isin(left, font.codes) for font in _installed()]
        best = int(np.argmax(np.sum(found, axis=1)))
        if not found[best].any():
            break
        chosen.append(_installed()[best])
        _register(chosen[-1])
        left = left[~found[best]]
    return tuple(chosen), frozenset(map(chr, left.tolist()))


@cache
def _installed() -> tuple[Font, ...]:
    """Plain faces first. Matplotlib's own list will not do: it lacks fonts installed since its first run."""
    from matplotlib import font_manager
    from matplotlib.ft2font import FT2Font

    ranked = []
    for path in font_manager.findSystemFonts():
        with suppress(OSError, RuntimeError, ValueError):  # a file that is no font
            face = FT2Font(path)
            codes, name = face.get_charmap(), face.family_name
            if face.scalable and _NO_LETTER not in codes and name != FONT:
                is_plain = face.style_name in ("Regular", "Book", "Normal")
                is_sans = any(word in name for word in ("Sans", "Gothic", "Hei"))
                font = Font(name, Path(path), np.fromiter(codes, np.int32))
                ranked.append(((not is_plain, not is_sans, "Mono" in name, path), font))
    return tuple(font for _, font in sorted(ranked, key=lambda pair: pair[0]))


@cache
def _register(font: Font) -> None:
    """As bold too, since matplotlib complains of a family that has no bold."""
    from matplotlib.font_manager import FontEntry, fontManager

    for weight in (400, 700):
        fontManager.ttflist.append(
            FontEntry(str(font.path), name=font.family, weight=weight, size="scalable")
        )
