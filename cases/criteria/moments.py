"""The heeling moments of crowding, survival craft and wind."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from wetdeck.geometry.loading import load_surface
from wetdeck.geometry.sections import profile, shadow
from wetdeck.rules import solas90
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

if TYPE_CHECKING:
    from shapely import Geometry

__all__ = ["HeelingMoments", "WindMoment", "crowding_moment", "heeling_moments", "lateral_areas"]

WindMoment = Callable[[float, float, float], float]  # of lateral area, the height of its centre, and draught

_GIVEN = "given in the ship file"
_FAR = 1e7


@dataclass(frozen=True)
class HeelingMoments:
    """In t·m, each to the side where it is greater. Each `_basis` says where the figure comes from."""

    condition: str
    crowding: float
    crowding_basis: str
    survival_craft: float
    survival_craft_basis: str
    wind: float
    wind_basis: str

    @property
    def greatest(self) -> float:
        return max(self.crowding, self.survival_craft, self.wind)


def heeling_moments(
    ship: Ship, condition: str, draught: float, trim: float, wind_moment: WindMoment
) -> HeelingMoments:
    given = ship.data.heeling_moments
    crowding = _crowding(ship) if given.crowding is None else None
    craft = _survival_craft(ship) if given.survival_craft is None else None
    wind = _wind(ship, draught, trim, wind_moment) if given.wind is None else None
    return HeelingMoments(
        condition,
        *(crowding or (given.crowding or 0.0, _GIVEN)),
        *(craft or (given.survival_craft or 0.0, _GIVEN)),
        *(wind or (given.wind or 0.0, _GIVEN)),
    )


def crowding_moment(ship: Ship) -> float:
    given = ship.data.heeling_moments.crowding
    return _crowding(ship)[0] if given is None else given


@derived
def _crowding(ship: Ship) -> tuple[float, str]:
    """Passengers fill the deck areas from one side inwards, on all decks at once, as far as the centreline."""
    import shapely
    from scipy.optimize import brentq

    passengers = ship.data.particulars.passengers
    if passengers is None:
        raise ship.source.error(
            ("particulars", "passengers"),
            "the moment of crowding needs it; add `passengers` under [particulars], or `crowding` in t·m "
            "under [heeling_moments]",
        )
    if passengers == 0:
        return 0.0, "no passengers"
    areas = [shapely.Polygon(area.plan) for area in ship.data.passenger_areas if area.plan]
    areas += [
        shapely.box(area.x[0], area.y[0], area.x[1], area.y[1])
        for area in ship.data.passenger_areas
        if area.x and area.y and not area.plan
    ]
    if not areas:
        half_breadth = float(abs(ship.whole_hull.bounds[:, 1]).max())
        basis = f"no [[passenger_areas]] in the file, so all {passengers} are taken to stand at the side"
        return passengers * solas90.PERSON * half_breadth, basis
    needed = passengers / solas90.PERSONS_PER_SQUARE_METRE

    def moment_to(sign: float) -> float:
        def beyond(offset: float) -> list["Geometry"]:
            return list(shapely.intersection(areas, shapely.box(-_FAR, sign * offset, _FAR, sign * _FAR)))

        def surplus(offset: float) -> float:
            return sum(part.area for part in beyond(offset)) - needed

        widest = float(abs(shapely.total_bounds(areas)[[1, 3]]).max())
        offset = brentq(surplus, 0.0, widest, xtol=1e-10) if surplus(0.0) > 0 else 0.0
        load = solas90.PERSON * solas90.PERSONS_PER_SQUARE_METRE
        return sum(load * part.area * abs(part.centroid.y) for part in beyond(offset) if part.area)

    room = sum(area.area for area in areas)
    if room < needed:
        raise ship.source.error(
            ("passenger_areas",),
            f"they cover {room:.0f} m², and {passengers} passengers need {needed:.0f} m²; add the other areas",
        )
    return max(moment_to(1.0), moment_to(-1.0)), f"{passengers} passengers of 75 kg, 4 to the m²"


def _survival_craft(ship: Ship) -> tuple[float, str]:
    """All craft on one side swung out and full; those on the other stay stowed."""
    if not ship.data.survival_craft:
        return 0.0, "no [[survival_craft]] in the file"
    moments = [
        sum(
            sign
            * (
                craft.mass * (craft.launch_y - craft.stowed_y)
                + craft.persons * solas90.PERSON * craft.launch_y
            )
            for craft in ship.data.survival_craft
            if sign * craft.launch_y > 0
        )
        for sign in (1.0, -1.0)
    ]
    return max(moments), "the craft of one side swung out, fully loaded"


def lateral_areas(ship: Ship, draught: float, trim: float) -> tuple["Geometry", "Geometry"]:
    """The ship's profile in x and z, above and below an upright waterline."""
    import shapely

    outline = _wind_profile(ship)
    aft, _, forward, top = outline.bounds
    middle, slope = sum(ship.perpendiculars) / 2, trim / ship.length
    waterline = [(x, draught + slope * (x - middle)) for x in (aft - 1, forward + 1)]
    sky = top + abs(slope) * (forward - aft) + 1
    air = shapely.Polygon([*waterline, (forward + 1, sky), (aft - 1, sky)])
    return outline.intersection(air), outline.difference(air)


def _wind(ship: Ship, draught: float, trim: float, wind_moment: WindMoment) -> tuple[float, str]:
    dry, _ = lateral_areas(ship, draught, trim)
    basis = f"{dry.area:.0f} m² centred {dry.centroid.y:.2f} m above the baseline"
    if not (ship.data.wind.mesh or ship.data.wind.outlines):
        basis += "; the hull alone, as the file has no [wind]"
    return wind_moment(dry.area, dry.centroid.y, draught), basis


@derived
def _wind_profile(ship: Ship) -> "Geometry":
    import shapely

    wind = ship.data.wind
    parts = [profile(ship.whole_hull), *(shapely.Polygon(outline) for outline in wind.outlines)]
    if wind.mesh:
        solid = ship.source.solid(wind.mesh)
        triangles = solid.triangles if solid else load_surface(ship.source.meshes(wind.mesh), ship.placing)
        parts.append(shadow(triangles, (0, 2)))
    return shapely.union_all(parts)
