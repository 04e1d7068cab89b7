"""The nominal spectrum and the wave trains as CSV, and the writing of a folder of such files."""

import io
import math
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.drafts import staged
from wetdeck.geometry.errors import InputError
from wetdeck.studies.model_test.plan import ModelTestResult
from wetdeck.studies.model_test.waves import MODEL_DECIMALS, nominal_spectrum

__all__ = ["wave_tables", "write_folder"]


def wave_tables(result: ModelTestResult) -> dict[str, bytes]:
    """The content of each file, by its name."""
    scale = result.model.scale
    at_model, (frequencies, densities) = f"at model scale 1:{scale:g}", nominal_spectrum(result.sea)
    spectrum = {
        "frequency at full scale (Hz)": frequencies,
        "spectral density at full scale (m2/Hz)": densities,
        f"frequency {at_model} (Hz)": frequencies * math.sqrt(scale),
        f"spectral density {at_model} (m2/Hz)": densities / scale**2.5,
    }
    tables = {"wave-spectrum.csv": _csv(spectrum, "%.7g")}
    for train in result.trains:
        columns: dict[str, Floats] = {
            f"time {at_model} (s)": np.arange(len(train.model_elevations), dtype=float) * train.model_step,
            f"wave elevation {at_model} (m)": train.model_elevations,
        }
        tables[f"wave-train-{train.run:02}.csv"] = _csv(columns, f"%.{MODEL_DECIMALS}f")
    return tables


def write_folder(folder: Path, files: Mapping[str, bytes], records: Sequence[Path]) -> None:
    """All the files are written before any takes its place. A table of the user's is never replaced."""
    try:
        for name, content in files.items():
            _require_replaceable(folder / name, content, records)
        folder.mkdir(parents=True, exist_ok=True)
        with staged(folder) as stage:
            for name, content in files.items():
                (stage / name).write_bytes(content)
            for name in files:
                (stage / name).replace(folder / name)
    except OSError as error:
        reason = "it is a file" if folder.is_file() else error.strerror
        raise InputError(
            f"{folder}: the waves cannot be written there ({reason}); choose another folder"
        ) from None


def _csv(columns: Mapping[str, Floats], form: str) -> bytes:
    content = io.BytesIO()
    np.savetxt(
        content, np.column_stack(list(columns.values())), form, ",", header=",".join(columns), comments=""
    )
    return content.getvalue()


def _require_replaceable(path: Path, content: bytes, records: Sequence[Path]) -> None:
    if not path.exists():
        return
    if any(map(path.samefile, records)) and path.read_bytes() != content:
        raise InputError(
            f"{path}: this is one of the records, and is never overwritten; choose another folder"
        )
    if not path.is_file() or (path.suffix == ".csv" and _kind(path.read_bytes()) != _kind(content)):
        raise InputError(
            f"{path} is there already, and wetdeck did not write it; move it, or choose another folder"
        )


def _kind(table: bytes) -> bytes:
    """Its header, without the figure of the scale."""
    return table.partition(b"\n")[0].translate(None, b"0123456789.")
