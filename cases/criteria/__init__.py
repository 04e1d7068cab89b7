"""One flooded case against the criteria of its standard."""
