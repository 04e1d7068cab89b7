"""Complies, does not comply, or not shown: the doubts and settings that decide which."""
