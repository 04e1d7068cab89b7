"""The assessments: each takes a ship through all its cases and returns one result."""
