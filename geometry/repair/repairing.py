"""The steps of repair, the gentlest first."""

from collections.abc import Iterator
from contextlib import suppress
from copy import deepcopy

from wetdeck.geometry.repair.bodies import find_bodies
from wetdeck.geometry.repair.cracks import close_cracks
from wetdeck.geometry.repair.junctions import Paired, pair_half_edges, pair_in_layers
from wetdeck.geometry.repair.mesh import Mesh
from wetdeck.geometry.repair.mirroring import add_mirror_image, refuse_closed_half
from wetdeck.geometry.repair.records import Log, MeshFaultError, counted
from wetdeck.geometry.repair.sorting import check_flaps, check_walls, sort_bodies
from wetdeck.geometry.repair.tidying import drop_collapsed, drop_duplicates
from wetdeck.geometry.repair.uniting import unite_bodies
from wetdeck.geometry.repair.winding import wound_outwards
from wetdeck.geometry.solid import Solid

__all__ = ["repair"]

# Faces that lie on each other can be shared out among their bodies in several ways. A fine mesh gets fewer tries.
_ATTEMPTS, _FACES_TO_RETRY = 12, 200_000


def repair(mesh: Mesh, mirror: bool, compartment: bool, log: Log) -> tuple[Solid, Log]:
    """The closed solid that a welded mesh in ship axes stands for, and the log of how it was reached."""
    corners = mesh.vertices
    mesh = drop_collapsed(mesh, log)
    if mirror and mesh.areas.any():
        mesh = add_mirror_image(mesh, log)
    if not mesh.areas.any():
        raise log.refusal("the surface encloses no volume. Export a closed solid.", corners)
    second_log = deepcopy(log)
    try:
        return _solid(_closed_up(mesh, log), mirror, compartment, log), log
    except MeshFaultError:
        # Faces that seemed duplicates or inner walls may be those of whole bodies that lie in each other.
        for paired in _as_whole_bodies(mesh):
            with suppress(MeshFaultError):
                log = deepcopy(second_log)
                return _solid(paired, mirror, compartment, log), log
        raise


def _as_whole_bodies(mesh: Mesh) -> Iterator[Paired]:
    if (pairs := pair_in_layers(mesh)) is not None:
        yield Paired(mesh, pairs)
    if (wound := wound_outwards(mesh)) is not None:
        for attempt in range(min(_ATTEMPTS, 1 + _FACES_TO_RETRY // len(mesh.faces))):
            if (pairs := pair_in_layers(wound, attempt)) is not None:
                yield Paired(wound, pairs)


def _closed_up(mesh: Mesh, log: Log) -> Paired:
    mesh = drop_duplicates(mesh, log)
    if (mesh.uses == 1).any():
        mesh = drop_duplicates(close_cracks(mesh, mesh.size, log), log)
    return pair_half_edges(mesh, log)


def _solid(paired: Paired, mirror: bool, compartment: bool, log: Log) -> Solid:
    mesh = paired.mesh
    bodies, flat_sheets = find_bodies(mesh, paired.pairs)
    kept = sort_bodies(mesh, bodies, flat_sheets, mirror, log)
    check_walls(paired.walls, kept, mesh.size, log)
    check_flaps(paired.flaps, kept, mesh.size, log)
    solid = unite_bodies(kept, compartment, log)
    if not (mirror or compartment):
        refuse_closed_half(solid, log)
    if len(kept) > 1 and {"flap", "fitting"} & {repair.kind for repair in log.repairs()}:
        largest = max(kept, key=lambda body: body.solid.volume)
        action = f"Kept {counted(len(kept), 'body|bodies')}; the largest"
        log.note("kept", action, len(kept), largest.solid.volume, "m³", largest.centre)
    return solid
