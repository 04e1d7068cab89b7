"""Closing cracks: welding vertices that nearly meet, and splitting edges at T-junctions.

Only the rims of the surface are touched, so whatever was sound stays as it was.
"""

from itertools import chain, pairwise

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.repair.mesh import Flags, Mesh, components, edge_keys
from wetdeck.geometry.repair.records import Log
from wetdeck.geometry.repair.tidying import is_collapsed, is_repeat

__all__ = ["close_cracks"]

# Up to this fraction of the size of the mesh a gap is mere rounding, and is welded whatever comes of it.
_ROUNDING = 1e-6
_NEIGHBOURS = 6
_VERTICES_AT_ONCE = 100_000


def close_cracks(mesh: Mesh, size: float, log: Log) -> Mesh:
    """Try ever wider gaps, as fractions of `size`, until no rim is left."""
    steps = (
        (_weld, 1e-7),
        (_split_if_enough, 1e-6),
        (_weld, 1e-6),
        (_weld, 1e-5),
        (_weld, 1e-4),
        (_split, 1e-6),
        (_split, 1e-4),
        (_weld, 5e-4),
        (_split, 2e-3),
    )
    for step, fraction in steps:
        rim = _rim(mesh)
        if len(rim) == 0:
            break
        mesh = step(mesh, rim, fraction, size, log)
    return mesh


def _rim(mesh: Mesh) -> Integers:
    """The half-edges with no neighbour, but for those round one missing triangle, which is put back."""
    rim = np.flatnonzero(mesh.uses == 1)
    if len(rim) == 0:
        return rim
    outline = components(len(mesh.vertices), mesh.tails[rim], mesh.heads[rim])[mesh.tails[rim]]
    alone_in_face = np.bincount(rim // 3)[rim // 3] == 1
    is_triangle = (np.bincount(outline) == 3) & (np.bincount(outline, alone_in_face) == 3)
    return rim[~is_triangle[outline]]


def _weld(mesh: Mesh, rim: Integers, fraction: float, size: float, log: Log) -> Mesh:
    ends, cluster = _clusters(mesh, rim, fraction * size)
    points = mesh.vertices[ends]
    members = np.bincount(cluster)
    centres = np.column_stack([np.bincount(cluster, column) for column in points.T]) / members[:, None]
    gaps = np.zeros(len(members))
    np.maximum.at(gaps, cluster, 2 * np.linalg.norm(points - centres[cluster], axis=1))
    leaders = ends[np.unique(cluster, return_index=True)[1]]
    wanted = (members > 1) & (gaps <= 2 * fraction * size)
    while wanted.any():
        number = np.arange(len(mesh.vertices))
        number[ends[wanted[cluster]]] = leaders[cluster[wanted[cluster]]]
        faces = number[mesh.faces]
        faces = faces[~is_collapsed(faces)]
        harmful = wanted & (fraction > _ROUNDING and _crowding(Mesh(mesh.vertices, faces), leaders))
        if not harmful.any():
            vertices = mesh.vertices.copy()
            vertices[leaders[wanted]] = centres[wanted]
            log.add("weld", "Welded {} between vertices", "gap", "m", gaps[wanted], centres[wanted])
            return Mesh(vertices, faces)
        wanted &= ~harmful
    return mesh


def _clusters(mesh: Mesh, rim: Integers, tolerance: float) -> tuple[Integers, Integers]:
    """The vertices of the rim, and for each the number of the cluster that it is near enough to join."""
    from scipy.spatial import cKDTree

    tails, heads = mesh.tails[rim], mesh.heads[rim]
    lengths = np.linalg.norm(mesh.vertices[heads] - mesh.vertices[tails], axis=1)
    # A gap is short beside the edges that meet there; otherwise a finely divided rim would shrivel.
    reach = np.zeros(len(mesh.vertices))
    np.maximum.at(reach, np.concatenate([tails, heads]), np.tile(0.3 * lengths, 2))
    ends = np.flatnonzero(reach)
    points = mesh.vertices[ends]
    tree, edges = cKDTree(points, balanced_tree=False), mesh.keys[mesh.by_edge]
    links = []
    for start in range(0, len(ends), _VERTICES_AT_ONCE):
        chunk = points[start : start + _VERTICES_AT_ONCE]
        distances, others = tree.query(chunk, k=_NEIGHBOURS, distance_upper_bound=tolerance)
        row, rank = np.nonzero(np.isfinite(distances))
        first, second = start + row, others[row, rank]
        near = distances[row, rank] < np.minimum(reach[ends[first]], reach[ends[second]])
        keys = edge_keys(ends[first], ends[second])
        is_edge = edges.take(np.searchsorted(edges, keys), mode="clip") == keys
        links.append(np.array([first, second], dtype=np.int32)[:, near & ~is_edge & (first != second)])
    return ends, components(len(ends), *np.hstack(links))


def _crowding(mesh: Mesh, vertices: Integers) -> Flags:
    """Which of the vertices are at an edge of more than two different faces."""
    local = mesh.only(np.flatnonzero(np.isin(mesh.faces, vertices).any(axis=1)))
    local = local.only(~is_repeat(local.faces))
    crowded = local.uses > 2
    return np.isin(vertices, np.concatenate([local.tails[crowded], local.heads[crowded]]))


def _split_if_enough(mesh: Mesh, rim: Integers, fraction: float, size: float, log: Log) -> Mesh:
    """Splitting moves nothing, so it goes before welding; but only where it leaves little to weld."""
    if len(rim) > mesh.faces.size / 2:
        return mesh
    trial = _split(mesh, rim, fraction, size, Log(log.file))
    return _split(mesh, rim, fraction, size, log) if len(_rim(trial)) < len(rim) / 10 else mesh


def _split(mesh: Mesh, rim: Integers, fraction: float, size: float, log: Log) -> Mesh:
    half_edges, vertices, gaps = _junctions(mesh, rim, fraction * size)
    chains: dict[int, list[int]] = {}
    for half_edge, vertex in zip(half_edges.tolist(), vertices.tolist(), strict=True):
        chains.setdefault(half_edge, []).append(vertex)
    while chains:
        split = _with_splits(mesh, chains)
        useless = _useless_splits(mesh, split, chains)
        if not useless:
            done = np.isin(half_edges, list(chains))
            log.add(
                "t-junction",
                "Closed {}, by width",
                "T-junction",
                "m",
                gaps[done],
                mesh.vertices[vertices[done]],
            )
            return split
        chains = {half_edge: inner for half_edge, inner in chains.items() if half_edge not in useless}
    return mesh


def _junctions(mesh: Mesh, rim: Integers, tolerance: float) -> tuple[Integers, Integers, Floats]:
    """Rim vertices that lie beside a rim edge, in order along each: the half-edge, the vertex and the gap."""
    from scipy.spatial import cKDTree

    ends = np.union1d(mesh.tails[rim], mesh.heads[rim])
    starts = mesh.vertices[mesh.tails[rim]]
    spans = mesh.vertices[mesh.heads[rim]] - starts
    lengths = np.linalg.norm(spans, axis=1)
    found = cKDTree(mesh.vertices[ends]).query_ball_point(starts + spans / 2, lengths / 2)
    edge = np.repeat(np.arange(len(rim)), [len(each) for each in found])
    vertex = ends[np.fromiter(chain.from_iterable(found), dtype=np.int64, count=len(edge))]
    foreign = (mesh.faces[rim[edge] // 3] != vertex[:, None]).all(axis=1) & (lengths[edge] > 0)
    edge, vertex = edge[foreign], vertex[foreign]

    offsets = mesh.vertices[vertex] - starts[edge]
    along = np.einsum("ij,ij->i", offsets, spans[edge]) / lengths[edge] ** 2
    gaps = np.linalg.norm(offsets - along[:, None] * spans[edge], axis=1)
    room = lengths[edge] * np.minimum(np.minimum(along, 1 - along) / 2, 0.1)
    beside = np.flatnonzero(gaps < np.minimum(room, tolerance))
    beside = beside[np.argsort(gaps[beside], kind="stable")]
    nearest = beside[np.unique(vertex[beside], return_index=True)[1]]
    nearest = nearest[np.lexsort((along[nearest], edge[nearest]))]
    return rim[edge[nearest]], vertex[nearest], gaps[nearest]


def _with_splits(mesh: Mesh, chains: dict[int, list[int]]) -> Mesh:
    """The mesh with each chain of vertices let into its half-edge."""
    pieces: dict[int, list[tuple[int, int, int]]] = {}
    for half_edge, inner in chains.items():
        tail, head = int(mesh.tails[half_edge]), int(mesh.heads[half_edge])
        triangles = pieces.setdefault(half_edge // 3, [tuple(mesh.faces[half_edge // 3].tolist())])
        owner = next(each for each in triangles if tail in each and head in each)
        triangles.remove(owner)
        apex = sum(owner) - tail - head
        triangles += [(start, end, apex) for start, end in pairwise([tail, *inner, head])]
    new = np.array(list(chain.from_iterable(pieces.values())))
    return Mesh(mesh.vertices, np.vstack([np.delete(mesh.faces, list(pieces), axis=0), new]))


def _useless_splits(mesh: Mesh, split: Mesh, chains: dict[int, list[int]]) -> set[int]:
    """The half-edges whose splitting closes nothing, or puts a third face on an edge."""
    rim, crowded = set(split.keys[split.uses == 1].tolist()), set(split.keys[split.uses > 2].tolist())
    useless = set()
    for half_edge, inner in chains.items():
        tail, head = mesh.tails[half_edge], mesh.heads[half_edge]
        line, apex = np.array([tail, *inner, head]), mesh.faces[half_edge // 3].sum() - tail - head
        along, across = edge_keys(line[:-1], line[1:]).tolist(), edge_keys(line[1:-1], apex).tolist()
        if rim.issuperset(along) or crowded.intersection(along + across):
            useless.add(half_edge)
    return useless
