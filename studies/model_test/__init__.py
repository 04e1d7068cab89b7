"""The model test of the Stockholm Agreement."""
