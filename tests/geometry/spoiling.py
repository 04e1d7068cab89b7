"""The sample hulls as bare triangles, and ways to spoil them."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest

from wetdeck.geometry.cutting import from_manifold, to_manifold
from wetdeck.geometry.loading import load_solid
from wetdeck.geometry.placing import Placing

SAMPLES = Path(__file__).resolve().parents[2] / "sample_hulls"
RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])


@cache
def sample(name):
    return load_solid([SAMPLES / name / "hull.stl"], Placing()).solid


def refined(solid, times):
    return from_manifold(to_manifold(solid).refine(times))


def binary_stl(triangles, header=b""):
    records = np.zeros(len(triangles), RECORD)
    records["corners"] = triangles
    return header.ljust(80) + len(triangles).to_bytes(4, "little") + records.tobytes()


def text_stl(triangles, name="hull"):
    facet = "facet normal 0 0 0\n outer loop\n" + "  vertex %r %r %r\n" * 3 + " endloop\nendfacet\n"
    return f"solid {name}\n{facet * len(triangles) % tuple(triangles.ravel().tolist())}endsolid {name}\n"


def load(folder, *pieces, **placing):
    """Save each set of triangles as a binary STL file, and load them together."""
    paths = [folder / f"piece{len(list(folder.iterdir())) + number}.stl" for number in range(len(pieces))]
    for path, triangles in zip(paths, pieces, strict=True):
        path.write_bytes(binary_stl(triangles))
    return load_solid(paths, Placing(**placing))


def normals(triangles):
    cross = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    return cross / np.maximum(np.linalg.norm(cross, axis=1, keepdims=True), 1e-300)


def area(triangles):
    cross = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    return np.linalg.norm(cross, axis=1).sum() / 2


def on_plane(triangles, axis, value):
    return (np.abs(triangles[:, :, axis] - value) < 1e-5).all(axis=1)


def within(triangles, low, high):
    centres = triangles.mean(axis=1)
    return ((centres > low) & (centres < high)).all(axis=1)


def some(triangles, count, seed=0):
    chosen = np.zeros(len(triangles), dtype=bool)
    chosen[np.random.default_rng(seed).choice(len(triangles), count, replace=False)] = True
    return chosen


def shuffled(*pieces):
    return np.random.default_rng(0).permutation(np.vstack(pieces))


def quartered(triangles):
    a, b, c = triangles.transpose(1, 0, 2)
    ab, bc, ca = (a + b) / 2, (b + c) / 2, (c + a) / 2
    return np.vstack(
        [np.stack(corners, axis=1) for corners in ((a, ab, ca), (ab, b, bc), (ca, bc, c), (ab, bc, ca))]
    )


def kinds(loaded):
    return {repair.kind for repair in loaded.repairs}


def assert_same(solid, clean, tolerance=1e-6):
    """Volume, centroid and surface area are those of the clean solid, and the solid can be cut."""
    assert to_manifold(solid).volume() == pytest.approx(clean.volume, rel=tolerance)
    assert solid.centroid == pytest.approx(clean.centroid, abs=tolerance * np.ptp(clean.bounds, axis=0).max())
    assert area(solid.triangles) == pytest.approx(area(clean.triangles), rel=10 * tolerance)
