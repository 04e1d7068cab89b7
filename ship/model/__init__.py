"""The ship with its hull, compartments and loading conditions."""
