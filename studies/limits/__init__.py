"""Limiting curves: Max KG and Min GM."""
