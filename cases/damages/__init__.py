"""Damage cases: declared in the file, or generated from the subdivision."""
