"""Floating bodies: equilibrium, flooding, deck water, GZ curves and their properties."""
