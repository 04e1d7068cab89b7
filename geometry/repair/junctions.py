"""Edges where more than two faces meet: bodies that touch, stray flaps and inner walls."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.repair.mesh import Flags, Mesh, components, groups
from wetdeck.geometry.repair.records import Log, counted, place

__all__ = ["Paired", "note_sheets", "pair_half_edges", "pair_in_layers", "pair_in_order"]

# An open sheet on a junction is a flap if it is flat, or less than this part of the whole surface.
_FLAP = 0.25
_FLAT = 0.98
# The greatest length of edges that may stay unsettled, as a fraction of the size of the mesh.
_TANGLE = 0.1
# Faces lie on each other if their angles round an edge are the same in this many steps to a turn.
_TURN = 3600


@dataclass(frozen=True, eq=False)
class Paired:
    """A mesh and the pairs of half-edges that continue it, with the inner walls and the flaps taken from it."""

    mesh: Mesh
    pairs: Integers
    walls: tuple[Mesh, ...] = ()
    flaps: tuple[Mesh, ...] = ()


def pair_half_edges(mesh: Mesh, log: Log) -> Paired:
    inner: tuple[Mesh, ...] = ()
    dropped: tuple[Mesh, ...] = ()
    while (mesh.uses > 2).any():
        if (pairs := pair_in_order(mesh)) is not None:
            return Paired(mesh, pairs, inner, dropped)
        sheets = mesh.sheets(mesh.pairs)
        pairs, unsettled = _pair_within_sheets(mesh, sheets)
        if len(unsettled) == 0:
            return Paired(mesh, pairs, inner, dropped)
        if (copies := _repeated_panels(mesh, sheets)).any():
            log.add(
                "duplicate",
                "Dropped {}",
                "duplicate panel",
                "m²",
                *_sheet_measures(mesh.only(copies), sheets[copies]),
            )
            mesh = mesh.only(~copies)
            continue
        if (flaps := _flaps(mesh, sheets, unsettled)).any():
            note_sheets(mesh.only(flaps), sheets[flaps], log)
            dropped += tuple(mesh.only(faces) for faces in groups(sheets) if flaps[faces[0]])
            mesh = mesh.only(~flaps)
            continue
        wedges, enclosed, walls = _spaces(mesh)
        if not walls.any():
            return Paired(
                mesh, _pair_round_solid(mesh, pairs, unsettled, wedges[enclosed], log), inner, dropped
            )
        log.add(
            "internal", "Dropped {}", "inner wall", "m²", *_sheet_measures(mesh.only(walls), sheets[walls])
        )
        mesh, inner = mesh.only(~walls), (*inner, mesh.only(walls))
    return Paired(mesh, mesh.pairs, inner, dropped)


def pair_in_order(mesh: Mesh) -> Integers | None:
    """The pairs, if the faces are those of closed bodies written one after another."""
    if (mesh.uses % 2).any():
        return None
    pairs = mesh.by_edge.reshape(-1, 2)
    bodies = mesh.sheets(pairs)
    shared = pairs[mesh.uses[pairs[:, 0]] > 2, 0]
    visits = np.column_stack([mesh.keys[shared], bodies[shared // 3]])
    if np.bincount(bodies).min() < 4 or len(np.unique(visits, axis=0)) < len(visits):
        return None
    return pairs


def pair_in_layers(mesh: Mesh, attempt: int = 0) -> Integers | None:
    """The pairs, if the faces are those of closed bodies, wound outwards, that share edges and faces in any order.

    Going round an edge, each face leads into a body or out of one, and they pair off as brackets do. Of faces
    that lie on each other, that of the larger sheet is taken as the outer; a later `attempt` ranks them otherwise.
    """
    rising = mesh.tails < mesh.heads
    edge = np.unique(mesh.keys, return_inverse=True)[1]
    if not (mesh.uses > 2).any() or np.bincount(edge, 2.0 * rising - 1).any():
        return None
    sheets = mesh.sheets(mesh.pairs)
    sizes = np.bincount(sheets, mesh.areas)
    sizes = np.random.default_rng(attempt).permutation(len(sizes)) if attempt else sizes
    rank = np.repeat(np.argsort(np.argsort(sizes[sheets], kind="stable")), 3)
    angles = np.round(_angles(mesh) / (2 * np.pi) * _TURN) % _TURN
    # A rising half-edge leads out of its body. The inner faces go out first and in last.
    order = np.lexsort((np.where(rising, rank, -rank), ~rising, angles, edge))
    steps = np.where(rising[order], -1, 1)
    layer = np.cumsum(steps) - (steps > 0)
    order, layer = order[by_layer := np.lexsort((layer, edge[order]))], layer[by_layer]
    # Within a layer the faces lead in and out by turns, and the last may close with the first.
    starts = np.flatnonzero(np.diff(edge[order], prepend=-1) | np.diff(layer, prepend=0))
    return np.column_stack([order, _following(order, starts)])[~rising[order]]


def _following(order: Integers, starts: Integers) -> Integers:
    """The next of each item, going round within each run."""
    following = np.roll(order, -1)
    following[np.append(starts[1:], len(order)) - 1] = order[starts]
    return following


def note_sheets(mesh: Mesh, sheets: Integers, log: Log) -> None:
    log.add("flap", "Dropped {} enclosing nothing", "stray flap", "m²", *_sheet_measures(mesh, sheets))


def _sheet_measures(mesh: Mesh, sheets: Integers) -> tuple[Floats, Floats]:
    sheets = np.unique(sheets, return_inverse=True)[1]
    sums = np.column_stack([np.bincount(sheets, column) for column in mesh.triangles.mean(axis=1).T])
    return np.bincount(sheets, mesh.areas).astype(np.float64), sums / np.bincount(sheets)[:, None]


def _twos(labels: Integers) -> Flags:
    """Whether each label, or row of labels, occurs exactly twice."""
    _, inverse, counts = np.unique(labels, axis=0, return_inverse=True, return_counts=True)
    return counts[inverse.ravel()] == 2


def _pair_within_sheets(mesh: Mesh, sheets: Integers) -> tuple[Integers, Integers]:
    """Let a sheet that lies on both sides of an edge run through it. Gives the pairs and what is left to settle."""
    crowded = np.flatnonzero(mesh.uses > 2)
    crowded = crowded[np.lexsort((sheets[crowded // 3], mesh.keys[crowded]))]
    through = _twos(np.column_stack([mesh.keys[crowded], sheets[crowded // 3]]))
    rest = crowded[~through]
    _, edge, counts = np.unique(mesh.keys[rest], return_inverse=True, return_counts=True)
    pairs = np.vstack([mesh.pairs, crowded[through].reshape(-1, 2), rest[counts[edge] == 2].reshape(-1, 2)])
    return pairs, rest[counts[edge] > 2]


def _repeated_panels(mesh: Mesh, sheets: Integers) -> Flags:
    """The faces of flat sheets with the outline of an earlier one, as when a panel is meshed twice."""
    border = np.flatnonzero(mesh.uses != 2)
    outlines = [np.sort(mesh.keys[border[edges]]).tobytes() for edges in groups(sheets[border // 3])]
    copies, counts, seen = np.zeros(len(sheets), dtype=bool), Counter(outlines), set()
    for outline, faces in zip(outlines, groups(sheets), strict=False):
        if outline and counts[outline] > 1:
            corners = mesh.vertices[np.unique(mesh.faces[faces])]
            if np.linalg.svd(corners - corners[0], compute_uv=False)[2] < 1e-6 * mesh.size:
                copies[faces] = outline in seen
                seen.add(outline)
    return copies


def _flaps(mesh: Mesh, sheets: Integers, unsettled: Integers) -> Flags:
    """The faces of open sheets that the junctions can spare: flat ones first, and the smallest first."""
    areas = np.bincount(sheets, mesh.areas)
    is_open = np.bincount(sheets, (mesh.uses == 1).reshape(-1, 3).any(axis=1)) > 0
    _, edge, left = np.unique(mesh.keys[unsettled], return_inverse=True, return_counts=True)
    faces_of, junctions_of = groups(sheets), groups(sheets[unsettled // 3], len(areas))
    candidates = []
    for sheet in np.unique(sheets[unsettled // 3]):
        normals = mesh.vector_areas[faces_of[sheet]]
        facing = np.abs(normals @ normals[mesh.areas[faces_of[sheet]].argmax()]).sum()
        is_flat = facing >= _FLAT * areas[sheet] * mesh.areas[faces_of[sheet]].max()
        if is_open[sheet] and (is_flat or areas[sheet] < _FLAP * areas.sum()):
            candidates.append((not is_flat, areas[sheet], sheet))
    spare = np.zeros(len(areas), dtype=bool)
    for _, _, sheet in sorted(candidates):
        edges = edge[junctions_of[sheet]]
        if (left[edges] > 2).all():
            np.subtract.at(left, edges, 1)
            spare[sheet] = True
    return spare[sheets]


def _spaces(mesh: Mesh) -> tuple[Integers, Flags, Flags]:
    """Divide space by the surface, going round each edge from one face to the next.

    Gives the wedges between faces as pairs of half-edges, whether each wedge is in an enclosed space,
    and the faces that have enclosed space on both sides.
    """
    rising = mesh.tails < mesh.heads
    order = np.lexsort((_angles(mesh), mesh.keys))
    following = _following(order, np.flatnonzero(np.diff(mesh.keys[order], prepend=-1)))
    # Side 2f is the front of face f and 2f + 1 its back. A rising half-edge has its front towards the next.
    sides = 2 * (order // 3) + ~rising[order]
    space = components(2 * len(mesh.faces), sides, 2 * (following // 3) + rising[following])
    cones = np.einsum(
        "ij,ij->i", mesh.vertices[mesh.faces[:, 0]] - mesh.vertices.mean(axis=0), mesh.vector_areas
    )
    volumes = np.bincount(space, np.column_stack([-cones, cones]).ravel() / 3) / mesh.size**3
    has_rim = np.bincount(space[sides], mesh.uses[order] == 1, len(volumes)) > 0
    enclosed = volumes > np.where(has_rim, 1e-9, -1e-9)
    return (
        np.column_stack([order, following]),
        enclosed[space[sides]],
        enclosed[space[0::2]] & enclosed[space[1::2]],
    )


def _angles(mesh: Mesh) -> Floats:
    """The angle of each face about each of its crowded edges, seen along the edge from its lower vertex."""
    crowded = np.flatnonzero(mesh.uses > 2)
    low, high = np.sort([mesh.tails[crowded], mesh.heads[crowded]], axis=0)
    axis = mesh.vertices[high] - mesh.vertices[low]
    wing = mesh.vertices[mesh.faces[crowded // 3].sum(axis=1) - low - high] - mesh.vertices[low]
    first = np.cross(axis, np.eye(3)[np.abs(axis).argmin(axis=1)])
    second = np.cross(axis, first)
    angles = np.zeros(len(mesh.keys))
    angles[crowded] = np.arctan2(
        (wing * second).sum(axis=1), (wing * first).sum(axis=1) * np.linalg.norm(axis, axis=1)
    )
    return angles


def _pair_round_solid(
    mesh: Mesh, pairs: Integers, unsettled: Integers, wedges: Integers, log: Log
) -> Integers:
    """Where solids touch along an edge, pair the faces that have solid between them.

    A short tangle that cannot be settled so is left open, to be judged like any other hole.
    """
    wedges = wedges[np.isin(wedges, unsettled).all(axis=1)]
    doubtful = unsettled[np.bincount(wedges.ravel(), minlength=len(mesh.keys))[unsettled] != 1]
    failed = doubtful[np.unique(mesh.keys[doubtful], return_index=True)[1]]
    tails, heads = mesh.vertices[mesh.tails[failed]], mesh.vertices[mesh.heads[failed]]
    if np.linalg.norm(heads - tails, axis=1).sum() > _TANGLE * mesh.size:
        middles = (tails + heads) / 2
        raise log.refusal(
            f"three or more faces meet along {counted(len(middles), 'edge')}, first at {place(middles[0])}, and "
            "it is not clear which of them are the shell. Export the shell without inner decks and bulkheads.",
            middles,
        )
    return np.vstack([pairs, wedges[~np.isin(mesh.keys[wedges[:, 0]], mesh.keys[failed])]])
