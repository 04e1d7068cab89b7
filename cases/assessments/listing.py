"""Every extent of damage that an assessment would try, with nothing solved."""

from collections.abc import Sequence
from dataclasses import dataclass

from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.cases.solving.selection import chosen_damages, every_extent
from wetdeck.ship.keys.frames import Frames
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.variants import with_method

__all__ = ["DamageList", "list_damages"]


@dataclass(frozen=True)
class DamageList:
    """Each case is followed by all its lesser extents. The size of the damage is None if none is generated."""

    ship: str
    standard: str
    damage_length: float | None
    damage_depth: float | None
    cases: tuple[Damage, ...]
    notes: tuple[str, ...]
    frames: Frames | None = None


def list_damages(ship: Ship, names: Sequence[str] | None) -> DamageList:
    if ship.data.high_speed_craft:  # the 2000 Code asks for wind and sea, on which no extent depends
        ship = with_method(ship, wind_pressure=1.0, opening_clearance=0.0)
    standard = standard_of(ship)
    cases = tuple(every_extent(chosen_damages(standard, names)))
    extent = standard.side_damage if any(case.origin == "generated" for case in cases) else None
    length, penetration = (extent.length, extent.penetration) if extent else (None, None)
    return DamageList(ship.name, standard.name, length, penetration, cases, sound_notes(ship), ship.frames)
