"""Which of the IS Code's criteria a ship file has the input for."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from wetdeck.cases.verdicts.verdict import Reason
from wetdeck.ship.model.ship import Ship

__all__ = [
    "NotAssessed",
    "Part",
    "assessed_parts",
    "not_assessed",
    "scope_notes",
    "wind_doubts",
    "wind_notes",
]

Part = Literal["weather", "crowding", "turning"]

_NAMES: dict[Part, str] = {
    "weather": "the weather criterion (IS Code A 2.3)",
    "crowding": "heel from crowding (IS Code A 3.1.1)",
    "turning": "heel in a turn (IS Code A 3.1.2)",
}
_NO_PROFILE = Reason(
    "The wind meets the hull alone, with no superstructure: add `outlines` or `mesh` under [wind].",
    ("wind.outlines",),
)


@dataclass(frozen=True)
class NotAssessed:
    """`keys` are those to add to the ship file, as `table.key`."""

    key: Part
    name: str
    keys: tuple[str, ...]

    @property
    def remedy(self) -> str:
        places = (key.split(".") for key in self.keys)
        return "add " + " and ".join(f"`{key}` under [{table}]" for table, key in places)


def not_assessed(ship: Ship) -> tuple[NotAssessed, ...]:
    return tuple(NotAssessed(part, _NAMES[part], keys) for part, keys in _lacking(ship).items() if keys)


def assessed_parts(ship: Ship) -> set[Part]:
    return {part for part, keys in _lacking(ship).items() if not keys}


def scope_notes(ship: Ship) -> Iterator[str]:
    """For a verdict that takes in the intact criteria only where they are assessed."""
    yield from (f"{part.name} is not assessed: {part.remedy}" for part in not_assessed(ship))
    yield from wind_notes(ship)


def wind_notes(ship: Ship) -> Iterator[str]:
    if "weather" in assessed_parts(ship) and not _has_profile(ship):
        yield "with the wind on the hull alone, as the file has no [wind]"


def _lacks_profile(ship: Ship) -> bool:
    """Passengers need a superstructure, so the wind on the hull alone is milder than the Code's."""
    return {"weather", "crowding"} <= assessed_parts(ship) and not _has_profile(ship)


def wind_doubts(ship: Ship) -> Iterator[Reason]:
    """For a verdict that takes in the weather criterion."""
    if _lacks_profile(ship):
        yield _NO_PROFILE


def _has_profile(ship: Ship) -> bool:
    return bool(ship.data.wind.mesh or ship.data.wind.outlines)


def _lacking(ship: Ship) -> dict[Part, tuple[str, ...]]:
    """The parts that apply to the ship, each with the keys that it lacks."""
    data, particulars = ship.data, ship.data.particulars
    if data.high_speed_craft:
        return {}
    needs: dict[Part, dict[str, object]] = {
        "weather": {
            "weather.bilge": data.weather.bilge,
            "particulars.breadth": particulars.breadth,
            "particulars.bulkhead_deck": particulars.bulkhead_deck,
        }
    }
    if data.heeling_moments.wind is not None and not _has_profile(ship):
        needs["weather"]["wind.outlines"] = None  # that moment stands for a profile that the file lacks
    if particulars.passengers != 0 or data.heeling_moments.crowding:
        given = data.heeling_moments.crowding
        needs["crowding"] = {"particulars.passengers": particulars.passengers if given is None else given}
    if "crowding" in needs or particulars.service_speed is not None:
        needs["turning"] = {"particulars.service_speed": particulars.service_speed}
    return {part: tuple(key for key, value in keys.items() if value is None) for part, keys in needs.items()}
