"""The Stockholm Agreement."""
