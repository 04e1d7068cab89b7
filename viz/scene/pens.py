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
    ticked: bool = False  # on the right of its direction
    hatch: str = ""
    opacity: float = 1.0


@dataclass(frozen=True)
class Symbol:
    """`marker` is matplotlib's, with its `size` in points; `glyph` stands for it in a window."""

    marker: str
    glyph: str
    size: float
    face: str
    edge: str
    label: str | None = None


PENS = {
    "floodwater": Pen(style.FLOODWATER, "Floodwater"),
    "bottom water": Pen(style.tint(style.FLOODWATER, 0.5), "Floodwater, bottom only", hatch="-------"),
    "water on deck": Pen(style.DECK_WATER, "Water on deck"),
    "sea": Pen(style.SEA, "Sea", opacity=0.6),
    "hull": Pen(style.HULL, opacity=0.25),
    "deck": Pen(style.PAPER, opacity=0.14),
    "dry": Pen("#b9a88a", opacity=0.1),
    "dry edge": Pen("#8a7347", "Dry compartment", width=0.5),
    "floodwater edge": Pen("#0b3a61", width=0.45),
    "water on deck edge": Pen("#c27a05", width=0.45),
    "water on deck level": Pen("#c27a05", width=0.6, dashed=True),
    "outline": Pen(style.INK, width=0.45),
    "shell": Pen(style.INK, width=1.0),
    "structure": Pen("#8f99a7", width=0.35),
    "sea rim": Pen(style.tint(style.SEA_LINE, 0.4), width=0.3),
    "waterline": Pen(style.SEA_LINE, "Waterline", width=0.6),
    "deck edge": Pen(style.INK, "Deck edge", width=0.6),
    "margin line": Pen(style.MARGIN_LINE, "Margin line", width=0.7, dashed=True),
    "barrier": Pen(style.INK, "Barrier", width=1.3),
    "damage": Pen(style.DAMAGE, "Damage", width=1.0),
    "damage edge on": Pen(style.DAMAGE, "Damage", width=1.1, ticked=True),
    "damage hatching": Pen(style.DAMAGE, width=0.4),
}

SYMBOLS = {
    "unprotected": Symbol("v", "▽", 4.0, style.PAPER, style.INK, "Unprotected opening"),
    "weathertight": Symbol("D", "◇", 2.9, style.PAPER, style.INK, "Weathertight opening"),
    "harmless": Symbol("o", "∘", 2.4, style.PAPER, style.MUTED, "Opening that does not count"),
    "immersed": Symbol("X", "✖", 7.0, style.DAMAGE, style.PAPER, "Immersed opening"),
    "buoyancy": Symbol("o", "○", 4.6, style.PAPER, style.INK),
    "gravity": Symbol("o", "●", 4.6, style.INK, style.PAPER),
}
