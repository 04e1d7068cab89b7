"""How each thing is drawn. The colours of the kinds follow Paul Tol's light scheme, for the colour blind."""

from typing import Any

from wetdeck.viz.plots.arrangement.paper import Paper
from wetdeck.viz.style import FAIL, FLOODWATER, HULL, INK, MUTED, PAPER

__all__ = ["FAULTS", "ITEMS", "KINDS", "LINES", "hatch", "marker"]

KINDS = {
    "roro": ("Ro-ro space", "#f6ebb4"),
    "cargo": ("Cargo", "#eeb070"),
    "machinery": ("Machinery", "#6cc4a8"),
    "accommodation": ("Accommodation", "#ffccd6"),
    "stores": ("Stores", "#c9d655"),
    "tank": ("Tank", "#99ddff"),
    "locked_ballast": ("Locked-in ballast", "#77aadd"),
    "void": ("Void", HULL),
}
# The name, then colour, width and dashes.
LINES: dict[str, tuple[str, tuple[str, float, Any]]] = {
    "bulkhead": ("Main bulkhead", (INK, 1.2, "-")),
    "deck": ("Bulkhead deck", (INK, 1.7, "-")),
    "waterline": ("Deepest waterline", (FLOODWATER, 0.7, (0, (12, 2, 2, 2)))),
    "penetration": ("", ("#4b2a9d", 0.9, (0, (5, 2.5)))),
    "barrier": ("Barrier", ("#8a5a00", 2.6, "-")),
    "duct": ("Cross-flooding duct", (FLOODWATER, 1.8, "-")),
}
# The name, then marker, its face and the colour of its edge and label.
ITEMS = {
    "unprotected": ("Unprotected opening", "^", INK, INK),
    "weathertight": ("Weathertight opening", "D", PAPER, INK),
    "watertight": ("Watertight opening", "s", PAPER, INK),
    "duct": ("", "o", PAPER, FLOODWATER),
    "barrier": ("", "", PAPER, "#8a5a00"),
    "finding": ("Finding", "o", FAIL, FAIL),
    "repair": ("Repair", "s", FLOODWATER, FLOODWATER),
}
FAULTS = ("finding", "repair")


def marker(paper: Paper, x: float, y: float, kind: str, beyond: bool = False) -> None:
    _, shape, face, edge = ITEMS[kind]
    size = paper.size * (0.5 if shape in "Ds" else 0.65)
    paper.axes.plot(x, y, marker="x" if beyond else shape, mfc=face, mec=edge, mew=0.8, ms=size, zorder=5)


def hatch(paper: Paper, shape: Any) -> None:
    """Unassigned volume."""
    paper.areas([shape], PAPER, MUTED, 0.0, hatch="////")
