"""Many cases at once, with each distinct flooding solved once."""
