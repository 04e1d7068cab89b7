"""Results as plain data: what `--json` prints."""

import dataclasses
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

__all__ = ["to_data"]


def to_data(result: object) -> Any:
    """A result as the dicts, lists, strings and numbers that its command prints under `--json`."""
    if dataclasses.is_dataclass(result):
        fields = (field for field in dataclasses.fields(result) if not field.metadata.get("hidden"))
        return {field.name: to_data(getattr(result, field.name)) for field in fields}
    if isinstance(result, Mapping):
        return {key: to_data(value) for key, value in result.items()}
    if isinstance(result, list | tuple):
        return [to_data(item) for item in result]
    if isinstance(result, np.ndarray | np.generic):
        return result.tolist()  # a masked value becomes None
    return str(result) if isinstance(result, Path) else result
