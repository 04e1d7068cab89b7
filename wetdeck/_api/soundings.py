"""Tank tables."""

from collections.abc import Iterable

from wetdeck._api.arguments import MOST_POINTS, Numbers, number, numbers
from wetdeck._api.stability import require_ship
from wetdeck.geometry.errors import InputError
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.soundings import TankTables, gauge_of, tank_tables, tanks_in

__all__ = ["tanks"]


def tanks(
    ship: Ship,
    tank: str | Iterable[str] | None = None,
    *,
    trim: float = 0.0,
    step: float | None = None,
    soundings: Numbers | None = None,
) -> TankTables:
    """Capacities, and by sounding the volume, centre and free-surface moment: of every tank, or of those named.

    `trim` is in metres, positive by the bow. Give a `step` in metres or the `soundings`; by default a round step.
    """
    known = tanks_in(require_ship(ship))
    names = (
        list(tank)
        if isinstance(tank, Iterable) and not isinstance(tank, str)
        else [tank] * (tank is not None)
    )
    folded = {name.casefold(): found for name, found in known.items()}
    chosen = []
    for name in map(str, names or known):
        if (found := known.get(name) or folded.get(name.casefold())) is None:
            raise ship.unknown("tank", name, known)
        chosen.append(found)
    if step is not None and soundings is not None:
        raise InputError("give a step or soundings, not both")
    if trim := number("trim", trim):
        number("trim", trim, -ship.length, ship.length)
    if step is not None:
        step = number("step", step)
        deepest = max(gauge_of(ship, found, trim).sounding_of(1.0) for found in chosen)
        if step * MOST_POINTS < deepest:
            raise InputError(f"step: give metres, at least {deepest / MOST_POINTS:.2g}")
    levels = None if soundings is None else numbers("soundings", soundings, least=0.0)
    return tank_tables(ship, chosen, trim, step, levels)
