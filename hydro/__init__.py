"""Floating bodies: equilibrium, flooding, water on deck, GZ curves and their properties."""
