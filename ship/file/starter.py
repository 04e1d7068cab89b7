"""A commented ship file to start from, with guesses at how a mesh lies in its file."""

import os
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import InputError, MeshError
from wetdeck.geometry.loading import MeshFaultError, load_solid
from wetdeck.geometry.placing import AXES, METRES_PER_UNIT, Placing
from wetdeck.ship.keys.faults import as_toml
from wetdeck.ship.keys.schema import FORMAT
from wetdeck.ship.lists.template import SHEETS, template_workbook
from wetdeck.ship.offsets.loading import declared_units, is_table, load_surface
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
perpendiculars = [{aft}, {forward}]  # GUESS: the ends of the mesh. x of the aft and the forward one
# subdivision_length = [{aft}, {forward}]
# breadth = {breadth:.4g}
# bulkhead_deck = {bulkhead_deck}
{bulkheads}# compartment_standard = 2
# passengers = 600
# crew = 40

# [heeling_moments]  # in tonne-metres
# crowding = 600.0
# survival_craft = 120.0
# wind = 150.0

# [stockholm]
# significant_wave_height = 4.0

"""

_BULKHEADS = "# bulkheads = [{first}, {second}]  # x of each main transverse bulkhead, aft first\n"

_TYPED = """\
[[conditions]]  # an example, so that `wetdeck gz` runs. Put in the ship's own
name = "example, not the ship's own"
draught = {draught}
kg = {deck}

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

_LISTED = """\
# [frames]  # with this, any x may be a frame, such as "#34"
# spacing = 0.8

[positions]  # any coordinate may be one of these names
BD = {deck}  # GUESS: the height of the bulkhead deck

[lists]  # the rows in the workbook are examples. Put in the ship's own
file = {workbook}
{sheets}
"""


def write_starter(mesh: Path, path: Path, workbook: Path | None = None) -> None:
    """Write a new file and, beside it, any `workbook` that it names. A file that is there is left as it is."""
    files = _starter(mesh, path, workbook)
    if path.suffix.lower() != ".toml" and not os.path.lexists(path):
        raise InputError(f"{path}: the name of a ship file ends in .toml")
    for each in filter(os.path.lexists, files):
        raise InputError(f"{each}: it is there already, and is never overwritten. Name a new file with -o")
    for each, content in files.items():
        try:
            each.parent.mkdir(parents=True, exist_ok=True)
            with each.open("xb") as file:
                file.write(content)
        except OSError as error:
            raise InputError(
                f"{each}: it cannot be written ({error.strerror}). Name another file with -o"
            ) from None


def _starter(mesh: Path, path: Path, workbook: Path | None) -> dict[Path, bytes]:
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

    breadth = 2 * max(port, -starboard) if placing.mirror else port - starboard
    first, second, deck = figure(aft + length / 3), figure(aft + 2 * length / 3), figure(0.6 * depth)
    text = (_TEMPLATE + (_LISTED if workbook else _TYPED)).format(
        format=FORMAT,
        name=as_toml(mesh.name.partition(".")[0]),
        mesh=as_toml(_path_from(path.parent, mesh)),
        placing="\n".join(
            f"{key} = {as_toml(getattr(placing, key))}  # GUESS: {why}" for key, why in reasons.items()
        ),
        length=length,
        breadth=breadth,
        depth=depth,
        aft=figure(aft),
        forward=figure(forward),
        first=first,
        second=second,
        deck=deck,
        draught=figure(0.35 * depth),
        bulkhead_deck='"BD"' if workbook else deck,
        bulkheads="" if workbook else _BULKHEADS.format(first=first, second=second),
        workbook=as_toml(workbook.name if workbook else ""),
        sheets="\n".join(f'{name.lower()} = "{name}"' for name in SHEETS),
    )
    files = {path: text.encode("utf-8", "replace")}
    return files | ({workbook: template_workbook(aft, length, breadth, depth)} if workbook else {})


def _path_from(folder: Path, mesh: Path) -> str:
    try:
        return Path(os.path.relpath(mesh.parent.resolve() / mesh.name, folder.resolve())).as_posix()
    except ValueError:  # on another drive
        return mesh.resolve().as_posix()


def _closing_guess(mesh: Path, form: HullForm, declared: str | None) -> tuple[Placing, dict[str, str]]:
    """The likeliest guess with which the mesh closes: the open side of a box is all that shows how it lies."""
    if is_table([mesh]):
        placing, reasons = _guess(form, declared, [(np.array(AXES["+x"]), np.array(AXES["+z"]))])
        return placing, reasons | {"forward": "as x in the table", "up": "as z in the table"}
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
