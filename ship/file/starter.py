"""A commented ship file to start from, with guesses at how a mesh lies in its file."""

import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import InputError, MeshError
from wetdeck.geometry.loading import MeshFaultError, declared_units, load_solid, load_surface
from wetdeck.geometry.placing import AXES, METRES_PER_UNIT, Placing
from wetdeck.ship.keys.faults import as_toml
from wetdeck.ship.keys.schema import FORMAT
from wetdeck.ship.placing.hull_form import LONGEST_HULL, HullForm, axis_name

__all__ = ["write_starter"]

_FEW_TRIANGLES = 2000  # a finer mesh has shape enough to go by, and is slow to repair several times

_TEMPLATE = """\
# A wetdeck ship file. Lengths are in metres and masses in tonnes, in ship axes:
# x forward, y to port, z up from the baseline.
#
# Each GUESS was made from the shape of the mesh. With them the hull is
# {length:.4g} m long, {breadth:.4g} m wide and {depth:.4g} m high. Correct them against the drawings,
# then run `wetdeck check` on this file.

format = {format}
name = {name}

[hull]
mesh = {mesh}
{placing}
# scale = 40.0  # for a mesh at model scale
# top = {depth:.4g}  # the height at which buoyancy ends, if the mesh goes on above it

# The figures from here on only show the form of each key. Take the # from
# the lines that you need, and put in the ship's own.

[particulars]
# perpendiculars = [{aft}, {forward}]  # x of the aft and the forward one
# subdivision_length = [{aft}, {forward}]
# breadth = {breadth:.4g}
# bulkhead_deck = {deck}
# bulkheads = [{first}, {second}]  # x of each main transverse bulkhead, aft first
# compartment_standard = 2
# passengers = 600
# crew = 40

# [heeling_moments]  # in tonne-metres
# crowding = 600.0
# survival_craft = 120.0
# wind = 150.0

# [stockholm]
# significant_wave_height = 4.0

# [[conditions]]
# name = "deepest"
# draught = {draught}
# kg = {deck}

# A compartment is the part of the hull within its bounds. Its kind is roro, void,
# accommodation, machinery, stores, tank, locked_ballast or cargo.

# [[compartments]]
# name = "Engine room"
# kind = "machinery"
# x = [{first}, {second}]
# deck = "below"

# [[compartments]]
# name = "Car deck"
# kind = "roro"
# deck = "above"

# [[openings]]
# name = "Engine room vent"
# kind = "unprotected"  # or weathertight, or watertight
# position = [{first}, 0.0, {depth:.4g}]
# leads_to = "Engine room"
"""


def write_starter(mesh: Path, path: Path) -> None:
    """Write a new file. One that is there already is left as it is."""
    content = _starter(mesh, path.parent).encode("utf-8", "replace")
    if os.path.lexists(path):
        raise InputError(f"{path}: it is there already, and is never overwritten. Name a new file with -o")
    if path.suffix.lower() != ".toml":
        raise InputError(f"{path}: the name of a ship file ends in .toml")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as file:
            file.write(content)
    except OSError as error:
        raise InputError(
            f"{path}: it cannot be written ({error.strerror}). Name another file with -o"
        ) from None


def _starter(mesh: Path, folder: Path) -> str:
    declared = declared_units(mesh)
    drawn = Placing(units=declared if declared in METRES_PER_UNIT else "m")
    form = HullForm(load_surface([mesh], drawn) / drawn.factor, wound=False)
    if not form.size.all():
        raise MeshError(f"{mesh}: the mesh is flat, so it is not a hull")
    placing, reasons = _closing_guess(mesh, form, declared)
    (aft, starboard, keel), (forward, port, top) = np.sort(placing.apply(form.bounds), axis=0)
    length, depth = forward - aft, top - keel
    digits = 4 - int(np.ceil(np.log10(length)))

    def figure(value: float) -> float:
        return round(float(value), digits + 1) + 0.0

    return _TEMPLATE.format(
        format=FORMAT,
        name=as_toml(mesh.name.partition(".")[0]),
        mesh=as_toml(_path_from(folder, mesh)),
        placing="\n".join(
            f"{key} = {as_toml(getattr(placing, key))}  # GUESS: {why}" for key, why in reasons.items()
        ),
        length=length,
        breadth=2 * max(port, -starboard) if placing.mirror else port - starboard,
        depth=depth,
        aft=figure(aft),
        forward=figure(forward),
        first=figure(aft + length / 3),
        second=figure(aft + 2 * length / 3),
        deck=figure(0.6 * depth),
        draught=figure(0.35 * depth),
    )


def _path_from(folder: Path, mesh: Path) -> str:
    try:
        return Path(os.path.relpath(mesh.parent.resolve() / mesh.name, folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return mesh.resolve().as_posix()


def _closing_guess(mesh: Path, form: HullForm, declared: str | None) -> tuple[Placing, dict[str, str]]:
    """The likeliest guess with which the mesh closes: the open side of a box is all that shows how it lies."""
    likeliest, reasons = _guess(form, declared, form.possible_axes())
    other_ups = [
        up for up in ("+z", "-z", "+y", "-y") if up != likeliest.up and up[1] != likeliest.forward[1]
    ]
    forward = np.array(AXES[likeliest.forward])
    for up in (None, *other_ups) if len(form.triangles) <= _FEW_TRIANGLES else ():
        placing, grounds = (
            (likeliest, reasons) if up is None else _guess(form, declared, [(forward, np.array(AXES[up]))])
        )
        with suppress(MeshFaultError):
            load_solid([mesh], placing)
            if up is not None:
                grounds |= {"forward": reasons["forward"], "up": "with this the mesh can be closed"}
            return placing, grounds
    return likeliest, reasons


def _guess(
    form: HullForm, declared: str | None, possible_axes: list[tuple[Floats, Floats]]
) -> tuple[Placing, dict[str, str]]:
    """A placing, and the ground for each of its keys."""
    units, units_reason = _guess_units(float(form.size.max()), declared)
    forwards, ups = (list(dict.fromkeys(map(axis_name, each))) for each in zip(*possible_axes, strict=True))
    reasons = {
        "units": units_reason,
        "forward": "towards the finer end"
        if len(forwards) == 1
        else f'the ends are alike; or "{forwards[1]}"',
        "up": "by the slope of the shell" if len(ups) == 1 else f'the shape does not tell it from "{ups[1]}"',
    }
    axes = Placing(forward=forwards[0], up=ups[0])
    turned = HullForm(axes.apply(form.triangles))
    (_, starboard, keel), (_, port, _) = turned.bounds
    gap, width = max(starboard, -port), turned.size[1]  # the gap between the mesh and y = 0
    mirror = False
    if not turned.is_symmetrical(1) and abs(gap) < 0.01 * width:
        mirror, reasons["mirror"] = True, "the mesh seems to be half a hull"
    elif 0.1 * width < gap < 3 * width:
        mirror, reasons["mirror"] = True, "the mesh seems to be one hull of two"
    centred = mirror or (turned.is_centred(1) if turned.is_symmetrical(1) else gap < -0.35 * width)
    # A sonar dome, a skeg or a propeller may reach a little under the baseline.
    on_baseline = -0.2 * turned.size[2] <= keel <= 0.01 * turned.size[2]
    point = np.array([0, 0 if centred else turned.middle[1], 0 if on_baseline else keel])
    origin = tuple(float(f"{value:.7g}") + 0.0 for value in axes.apply(np.eye(3)) @ point)
    ground = "puts the lowest point on the baseline" if not on_baseline else "keeps the mesh's baseline"
    reasons["origin"] = f"{ground}. The point of the mesh that becomes 0, 0, 0"
    return replace(axes, units=units, origin=(origin[0], origin[1], origin[2]), mirror=mirror), reasons


def _guess_units(length: float, declared: str | None) -> tuple[str, str]:
    if declared in METRES_PER_UNIT and 0.5 <= length * METRES_PER_UNIT[declared] <= LONGEST_HULL:
        return declared, "the mesh file says so"
    units = "m" if length <= 400 else "ft" if length <= LONGEST_HULL else "mm"
    return units, f"the mesh is {length:,.6g} units long. One of m, cm, mm, in, ft"
