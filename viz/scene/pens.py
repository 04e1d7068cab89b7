"""How each thing looks, in 3D and on paper alike, and what the key calls it."""

from dataclasses import dataclass

from wetdeck.viz import style

__all__ = ["PENS", "SYMBOLS", "Pen", "Symbol"]


@dataclass(frozen=True)
class Pen:
    """A line if it has a `width`, in points; else a surface, whose `opacity` is that in 3D."""

    colour: str
    label: str | None = None
    width: float = 0.0
    dashed: bool = False
    opacity: float = 1.0


@dataclass(frozen=True)
class Symbol:
    """`marker` is matplotlib's, and `size` is in points."""

    marker: str
    size: float
    face: str
    edge: str
    label: str | None = None


PENS = {
    "floodwater": Pen(style.FLOODWATER, "Floodwater"),
    "deck water": Pen(style.DECK_WATER, "Water on deck"),
    "sea": Pen(style.SEA, "Sea", opacity=0.6),
    "hull": Pen(style.HULL, opacity=0.25),
    "floodwater edge": Pen("#0b3a61", width=0.35),
    "deck water edge": Pen("#9a5f00", width=0.35),
    "outline": Pen(style.INK, width=0.6),
    "shell": Pen(style.INK, width=1.0),
    "structure": Pen("#a3acb8", width=0.35),
    "barrier": Pen(style.INK, "Barrier", width=1.5),
    "waterline": Pen(style.SEA_LINE, "Waterline", width=0.7),
    "deck edge": Pen(style.INK, "Deck edge", width=0.9),
    "margin line": Pen(style.MARGIN_LINE, "Margin line", width=0.8, dashed=True),
    "damage": Pen(style.DAMAGE, "Damage", width=1.3),
    "damage hatching": Pen(style.DAMAGE, width=0.45),
}

SYMBOLS = {
    "unprotected": Symbol("^", 4.5, style.PAPER, style.INK, "Unprotected opening"),
    "weathertight": Symbol("s", 3.6, style.PAPER, style.INK, "Weathertight opening"),
    "harmless": Symbol("o", 2.8, style.PAPER, style.MUTED, "Opening that does not count"),
    "immersed": Symbol("X", 7.0, style.DAMAGE, style.PAPER, "Immersed opening"),
    "gravity": Symbol("o", 5.0, style.INK, style.PAPER),
    "buoyancy": Symbol("D", 4.2, style.PAPER, style.INK),
}
