"""Scenes, plots, tables and reports, made from finished results."""
