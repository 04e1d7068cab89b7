"""A/Amax, by MSC/Circ.574 and 649."""
