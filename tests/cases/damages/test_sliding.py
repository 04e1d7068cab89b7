"""The generated cases of the sample ships against a second method: the damage stepped along their plans."""

import numpy as np
import pytest
import shapely

import wetdeck
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.geometry.cutting import to_manifold

STEP = 0.1


def half_breadths(section, stations):
    """To port, or −∞ where there is nothing."""
    plan = shapely.union_all([shapely.Polygon(ring).buffer(0) for ring in section.to_polygons()])
    lines = shapely.linestrings([[(x, -99), (x, 99)] for x in stations])
    return np.nan_to_num(shapely.bounds(shapely.intersection(plan, lines))[:, 3], nan=-np.inf)


@pytest.mark.parametrize("name", ["ropax", "catamaran"])
def test_every_position_of_the_damage_is_a_case_and_no_other(tmp_path, name):
    ship = wetdeck.load(wetdeck.example(name, tmp_path))
    standard, hull = standard_of(ship), to_manifold(ship.hull)
    stations = np.arange(ship.terminals[0] + STEP / 4, ship.terminals[1], STEP)
    shell = half_breadths(hull.slice(ship.deepest.draught), stations)
    line = (
        np.where(np.isinf(shell), half_breadths(hull.project(), stations), shell)
        - standard.side_damage.penetration
    )
    names = np.array(list(ship.compartments))
    struck = np.array(
        [
            half_breadths(to_manifold(space.solid).project(), stations) > line
            for space in ship.compartments.values()
        ]
    )
    expected = {
        frozenset(names[opened])
        for start in range(len(stations))
        for opened in np.logical_or.accumulate(
            struck[:, start : start + int(standard.side_damage.length / STEP)].T
        )
        if opened.any()
    }
    generated = [damage for damage in standard.generated_damages() if damage.side == "port"]
    assert {frozenset(damage.compartments) - set(damage.cross_flooded) for damage in generated} == expected
