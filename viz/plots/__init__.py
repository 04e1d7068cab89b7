"""Plots of finished results, each a matplotlib Figure."""
