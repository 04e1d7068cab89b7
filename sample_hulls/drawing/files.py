"""Mesh files with no date or version in them, so that a mesh drawn again gives the same bytes."""

from collections.abc import Mapping
from pathlib import Path

from wetdeck.geometry.solid import Solid

__all__ = ["write_obj", "write_stl"]


def write_stl(path: Path, solid: Solid) -> Path:
    import trimesh

    mesh = trimesh.Trimesh(solid.vertices, solid.faces, process=False)
    return _write(path, trimesh.exchange.stl.export_stl(mesh))


def write_obj(path: Path, parts: Mapping[str, Solid]) -> Path:
    """Several solids in one file, each a named object."""
    lines, first = [], 1
    for name, solid in parts.items():
        lines.append(f"o {name}")
        lines += ["v {:.5f} {:.5f} {:.5f}".format(*vertex) for vertex in solid.vertices]
        lines += ["f {} {} {}".format(*face) for face in solid.faces + first]
        first += len(solid.vertices)
    return _write(path, "".join(f"{line}\n" for line in lines).encode())


def _write(path: Path, content: bytes) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return path
