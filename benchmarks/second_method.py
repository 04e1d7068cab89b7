"""Weight and moments by other means than the kernel's: no tree, no tetrahedra, and in the earth's axes.

Every triangle is cut at the water, and Gauss's theorem is applied with fields that vanish on its surface.
"""

import numpy as np
from scipy.optimize import brentq

from benchmarks.random_ships import RandomShip
from wetdeck.hydro.attitude import Attitude


def under_water(triangles: np.ndarray, surface: float) -> np.ndarray:
    """∫1, ∫x and ∫y over the part of a solid under z = surface."""
    triangles = triangles - (0, 0, surface)
    triangles = triangles[triangles[:, :, 2].min(axis=1) < 0]
    wet = triangles[:, :, 2] < 0
    whole, cut = wet.sum(axis=1) >= 2, ~wet.all(axis=1)
    lone = (wet[cut] != (wet[cut].sum(axis=1) == 2)[:, None]).argmax(axis=1)
    tips = np.take_along_axis(triangles[cut], ((lone[:, None] + np.arange(3)) % 3)[:, :, None], axis=1)
    apex = tips[:, :1]
    tips[:, 1:] = apex + (tips[:, 1:] - apex) * apex[:, :, 2:] / (apex[:, :, 2:] - tips[:, 1:, 2:])
    pieces = np.concatenate([triangles[whole], tips])
    signs = np.concatenate([np.ones(whole.sum()), np.where(apex[:, 0, 2] < 0, 1.0, -1.0)])
    plan_areas = signs * np.cross(pieces[:, 1] - pieces[:, 0], pieces[:, 2] - pieces[:, 0])[:, 2] / 2
    x, y, z = ((pieces + np.roll(pieces, 1, axis=1)) / 2).transpose(2, 0, 1)  # exact for quadratics
    return np.array([plan_areas @ values.mean(axis=1) for values in (z, x * z, y * z)])


def imbalance(ship: RandomShip, attitude: Attitude) -> np.ndarray:
    """Buoyancy less weight, over the weight; then its two moments about G, over weight × length."""
    centre = attitude.to_earth(ship.weight.gravity) * (1, 1, 0)
    placed = [attitude.to_earth(solid.vertices)[solid.faces] - centre for solid in ship.solids]
    total = under_water(placed[0], 0.0) - (ship.weight.volume, 0, 0)
    for space in ship.spaces:
        triangles, surface = placed[space.solid], 0.0
        if space.held is not None:
            surface = _holding(triangles, space.held / space.permeability)
        elif space.on_deck and ship.deck_water:
            surface = max(attitude.to_earth(ship.deck_water.edge)[:, 2].min(), 0.0) + ship.deck_water.height
        total -= space.permeability * under_water(triangles, surface)
    return total / ship.weight.volume / (1, ship.length, ship.length)


def _holding(triangles: np.ndarray, volume: float) -> float:
    heights = triangles[:, :, 2]
    return brentq(lambda z: under_water(triangles, z)[0] - volume, heights.min(), heights.max(), xtol=1e-13)
