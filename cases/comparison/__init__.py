"""A user's own table beside exact geometry. `comparing.compare_table` is the way in."""
