"""Damage stability of ro-ro passenger ships on exact 3D geometry."""

from pathlib import Path

__version__ = "0.1.0"

# The wheel carries the layers inside this package; in a checkout they stand beside it.
if not (Path(__file__).parent / "geometry").is_dir():
    __path__.append(str(Path(__file__).parent.parent))
