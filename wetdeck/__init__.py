"""Damage stability of ro-ro passenger ships on exact 3D geometry.

    ship = wetdeck.load("ship.toml")
    curve = wetdeck.gz_curve(ship, damage="midship", hw=0.25, heels=range(61))

The names in `__all__` are public and keep working; the modules behind them are not.
"""

from importlib import import_module as _import_module
from pathlib import Path as _Path

__version__ = "0.1.0"

# The wheel carries the layers inside this package; in a checkout they stand beside it.
if not (_Path(__file__).parent / "geometry").is_dir():
    __path__.append(str(_Path(__file__).parent.parent))

# Each name is imported on first use, so that the command line starts quickly.
_HOMES = {
    "_api.ships": ("example", "load"),
    "_api.stability": ("condition", "cross_curves", "equilibrium", "gz_curve", "hydrostatics"),
    "_api.assessments": ("damage", "index", "limits", "stockholm"),
    "_api.checking": ("check", "init"),
    "_api.comparing": ("compare", "simplified_index"),
    "_api.model_testing": ("model_test",),
    "_api.reporting": ("report",),
    "_api.viewing": ("view",),
    "cases.serial": ("to_data",),
    "cases.ship": ("Ship",),
    "geometry.errors": ("InputError", "MeshError", "SolverError", "WetdeckError"),
}
__all__ = sorted(name for names in _HOMES.values() for name in names)


def __getattr__(name: str) -> object:
    for home, names in _HOMES.items():
        if name in names:
            globals()[name] = getattr(_import_module(f"wetdeck.{home}"), name)
            return globals()[name]
    raise AttributeError(f"module 'wetdeck' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
