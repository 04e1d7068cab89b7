"""The colours and the lettering that pictures and plots share.

Blue against orange is seen by every common kind of colour blindness. Colours that meet in one figure also
differ in lightness, or else in line or marker, so that a grey print loses nothing.
"""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

__all__ = [
    "DAMAGE",
    "DECK_WATER",
    "DPI",
    "FAIL",
    "FLOODWATER",
    "FONT",
    "GRID",
    "HULL",
    "INK",
    "MARGIN_LINE",
    "MUTED",
    "PAGE_WIDTH",
    "PAPER",
    "PASS",
    "SEA",
    "SEA_LINE",
    "SERIES",
    "font_file",
    "house_style",
    "one_line",
    "tint",
]

PAPER = "#ffffff"
INK = "#1b2430"
MUTED = "#667180"
GRID = "#dde2e8"
HULL = "#eceef1"
SEA = "#d9ebf6"
SEA_LINE = "#4a90c2"
FLOODWATER = "#1767a6"  # also anything computed without water on deck
DECK_WATER = "#f0a01e"  # also anything computed with it
DAMAGE = "#b3202c"
MARGIN_LINE = "#cc79a7"
PASS = "#00795a"
FAIL = DAMAGE
SERIES = (FLOODWATER, DECK_WATER, PASS, MARGIN_LINE, INK, "#56b4e9", DAMAGE)

FONT = "DejaVu Sans"  # comes with matplotlib, and has Greek and Cyrillic
DPI = 300
PAGE_WIDTH = 7.0  # inches: the text of an A4 page, so that a figure of this width is printed at its own size


@contextmanager
def house_style() -> Iterator[None]:
    """Make and save matplotlib figures within this. Text is set as typed: `$z$` is no formula."""
    import matplotlib.style
    from matplotlib.rcsetup import cycler

    settings = {
        "font.family": [FONT],
        "font.size": 8,
        "text.parse_math": False,
        "text.color": INK,
        "axes.edgecolor": MUTED,
        "axes.labelcolor": INK,
        "axes.linewidth": 0.6,
        "axes.titlesize": 9,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.prop_cycle": cycler(color=SERIES),
        "grid.color": GRID,
        "grid.linewidth": 0.5,
        "hatch.linewidth": 0.5,
        "legend.frameon": False,
        "legend.fontsize": 7,
        "lines.linewidth": 1.4,
        "savefig.dpi": DPI,
        "xtick.color": MUTED,
        "xtick.labelcolor": INK,
        "xtick.labelsize": 7,
        "ytick.color": MUTED,
        "ytick.labelcolor": INK,
        "ytick.labelsize": 7,
    }
    with matplotlib.style.context(["default", settings]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # `fonts` finds others, or gives a note
        yield


def font_file(bold: bool = False) -> Path:
    """FONT as a file, for libraries other than matplotlib."""
    import matplotlib

    return Path(matplotlib.get_data_path(), "fonts", "ttf", f"DejaVuSans{'-Bold' * bold}.ttf")


def tint(colour: str, strength: float) -> str:
    """A colour thinned with white.

    >>> tint("#000000", 0.25)
    '#bfbfbf'
    """
    return "#" + "".join(f"{round(255 - strength * (255 - part)):02x}" for part in bytes.fromhex(colour[1:]))


def one_line(text: str) -> str:
    """A name with a space for each control character, which no font has."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)
