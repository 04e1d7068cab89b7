"""Judging the lid on a hole: a pinhole, a deck, a transom, a guess, or reason to refuse the mesh."""

import numpy as np

from wetdeck.geometry.arrays import Floats, as_point
from wetdeck.geometry.repair.bodies import Body
from wetdeck.geometry.repair.mesh import Flags, Mesh
from wetdeck.geometry.repair.records import Log, MeshFaultError, Patch, figure, place

__all__ = ["judge_hole", "lid_centre", "note_if_small"]

# Fractions of the body's surface: a pinhole, and a single missing triangle, which can be filled in only one way.
_PINHOLE = 5e-4
_TRIANGLE = 5e-3
# The mean width of a crack, as a fraction of the body's size.
_CRACK = 2e-4
# The lowest part of the depth is taken to be under water, and the aftmost part of the length to be the stern.
_UNDER_WATER = 1 / 3
_STERN = 0.15


def lid_centre(lid: Mesh) -> Floats:
    centres = lid.triangles.mean(axis=1)
    return np.average(centres, axis=0, weights=lid.areas if lid.areas.any() else None)


def note_if_small(lid: Mesh, body: Body, log: Log) -> bool:
    """Note a crack or a pinhole, and say whether the hole was one."""
    area, width = float(lid.areas.sum()), lid.mean_width
    if width <= min(_CRACK * np.linalg.norm(np.ptp(body.solid.bounds, axis=0)), lid.rim_length / 200):
        log.add("crack", "Filled {}, by mean width", "crack", "m", width, lid_centre(lid))
    elif area <= body.area * (_TRIANGLE if len(lid.faces) == 1 else _PINHOLE):
        log.add("pinhole", "Filled {}", "pinhole", "m²", area, lid_centre(lid))
    else:
        return False
    return True


def judge_hole(lid: Mesh, body: Body, bounds: Floats, mirrored: bool, log: Log) -> None:
    """Note what a large hole was filled as, or refuse it. `bounds` are those of the whole ship."""
    length, _, depth = np.ptp(body.solid.bounds, axis=0)
    if abs(lid.vector_areas[:, 1].sum()) > length * depth / 4:
        raise _open_side(lid, mirrored, log)
    waterline = bounds[0, 2] + _UNDER_WATER * (bounds[1, 2] - bounds[0, 2])
    transom = (lid.vector_areas[:, 0] < -lid.areas / 2) & (
        lid.triangles[..., 0].max(axis=1) < bounds[0, 0] + _STERN * (bounds[1, 0] - bounds[0, 0])
    )
    deck = _is_deck(lid, ~transom, body, waterline)
    deck_lid, transom_lid, rest = lid.only(deck), lid.only(transom), lid.only(~deck & ~transom)
    if rest.areas.sum() > _PINHOLE * body.area or not (deck | transom).any():
        _patch(rest, waterline, body, log)
    if transom_lid.areas.sum() > 0:
        log.note(
            "transom", "Capped an open transom", 1, transom_lid.areas.sum(), "m²", lid_centre(transom_lid)
        )
    if deck.any():
        log.note("deck", "Capped an open deck", 1, deck_lid.areas.sum(), "m²", lid_centre(deck_lid))
        log.caps.append(deck_lid.triangles)


def _is_deck(lid: Mesh, candidates: Flags, body: Body, waterline: float) -> Flags:
    """The triangles that face up, and the steps between them."""
    _, across, up = lid.vector_areas.T
    plan = up[candidates].sum()
    is_high = lid.triangles[..., 2].min(axis=1) > waterline
    length, breadth, _ = np.ptp(body.solid.bounds, axis=0)
    # Low down, only a broad opening that is level from side to side is a deck and not a gap in the shell.
    is_broad = (plan > length * breadth / 10) & (np.abs(across) < 0.05 * lid.areas)
    level = (up > lid.areas / 2) & (is_high | is_broad)
    step = is_high & (np.abs(across) < 0.7 * lid.areas) & (up > -0.3 * lid.areas)
    return candidates & (level | step) & (plan > lid.areas[candidates].sum() / 2)


def _patch(lid: Mesh, waterline: float, body: Body, log: Log) -> None:
    corners = lid.vertices[np.unique(lid.faces)]
    area, lowest = float(lid.areas.sum()), corners[corners[:, 2].argmin()]
    downward = -lid.vector_areas[:, 2].sum()
    length, breadth, _ = np.ptp(body.solid.bounds, axis=0)
    # A body that stands high on the ship, such as a deckhouse, may well have no floor.
    whole_bottom = downward > length * breadth / 4 and body.solid.bounds[0, 2] < waterline
    if lowest[2] < waterline or whole_bottom:
        where = "the bottom" if downward > area / 2 else "the shell"
        low = " and too low" if lowest[2] < waterline else ""
        remedy = "Close it in the CAD program, or give every file of the shell."
        if whole_bottom:
            remedy += " If it is an open deck, the mesh is upside down: reverse `up`."
        elif lid.vector_areas[:, 0].sum() > area / 2:
            remedy += " If it is an open transom, the mesh is stern first: reverse `forward`."
        raise log.refusal(
            f"there is a hole of {figure(area)} m² in {where} at {place(lid_centre(lid))}, reaching down to "
            f"z = {lowest[2]:.3f} m. It is too large{low} to fill by guesswork. {remedy}",
            corners,
        )
    log.note("hole", "Filled a large hole in the shell by guesswork", 1, area, "m²", lid_centre(lid))
    log.patches.append(Patch(area, as_point(lowest), lid.triangles))


def _open_side(lid: Mesh, mirrored: bool, log: Log) -> MeshFaultError:
    corners = lid.vertices[np.unique(lid.faces)]
    side = lid.only(np.abs(lid.vector_areas[:, 1]) > lid.areas / 2)
    # The keel lies in the centreplane even where the deck is open too.
    low = corners[corners[:, 2] <= corners[:, 2].min() + np.ptp(corners[:, 2]) / 2]
    y = round(float(np.median(low[:, 1])), 3) + 0.0
    if mirrored:
        remedy = "Set `origin` so that the centreplane of the half hull comes to y = 0."
    else:
        remedy = "If it is a half hull, set `mirror = true` (--mirror)"
        remedy += ", with `origin` on its centreplane." if y else "."
    return log.refusal(
        f"the mesh is open along one side, at y = {y:.3f} m, over {figure(side.areas.sum())} m². {remedy} "
        "If the opening is the deck, set `up` to the axis that it faces; if it is a hole, close it.",
        corners,
    )
