"""STEP and IGES: exact surfaces as triangles, which are checked against those surfaces."""

import json
import re
from collections import Counter
from dataclasses import replace

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.placing import METRES_PER_UNIT
from wetdeck.geometry.reading.surface import Fit, Surface, cut_short, join

__all__ = ["CAD_FORMATS", "read_cad"]

CAD_FORMATS = {".step": "STEP", ".stp": "STEP", ".iges": "IGES", ".igs": "IGES"}

_MOST_BYTES = 500_000_000
_STRAY = 1e-3  # of the length: how far a mesh may pass its surfaces' box, beside the tolerances
_VOLUME_SHARE = 0.02  # by which a mesh may differ from its solid
_SPECK = 1e-5  # of the file's bounding box: so little, as on a handrail, is only reported


def read_cad(data: bytes, suffix: str, name: str, tolerance: float | None) -> Surface:
    """In the file's own unit. `tolerance` is in metres; without one it follows the size of the surfaces."""
    from wetdeck.geometry.reading.cad_process import tessellation

    kind = CAD_FORMATS[suffix]
    if len(data) > _MOST_BYTES:
        raise MeshError(f"it is larger than the limit of {_MOST_BYTES // 10**6} MB. Export the hull alone.")
    data = data.removeprefix(b"\xef\xbb\xbf")
    (_check_step if kind == "STEP" else _check_iges)(data)
    arrays = tessellation(data, kind, name, tolerance)
    facts = json.loads(str(arrays["facts"]))
    bodies = np.split(arrays["triangles"], arrays["ends"][:-1])
    sides = np.ptp(arrays["boxes"].reshape(-1, 3), axis=0)
    slack = _STRAY * sides.max() + facts["tolerance"] + facts["gaps"]
    pieces, fits = [], []
    for names, triangles, box, volume in zip(
        facts["names"], bodies, arrays["boxes"], arrays["volumes"], strict=True
    ):
        if len(triangles):
            corners = triangles.reshape(-1, 3)
            solid = (float(volume), _volume(triangles)) if volume > 0 else (0.0, 0.0)
            fits.append(Fit(tuple(names), box, np.array([corners.min(0), corners.max(0)]), *solid))
            _check_fit(fits[-1], slack, _SPECK * sides.prod())
            faces = np.arange(len(corners)).reshape(-1, 3)
            pieces.append((names, corners / METRES_PER_UNIT[facts["units"]], faces))
    surface = join(pieces, facts["units"])
    return replace(surface, sure_units=True, tolerance=facts["tolerance"], fits=tuple(fits))


def _volume(triangles: Floats) -> float:
    return abs(float(np.linalg.det(triangles - triangles.mean(axis=(0, 1))).sum())) / 6


def _check_fit(fit: Fit, slack: float, speck: float) -> None:
    where = ", ".join(f"{value:.3f}" for value in fit.box.mean(axis=0))
    body = f"the mesh of the body near ({where}) m"
    stray = float(((fit.mesh_box - fit.box) * [[-1], [1]]).max())
    if not stray <= slack:
        raise MeshError(
            f"{body} lies up to {stray:.3g} m outside its surfaces. "
            "Set a larger `mesh_tolerance`, or rebuild the surfaces in the CAD program."
        )
    if abs(fit.mesh_volume - fit.volume) > max(_VOLUME_SHARE * fit.volume, speck):
        raise MeshError(
            f"{body} holds {fit.mesh_volume:.5g} m³, but the solid holds {fit.volume:.5g} m³. "
            "Set a smaller `mesh_tolerance`, or repair the solid in the CAD program."
        )


def _check_step(data: bytes) -> None:
    """Open CASCADE would read what is left of a damaged file."""
    if b"ISO-10303-21" not in data[:10_000]:
        raise MeshError("it is not STEP: it does not start with ISO-10303-21. Export it again.")
    if b"END-ISO-10303-21" not in data[-10_000:]:
        raise cut_short("it does not end with END-ISO-10303-21")
    bare = re.sub(rb"'[^']*'|/\*.*?(?:\*/|\Z)", b"", data.translate(None, b"\r\n"), flags=re.DOTALL)
    defined = {int(number) for number in re.findall(rb"#(\d{1,18})\s*=", bare)}
    if missing := {int(number) for number in re.findall(rb"#(\d{1,18})", bare)} - defined - {0}:
        raise cut_short(f"it refers to entity #{min(missing)}, which is not in it")
    if b"LENGTH_UNIT" not in bare.upper():
        raise MeshError("it names no unit of length. Export the surfaces again, as STEP AP214 or AP242.")


def _check_iges(data: bytes) -> None:
    """The last record counts those of each section."""
    records = data.rstrip(b"\x1a\x00 \r\n").splitlines()
    if len(records) == 1:
        records = [records[0][start : start + 80] for start in range(0, len(records[0]), 80)]
    if not records or records[0][72:73] not in (b"S", b"G"):
        raise MeshError("it is not IGES in the usual form, with lines of 80 characters. Export it as STEP.")
    counts = re.match(rb"S *\d+G *\d+D *(\d+)P *(\d+)", records[-1])
    if records[-1][72:73] != b"T":
        raise cut_short("its last record is missing")
    found = Counter(record.rstrip()[-8:-7] for record in records)
    if counts and (lost := int(counts[1]) + int(counts[2]) - found[b"D"] - found[b"P"]) > 0:
        raise cut_short(f"{lost:,} of its records are missing")
