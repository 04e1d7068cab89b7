"""The words that go with a snapshot."""

import math
from dataclasses import dataclass

from wetdeck.cases.flooding.staged import stage_name
from wetdeck.viz.scene.snapshot import Snapshot
from wetdeck.viz.style import one_line

__all__ = ["Caption", "caption_of", "metres"]


@dataclass(frozen=True)
class Caption:
    """`figures` pairs a name with its value. `warnings` are what the reader must not miss."""

    title: str
    subtitle: str
    figures: tuple[tuple[str, str], ...]
    warnings: tuple[str, ...]
    notes: tuple[str, ...]


def metres(value: float, digits: int = 2) -> str:
    """
    >>> metres(-0.5), metres(-0.001)
    ('−0.50 m', '0.00 m')
    """
    return f"{value:z.{digits}f} m".replace("-", "−")


def caption_of(snapshot: Snapshot) -> Caption:
    ship, damage, state = snapshot.ship, snapshot.damage, snapshot.state
    draught, trim = state.attitude.draught_and_trim(ship.perpendiculars) or (None, None)
    figures = [
        ("Draught", "none" if draught is None else metres(draught)),
        ("Trim", "none" if trim is None else _sided(metres(abs(trim)), trim, 0.005, "by bow", "by stern")),
        ("Heel", _sided(f"{abs(state.attitude.heel):.1f}°", state.attitude.heel, 0.05, "to stbd", "to port")),
    ]
    if snapshot.held:
        heel = (
            state.attitude.heel
        )  # GZ is shown positive where it rights the ship; upright, it keeps its sign
        figures.append(("GZ", metres(state.gz * math.copysign(1, heel) if heel else -abs(state.gz), 3)))
    title, notes = "Intact", []
    if damage:
        below = sum(water.volume for water in state.waters if not water.on_deck)
        stage = stage_name(damage)
        final = [
            ("fr", "none" if snapshot.freeboard is None else metres(snapshot.freeboard, 3)),
            ("hw", "none" if snapshot.hw is None else metres(snapshot.hw, 3)),
        ]
        figures += [
            *([] if stage else final),
            ("Floodwater", f"{below * ship.density:,.0f} t"),
            ("Water on deck", f"{state.deck_water_volume * ship.density:,.0f} t"),
        ]
        name = damage.name if damage.origin == "generated" else f"“{damage.name}”"
        title = f"Damage {name}, {damage.side} side" + (f", {stage}" if stage else "")
        extent = f" ({damage.extent})" if damage.parent else ""
        notes.append(f"Flooded{extent}: {'; '.join(damage.compartments)}.")
    if snapshot.hw and snapshot.deck_datum:
        immersed = state.attitude.heights(snapshot.deck_datum) < 0
        where = f"at x = {metres(snapshot.deck_datum[0], 1)}"
        datum = "the sea, as the deck edge is immersed" if immersed else "the lowest point of the deck edge,"
        notes.append(f"hw is measured from {datum} {where}.")
    if damage and snapshot.freeboard is not None and not stage_name(damage):
        notes.append("fr is the least freeboard in way of the damage, at equilibrium without water on deck.")
    warnings = [snapshot.held] if snapshot.held else []
    if drowned := [mark.name for mark in snapshot.marks if mark.kind == "immersed"]:
        warnings.append(f"Immersed: {'; '.join(drowned)}.")
    return Caption(
        one_line(title),
        one_line(f"{ship.name}  ·  condition: {snapshot.condition}"),
        tuple(figures),
        tuple(map(one_line, warnings)),
        tuple(map(one_line, notes)),
    )


def _sided(amount: str, value: float, least: float, positive: str, negative: str) -> str:
    return amount if abs(value) < least else f"{amount} {positive if value > 0 else negative}"
