"""The user's ship file with other positions, and with all else as it was typed."""

import json
import os
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

from wetdeck.geometry.drafts import drafted
from wetdeck.geometry.errors import InputError
from wetdeck.ship.file.reading import ship_source_from_text
from wetdeck.ship.file.statements import Statement, split_statements
from wetdeck.ship.keys.memory import changed_source
from wetdeck.ship.keys.relations import tables
from wetdeck.ship.keys.source import ShipSource
from wetdeck.ship.lists.reading import list_files
from wetdeck.ship.tables.text import read_text

__all__ = ["write_with_positions"]

_NO_PATHS = {"name", "sheet", "part", "condition"}


def write_with_positions(source: ShipSource, positions: Mapping[str, float | str], path: Path) -> None:
    """Paths are made to start from the new folder. Raises InputError unless the text gives the ship that is meant."""
    if source.path is None:
        raise InputError("the ship was built in Python, so there is no file to change")
    text, moved = read_text(source.path), _moved_paths(source, path.parent)
    edits = [edit for statement in split_statements(text) for edit in _edits(statement, positions, moved)]
    for start, end, value in reversed(edits):
        text = text[:start] + json.dumps(value, ensure_ascii=False) + text[end:]
    meant = changed_source(source, {"positions": positions})
    if _compared(ship_source_from_text(text, path)) != _compared(meant):
        raise InputError(f"{source.path} or one of its lists no longer gives the ship that was studied")
    with drafted(path) as draft:
        draft.write_text(text, encoding="utf-8", newline="")


def _edits(
    statement: Statement, positions: Mapping[str, float | str], moved: Mapping[str, str]
) -> Iterator[tuple[int, int, float | str]]:
    """The start and end of each value that changes, and its new value."""
    key, tokens = "", statement.tokens
    for previous, token in pairwise(tokens):
        place = token.end - len(token.text), token.end
        if token.text == "=":
            key = _string(previous.text) if previous.kind == "string" else previous.text.rpartition(".")[2]
        elif statement.location[:1] == ("positions",):
            if previous.text == "=" and key in positions and token.text != "{":
                yield *place, positions[key]
        elif token.kind == "string" and key.lower() not in _NO_PATHS:
            forms = (_string(token.text), token.text[1:-1])  # a path may have bare backslashes
            if named := next((form for form in forms if form in moved), None):
                yield *place, moved[named]


def _string(quoted: str) -> str:
    try:
        return str(tomllib.loads(f"text = {quoted}")["text"])
    except tomllib.TOMLDecodeError:
        return quoted[1:-1]


def _moved_paths(source: ShipSource, folder: Path) -> dict[str, str]:
    if folder.resolve() == source.origin.folder.resolve():
        return {}
    names = [file for _, file, _ in list_files(source)]
    names += filter(None, [source.data.document.logo])
    for _, entry in tables(source.data.model_dump()):
        mesh = entry.get("mesh") or ()
        names += [mesh] if isinstance(mesh, str) else mesh
    return {name: _from(folder, source.resolve(name)) for name in names if not Path(name).is_absolute()}


def _from(folder: Path, file: Path) -> str:
    file = file.parent.resolve() / file.name
    with suppress(ValueError):  # another drive
        file = Path(os.path.relpath(file, folder.resolve()))
    return file.as_posix()


def _compared(source: ShipSource) -> object:
    keys = source.data.model_dump(exclude={"lists": True, "document": {"logo"}})
    for _, entry in tables(keys):
        if "mesh" in entry:
            entry["mesh"] = [path.resolve() for path in source.meshes(entry["mesh"])]
    return keys
