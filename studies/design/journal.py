"""The results of a study on disk, a line for each variant, so that a stopped study resumes."""

import json
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from wetdeck.geometry.errors import InputError
from wetdeck.studies.design.axes import Values
from wetdeck.studies.design.job import Variant

__all__ = ["Journal", "key_of"]


def key_of(values: Values) -> tuple[tuple[str, float], ...]:
    return tuple(sorted(values.items()))


class Journal:
    """Each line holds the digest of its job. Lines of other jobs stay in the file, and are never used."""

    def __init__(self, path: Path | None, digest: str) -> None:
        self._path, self._digest = path, digest
        self.saved: dict[object, Variant] = {}
        self._append("")
        text = path.read_text(encoding="utf-8", errors="replace") if path else ""
        if text and not text.endswith("\n"):
            self._append("\n")
        for line in text.splitlines():
            with suppress(ValueError, LookupError, TypeError, AttributeError):  # a line that was cut short
                entry = json.loads(line)
                if entry["job"] == digest:
                    found = Variant(**entry["variant"])
                    self.saved[key_of(found.values)] = found

    def add(self, found: Variant) -> None:
        self._append(json.dumps({"job": self._digest, "variant": asdict(found)}) + "\n")

    def _append(self, text: str) -> None:
        if self._path is None:
            return
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            with self._path.open("a", encoding="utf-8") as file:
                file.write(text)
        except OSError as error:
            raise InputError(
                f"{self._path}: it cannot be written ({error.strerror}); name another folder for the output"
            ) from None
