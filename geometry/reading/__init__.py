"""Mesh files as triangles in their own coordinates, with a module for each format.

Each reader checks what a file claims against what it holds before allocating, and refuses what it
cannot represent instead of skipping it.
"""
