"""SOLAS chapter II-1, regulations 8 and 9, from 2009: damages that a ship must survive whatever its index."""

__all__ = [
    "BOW_SHARE",
    "FEWEST_PERSONS",
    "FORWARD_BOTTOM_SHARE",
    "MANY_PERSONS",
    "SIDE_FACTOR",
    "SIDE_HEIGHT",
    "bottom_length",
    "bottom_width",
    "double_bottom_height",
    "side_extent",
]

FEWEST_PERSONS, MANY_PERSONS = 36, 400  # 8.1 and 8.2
BOW_SHARE = 0.08  # 8.1: of L, from the forward perpendicular
SIDE_FACTOR = 0.9  # 8.2: the least s
SIDE_HEIGHT = 12.5  # 8.3.1: metres above ds
FORWARD_BOTTOM_SHARE = 0.3  # 9.8.2: of L, from the forward perpendicular


def side_extent(persons: int, length: float, breadth: float) -> tuple[float, float]:
    """8.3: length and penetration, from 36 persons.

    >>> [round(size, 6) for size in side_extent(218, 200, 30)]
    [4.5, 2.25]
    """
    share = min((persons - FEWEST_PERSONS) / (MANY_PERSONS - FEWEST_PERSONS), 1.0)
    return (
        (1 - share) * max(0.015 * length, 3.0) + share * max(0.03 * length, 3.0),
        (1 - share) * max(0.05 * breadth, 0.75) + share * max(0.1 * breadth, 0.75),
    )


def double_bottom_height(breadth: float) -> float:
    """9.2. It is also the penetration of the bottom damage of 9.8.2."""
    return min(max(breadth / 20, 0.76), 2.0)


def bottom_length(length: float) -> float:
    """9.8.2."""
    return min(length ** (2 / 3) / 3, 14.5)


def bottom_width(breadth: float, forward: bool) -> float:
    """9.8.2, in the `forward` 0.3 L or elsewhere."""
    return min(breadth / 6, 10.0 if forward else 5.0)
