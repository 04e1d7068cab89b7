"""Draws the samples' meshes and workbook. `python -m wetdeck.sample_hulls.drawing` writes them anew."""

from pathlib import Path

from wetdeck.sample_hulls.drawing import barge, catamaran, ferry, ferry_lists, ropax
from wetdeck.sample_hulls.drawing.files import write_obj, write_stl, write_workbook

__all__ = ["draw"]


def draw(root: Path) -> list[Path]:
    """Write every mesh and workbook into its ship's folder under `root`, and return the files."""
    return [
        write_stl(root / "ferry/hull.stl", ferry.hull()),
        write_stl(root / "ferry/superstructure.stl", ferry.superstructure()),
        write_workbook(root / "ferry/lists.xlsx", ferry_lists.SHEETS),
        write_stl(root / "ropax/hull.stl", ropax.hull()),
        write_stl(root / "ropax/superstructure.stl", ropax.superstructure()),
        write_stl(root / "ropax/casing.stl", ropax.casing()),
        write_obj(root / "ropax/tanks.obj", ropax.tanks()),
        write_stl(root / "barge/hull.stl", barge.hull()),
        write_stl(root / "catamaran/hull.stl", catamaran.hull()),
        write_stl(root / "catamaran/superstructure.stl", catamaran.superstructure()),
    ]
