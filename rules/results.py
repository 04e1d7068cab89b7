"""What the results of every layer share."""

from typing import Any, TypeVar

__all__ = ["HIDDEN", "changed"]

Result = TypeVar("Result")

HIDDEN = {"hidden": True}  # the metadata of a field that serves pictures and stays out of JSON


def changed(result: Result, /, **fields: Any) -> Result:
    """As `dataclasses.replace`, and many times quicker, for a class that keeps nothing but its fields."""
    copy = object.__new__(type(result))
    vars(copy).update(vars(result), **fields)
    return copy
