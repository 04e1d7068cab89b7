"""The probabilities a, p and r of resolution A.265(VIII), as MSC/Circ.574, 1.4 and 1.5, calls for them.

Positions run forward from the aft terminal of the subdivision length.
"""

from collections.abc import Sequence

from wetdeck.rules import unchecked

__all__ = ["extent_factor", "group_probability", "location_factor", "penetration_factor"]


def location_factor(aft: float, forward: float, subdivision_length: float) -> float:
    """a, formula III, of a zone or of a group as a whole.

    >>> round(location_factor(0, 10, 100), 2)
    0.48
    """
    first, second = aft / subdivision_length, forward / subdivision_length
    return unchecked.LOCATION_FACTOR * (1 + min(first, 0.5) + min(second, 0.5) + min(first + second, 1.0))


def extent_factor(length: float, subdivision_length: float) -> float:
    """p, formula IV: that a damage lies wholly within a length.

    >>> round(extent_factor(10, 100), 4)
    0.0384
    """
    weight, scale = 1.0, subdivision_length
    if subdivision_length > unchecked.LONGEST_PLAIN_SHIP:
        weight = unchecked.LONG_SHIP_NUMERATOR / (subdivision_length - unchecked.LONG_SHIP_OFFSET)
        scale = unchecked.LONGEST_PLAIN_SHIP
    share = length / scale
    if share <= unchecked.SHORT_DAMAGE:
        return weight * (unchecked.SHORT_SQUARE * share**2 - unchecked.SHORT_CUBE * share**3)
    return weight * (unchecked.LONG_SLOPE * share - unchecked.LONG_OFFSET)


def penetration_factor(length: float, penetration: float, subdivision_length: float, breadth: float) -> float:
    """r, formula X: that a damage within a length stops short of a bulkhead at a distance b from the shell.

    >>> round(penetration_factor(10, 4, 100, 20), 5)
    0.69333
    """
    deep, long = penetration / breadth, length / subdivision_length
    shortest = unchecked.SHORTEST_WING * deep
    spread = max(long, shortest) + unchecked.LENGTH_OFFSET
    if deep <= unchecked.SHALLOW_DAMAGE:
        factor = deep * (unchecked.SHALLOW_BASE + unchecked.SHALLOW_SPREAD / spread)
    else:
        factor = min(unchecked.DEEP_SPREAD / spread + deep + unchecked.DEEP_BASE, 1.0)
    return 1 + (factor - 1) * long / shortest if long < shortest else factor


def group_probability(
    lengths: Sequence[float], penetration: float | None, subdivision_length: float, breadth: float
) -> float:
    """pr, formula V: that a damage opens just this zone, or just this pair, and stops short of `penetration`.

    With no penetration given, the damage may reach the centreline, and r is 1.

    >>> round(group_probability([10, 10], None, 100, 20), 4)
    0.052
    """

    def within(length: float) -> float:
        share = (
            1.0
            if penetration is None
            else penetration_factor(length, penetration, subdivision_length, breadth)
        )
        return extent_factor(length, subdivision_length) * share

    return within(sum(lengths)) - (sum(map(within, lengths)) if len(lengths) > 1 else 0.0)
