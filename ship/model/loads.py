"""The items of a loading condition: the lightship, weights, and the liquids in tanks."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from wetdeck.geometry.errors import InputError
from wetdeck.rules.liquids import is_slack
from wetdeck.rules.results import HIDDEN
from wetdeck.ship.keys.schema import ConditionEntry, FillingEntry, LightshipEntry
from wetdeck.ship.model.tanks import Tank, worst_consumables

__all__ = ["Load", "fixed_loads", "liquid_loads", "loading_notes"]

_TYPED = 5e-4  # the share by which a typed mass or volume may exceed the capacity


@dataclass(frozen=True)
class Load:
    """One line of the weight table, with the ship upright on an even keel.

    A liquid has a `share` of its tank's capacity. Unless it `shifts` in the solver, its free surface acts
    as a constant moment.
    """

    name: str
    mass: float
    lcg: float
    tcg: float
    kg: float
    share: float | None = None
    volume: float | None = None
    density: float | None = None
    free_surface_moment: float = 0.0
    shifts: bool = False
    solid: int = field(default=0, repr=False, metadata=HIDDEN)  # the tank's place in the ship's forest
    moulded: float = field(default=0.0, repr=False, metadata=HIDDEN)  # the volume under the liquid's surface


def fixed_loads(entry: ConditionEntry, lightship: LightshipEntry | None) -> tuple[Load, ...]:
    light = (
        [Load("Lightship", lightship.mass, lightship.lcg, lightship.tcg, lightship.kg)] if lightship else []
    )
    return (
        *light,
        *(Load(item.name, item.mass, item.lcg, item.tcg, item.kg) for item in entry.weights or ()),
    )


def liquid_loads(entry: ConditionEntry, tanks: Mapping[str, Tank], exact: bool) -> tuple[Load, ...]:
    """A tank at its greatest moment is listed even when it is empty."""
    greatest = set(entry.varying)
    if entry.slack_consumables:
        worst = worst_consumables(tanks.values())
        if not worst:
            raise InputError("slack_consumables needs to know them; give those tanks `contents`")
        greatest.update(*worst.values())
    fillings = entry.fillings or {}
    loads = (
        _liquid(tank, fillings.get(name, 0.0), name in greatest, exact)
        for name, tank in tanks.items()
        if name in fillings or name in greatest
    )
    return tuple(load for load in loads if load.mass or load.free_surface_moment)


def loading_notes(entry: ConditionEntry, loads: tuple[Load, ...], tanks: Mapping[str, Tank]) -> Iterator[str]:
    """IS Code, B 3.1: a condition should allow for the consumables being drawn on."""
    slack = {load.name for load in loads if load.free_surface_moment}
    carried = {tanks[load.name].contents for load in loads if load.share}
    if entry.slack_consumables or entry.free_surface_moment or not carried:
        return
    worst = worst_consumables(tank for tank in tanks.values() if tank.contents in carried)
    if missed := [name for names in worst.values() for name in names if name not in slack]:
        lack = f"has no free surface in {', '.join(missed)}, the worst of their kind of consumable"
    elif not slack:
        lack = "has no slack tank"
    else:
        return
    yield (
        f"The condition {entry.name!r} {lack}. The IS Code, B 3.1, asks for that: set slack_consumables = true, "
        "or list the tanks under varying."
    )


def _liquid(tank: Tank, filling: float | FillingEntry, greatest: bool, exact: bool) -> Load:
    if tank.density is None:
        raise InputError(f"the tank {tank.name!r} has no density; give it one")
    if tank.capacity <= 0:
        raise InputError(f"the tank {tank.name!r} lies outside the hull; correct its bounds")
    share = _share(tank, tank.density, filling)
    part, volume = tank.filled(share), share * tank.capacity
    inertia = tank.greatest_inertia if greatest else tank.net * part.transverse_inertia * is_slack(share)
    return Load(
        tank.name,
        volume * tank.density,
        *(part.centroid or tank.solid.centroid),
        share=share,
        volume=volume,
        density=tank.density,
        free_surface_moment=tank.density * inertia,
        shifts=exact and is_slack(share) and not greatest,
        solid=tank.number,
        moulded=share * tank.solid.volume,
    )


def _share(tank: Tank, density: float, filling: float | FillingEntry) -> float:
    if not isinstance(filling, FillingEntry):
        return filling
    if filling.share is not None:
        return filling.share
    volume = (filling.mass or 0.0) / density if filling.volume is None else filling.volume
    if volume > (1 + _TYPED) * tank.capacity:
        raise InputError(
            f"the tank {tank.name!r} holds {tank.capacity:.6g} m³, or {tank.capacity * density:.6g} t, and is given "
            f"{volume:.6g} m³, or {volume * density:.6g} t; correct the filling"
        )
    return min(volume / tank.capacity, 1.0)
