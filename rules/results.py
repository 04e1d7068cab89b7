"""What the results of every layer share."""

__all__ = ["HIDDEN"]

HIDDEN = {"hidden": True}  # the metadata of a field that serves pictures and stays out of JSON
