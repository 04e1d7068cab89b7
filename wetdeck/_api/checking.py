"""Checking a ship."""

from wetdeck._api.outputs import output_path
from wetdeck._api.ships import PathLike
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.writing import WRITTEN_SUFFIXES, write_solids
from wetdeck.ship.checks.check import ShipCheck, check_ship
from wetdeck.ship.keys.placing import placing_of
from wetdeck.ship.keys.source import ShipSource
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.offsets.loading import load_surface
from wetdeck.studies.arrangement.views import arrangement_of
from wetdeck.viz import faults
from wetdeck.viz.fonts import noting_fonts
from wetdeck.viz.plots.arrangement.sheet import arrangement_figure
from wetdeck.viz.plots.figure import save_figure

__all__ = ["check", "draw_refusal"]


@noting_fonts
def check(
    ship: Ship,
    *,
    output: PathLike | None = None,
    write_hull: PathLike | None = None,
    write_compartments: PathLike | None = None,
) -> ShipCheck:
    """The repairs, the compartments, and every fault found in setting them against the hull.

    `output` is a drawing of the arrangement, with its faults: PNG, SVG or PDF. The other two take the
    repaired hull and the cut compartments, in ship axes and metres: STL, OBJ or VTU.
    The ship's own files are never written over.
    """
    picture = output_path(ship.source, output)
    hull_file = output_path(ship.source, write_hull, WRITTEN_SUFFIXES)
    compartments_file = output_path(ship.source, write_compartments, WRITTEN_SUFFIXES)
    if hull_file and compartments_file and hull_file.resolve() == compartments_file.resolve():
        raise InputError(f"{hull_file}: the hull and the compartments each need a file of their own")
    result = check_ship(ship)
    if compartments_file:
        solids = {space.name: space.solid for space in result.compartments if space.centre is not None}
        if not solids:
            raise InputError(f"{ship.label}: there are no compartments to write; add [[compartments]]")
        write_solids(compartments_file, solids)
    if hull_file:
        write_solids(hull_file, {"hull": ship.hull})
    if picture:
        save_figure(arrangement_figure(arrangement_of(ship, result)), picture)
    return result


def draw_refusal(source: ShipSource, refusal: InputError, output: PathLike) -> bool:
    """Draw a hull that was refused, as it was read and placed. False if it cannot even be read."""
    picture, entry = output_path(source, output), source.data.hull
    if entry is None or picture is None:
        return False
    try:
        paths = source.meshes(entry.mesh)
        triangles = load_surface(paths, placing_of(entry, paths))
    except InputError:
        return False
    save_figure(faults.draw_refusal(source.data.name or source.origin.name, triangles, refusal), picture)
    return True
