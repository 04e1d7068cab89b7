"""From a ship file to its checked keys."""

import tomllib
from dataclasses import dataclass
from pathlib import Path

from pydantic import ValidationError

from wetdeck.cases.shipfile.schema import ShipFile
from wetdeck.cases.text import read_text
from wetdeck.geometry.errors import InputError

__all__ = ["ShipSource", "read_ship_file", "ship_source_from_text"]


@dataclass(frozen=True)
class ShipSource:
    path: Path
    data: ShipFile
    text: str | None = None

    @property
    def flags(self) -> bool:
        return self.text is None

    def resolve(self, relative: str) -> Path:
        return self.path.parent / relative.replace("\\", "/")

    def error(self, location: tuple[str | int, ...], message: str) -> InputError:
        return InputError(f"{self.path}: {'.'.join(map(str, location))}: {message}")


def read_ship_file(path: Path) -> ShipSource:
    return ship_source_from_text(read_text(path), path)


def ship_source_from_text(text: str, path: Path) -> ShipSource:
    try:
        return ShipSource(path, ShipFile.model_validate(tomllib.loads(text)), text)
    except (tomllib.TOMLDecodeError, ValidationError) as error:
        raise InputError(f"{path}: {error}") from None
