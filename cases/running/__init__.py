"""Threads, progress, and the search for a limit."""
