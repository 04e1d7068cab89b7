"""The sound keys of a faulty file, set against the mesh's bounds so that those faults are listed too."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from wetdeck.geometry.errors import InputError
from wetdeck.ship.keys.faults import Fault, Keys, Location
from wetdeck.ship.keys.paths import find_file
from wetdeck.ship.keys.placing import placing_of
from wetdeck.ship.keys.relations import tables
from wetdeck.ship.keys.schema import ConditionEntry, HullEntry, Particulars, ShipFile
from wetdeck.ship.placing.contradictions import contradictions

__all__ = ["faults_against_mesh"]


def faults_against_mesh(keys: Keys, faults: Sequence[Fault], folder: Path) -> Iterator[Fault]:
    """Nothing unless [hull] is beyond doubt and its mesh can be read. Refused keys are expected as None."""
    from wetdeck.ship.offsets.loading import load_surface

    if not keys.get("hull") or any(fault.location[:1] in ((), ("hull",)) for fault in faults):
        return
    hull = HullEntry(**keys["hull"])
    paths = [find_file(folder, name) for name in ([hull.mesh] if isinstance(hull.mesh, str) else hull.mesh)]
    try:
        points = load_surface(paths, placing_of(hull, paths)).reshape(-1, 3)
    except InputError:
        return
    wrong = {fault.location[:depth] for fault in faults for depth in (2, 3)}
    sound: dict[Location, Keys] = {
        location: {key: value for key, value in entry.items() if (*location, key) not in wrong}
        for location, entry in tables(keys)
    }
    conditions = (sound.get(("conditions", index), {}) for index in range(len(keys.get("conditions") or ())))
    data = ShipFile.model_construct(
        format=1,
        hull=hull,
        particulars=Particulars.model_construct(**sound.get(("particulars",), {})),
        conditions=tuple(ConditionEntry.model_construct(**condition) for condition in conditions),
    )
    yield from contradictions(data, np.array([points.min(axis=0), points.max(axis=0)]))
