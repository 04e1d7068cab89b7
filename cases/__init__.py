"""Damage cases, their flooding, and one assessment for each regulation."""
