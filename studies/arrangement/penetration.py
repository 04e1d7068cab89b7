"""The line that the statutory side damage reaches, also for a ship file that is not finished."""

from dataclasses import dataclass

import numpy as np

from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.reach import Reach
from wetdeck.cases.damages.statutory import SIDES, penetration_by_cell
from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.sections import edges, outermost, section
from wetdeck.hydro.attitude import Attitude
from wetdeck.rules import solas90
from wetdeck.ship.model.ship import Ship

__all__ = ["PenetrationLine", "penetration_line"]

_CELLS = 600


@dataclass(frozen=True, eq=False)
class PenetrationLine:
    """`y` has a row for each side, with NaN where the damage passes the centreline."""

    name: str
    penetration: float
    x: Floats
    y: Floats


def penetration_line(ship: Ship, waterline: Attitude) -> PenetrationLine:
    """As in the damage cases: from the shell at the waterline, and beyond its ends from the widest point."""
    given = ship.data.method.damage_depth
    if ship.data.high_speed_craft is None and given is None:
        name, penetration = "B/5 line", solas90.damage_depth(ship.breadth)
    else:
        name, penetration = "Penetration line", given or standard_of(ship).side_damage.penetration
    boundaries = np.linspace(ship.hull.bounds[0, 0], ship.hull.bounds[1, 0], _CELLS + 1)
    x, outline = (boundaries[1:] + boundaries[:-1]) / 2, section(ship.hull, waterline.up, waterline.level)
    rows = []
    for side, sign in zip(SIDES, (-1.0, 1.0), strict=True):
        shell = outermost(outline, x, sign)
        shell = np.where(np.isinf(shell), outermost(edges(ship.hull), x, sign), shell)
        reach = Reach(side, (), boundaries, np.zeros(0), np.column_stack([shell, shell]), np.zeros(0), ())
        inner = shell - penetration_by_cell(ship, reach, penetration)
        rows.append(np.where(inner >= 0, sign * inner, np.nan))
    return PenetrationLine(name, penetration, x, np.array(rows))
