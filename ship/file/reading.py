"""From a ship file to its checked keys, or to all its faults at once."""

from functools import partial
from pathlib import Path

from wetdeck.geometry.errors import InputError
from wetdeck.geometry.loading import MESH_SUFFIXES
from wetdeck.ship.file.salvage import faults_against_mesh
from wetdeck.ship.file.statements import key_lines
from wetdeck.ship.file.syntax import parse
from wetdeck.ship.keys.faults import Keys
from wetdeck.ship.keys.paths import missing_files
from wetdeck.ship.keys.source import Origin, ShipSource
from wetdeck.ship.keys.validation import validate
from wetdeck.ship.lists.extent import beyond_hull
from wetdeck.ship.lists.gathering import held
from wetdeck.ship.lists.reading import with_lists
from wetdeck.ship.tables.text import read_text

__all__ = ["read_ship_file", "ship_source_from_flags", "ship_source_from_text"]


def read_ship_file(path: Path) -> ShipSource:
    """Raises one InputError for all faults, the mesh files that are not there among them."""
    if path.suffix.lower() in MESH_SUFFIXES:
        raise InputError(f"{path}: this is a hull, not a ship file. `wetdeck init HULL` writes one for it")
    return _from_text(read_text(path), path, path.parent)


def ship_source_from_text(text: str, path: Path) -> ShipSource:
    """As `read_ship_file`, but it does not look for the mesh files."""
    return _from_text(text, path, None)


def ship_source_from_flags(keys: Keys, path: Path) -> ShipSource:
    """The keys that flags give for the bare mesh at `path`, checked as those of a file are."""
    origin = Origin(path.stem, path.parent, path, flags=True)
    return validate(keys, origin)


def _from_text(text: str, path: Path, folder: Path | None) -> ShipSource:
    keys, faults = parse(text)
    if not keys and not faults:
        raise InputError(f"{path}: the file is empty. `wetdeck init HULL` writes a ship file to start from")
    if not keys and path.suffix.lower() != ".toml":
        raise InputError(f"{path}: this is neither a ship file, in TOML, nor a mesh by its extension")
    origin = Origin(path.stem, path.parent, path, lines=partial(key_lines, text))
    if not keys:
        raise origin.refusal({}, faults)
    if faults and held(keys, "lists") is not None:  # a line that is not read may be one that the lists need
        raise origin.refusal(keys, faults)
    keys, origin = with_lists(keys, origin, partial(beyond_hull, held(keys, "hull"), path.parent))
    if folder is None:
        return validate(keys, origin, faults)
    missing, misplaced = partial(missing_files, folder=folder), partial(faults_against_mesh, folder=folder)
    return validate(keys, origin, faults, missing, misplaced)
