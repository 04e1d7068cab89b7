"""The measuring of one variant, from a value that needs no file."""

import hashlib
import importlib
import json
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

import numpy as np

from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.geometry.errors import InputError, SolverError
from wetdeck.geometry.loading import load_surface
from wetdeck.geometry.solid import Solid
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.variants import variant
from wetdeck.studies.design.axes import Values
from wetdeck.studies.design.measures import MEASURES

__all__ = ["Job", "Variant", "code_digest", "invalid", "self_contained"]

_WIND = "<wind>"
_LAYERS = ("geometry", "hydro", "rules", "ship", "cases", "studies")


@dataclass(frozen=True)
class Variant:
    """A measure is None if it was not asked for, or if `reason` says why there is none.

    `meets` says for each measure whether its limit is met; None if that is not shown. It is no verdict on the ship.
    """

    values: Values
    valid: bool = True
    attained: float | None = None
    max_kg: float | None = None
    limiting_hs: float | None = None
    a_amax: float | None = None
    meets: dict[str, bool | None] = field(default_factory=dict)
    reason: str | None = None

    def figure(self, measure: str) -> float | None:
        value: float | None = getattr(self, measure)
        return value


def invalid(ship: Ship, values: Values, error: InputError) -> Variant:
    """With the faults, less the name of the ship with which each one starts."""
    start = f"{ship.source.origin.name}: "
    lines = str(error).splitlines()
    faults = [line.removeprefix(start) for line in lines if line.startswith(start)] or lines
    more = [f"And {len(faults) - 2} more."] * (len(faults) > 2)
    return Variant(values, valid=False, reason=" ".join([*(f"{f.rstrip('.')}." for f in faults[:2]), *more]))


@dataclass(frozen=True)
class Job:
    """All that decides a variant's result, but for its values. `ship` is `self_contained`."""

    ship: Ship
    measures: tuple[str, ...]
    wave_height: float | None

    def run(self, values: Values, workers: Workers) -> Variant:
        found, reasons = Variant(values), []
        try:
            ship = variant(self.ship, {"positions": values})
            sound_notes(ship)
            for name in self.measures:
                found.meets[name] = None
                try:
                    figure = MEASURES[name].take(ship, self.wave_height or 0.0, workers)
                except SolverError as error:
                    reasons.append(f"{MEASURES[name].heading}: {error}")
                    continue
                found.meets[name] = figure.judgement.complies
                vars(found)[name] = None if figure.value is None else float(figure.value)
                reasons += filter(None, [figure.remark, *(doubt.text for doubt in figure.judgement.reasons)])
        except InputError as error:
            return invalid(self.ship, values, error)
        except SolverError as error:
            reasons.append(str(error))
        return replace(found, reason=" ".join(dict.fromkeys(reasons)) or None)

    def digest(self) -> str:
        """It differs if the keys, a mesh, a setting or wetdeck itself does."""
        source = self.ship.source
        keys = [code_digest(), self.measures, self.wave_height, source.typed]
        digest = hashlib.sha256(json.dumps(keys, sort_keys=True, default=str).encode())
        for solid in (*(each.solid for each in self.ship.loaded.values()), *source.solids.values()):
            digest.update(solid.triangles.tobytes())
        for loaded in self.ship.loaded.values():  # a hole that was closed limits the draught
            digest.update(b"".join([loaded.caps.tobytes(), *(p.triangles.tobytes() for p in loaded.patches)]))
        return digest.hexdigest()[:32]


def self_contained(ship: Ship) -> Ship:
    """The same ship with every mesh read, so that neither it nor a variant of it opens a file."""
    source, named = ship.source, ship.data.wind.mesh
    whole = replace(ship, loaded={**ship.loaded, **ship.meshes_read})
    if not named or source.solid(named) is not None:
        return variant(whole, {})
    corners = load_surface(source.meshes(named), ship.placing).reshape(-1, 3)
    solids = {**source.solids, _WIND: Solid(corners, np.arange(len(corners)).reshape(-1, 3))}
    return variant(replace(whole, source=replace(source, solids=solids)), {"wind": {"mesh": _WIND}})


@cache
def code_digest() -> str:
    """Of the code that computes: the number of a version does not change with every correction."""
    digest = hashlib.sha256()
    for layer in _LAYERS:
        folder = Path(importlib.import_module(f"wetdeck.{layer}").__path__[0])
        for path in sorted(folder.rglob("*.py"), key=Path.as_posix):
            digest.update(path.read_text(encoding="utf-8").encode())
    return digest.hexdigest()
