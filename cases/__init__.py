"""The ship and its file, damage cases and assessments."""
