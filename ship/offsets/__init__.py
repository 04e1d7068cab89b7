"""A table of offsets as a hull."""
