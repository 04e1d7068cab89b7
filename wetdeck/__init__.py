"""Damage stability of ro-ro passenger ships on exact 3D geometry.

    ship = wetdeck.load("ship.toml")
    curve = wetdeck.gz_curve(ship, damage="midship", hw=0.25, heels=range(61))

The names in `__all__` are public and keep working; the modules behind them are not.
"""

from pathlib import Path as _Path
from types import FunctionType as _Function

from lazy_loader import attach_stub as _attach_stub

__version__ = "0.1.0"

# The wheel carries the layers inside this package, and a checkout has links to them. The sdist and a
# checkout without links (git on Windows) have them only beside it.
if not (_Path(__file__).parent / "geometry").is_dir():
    __path__.append(str(_Path(__file__).parent.parent))

# __init__.pyi lists the public names. Each is imported on first use, so that the command line starts quickly.
_imported, __dir__, __all__ = _attach_stub(__name__, __file__)


def __getattr__(name: str) -> object:
    found = _imported(name)
    if not isinstance(found, _Function):
        return found
    from wetdeck._api.guarding import guarded

    globals()[name] = found = guarded(found)  # in place of the bare one, which the loader may have left here
    return found
