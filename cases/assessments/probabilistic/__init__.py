"""SOLAS 2009 and 2020: the attained subdivision index, and the damages that go with it."""
