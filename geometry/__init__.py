"""Closed solids: reading, repair, cutting and exact integrals under a plane."""
