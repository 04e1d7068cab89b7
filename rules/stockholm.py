"""The Stockholm Agreement, annex 2, as the UK guidance on it numbers the paragraphs."""

from wetdeck.rules.criterion import Criterion, at_least, at_most

__all__ = ["CALM_SEA", "ROUGHEST_SEA", "barrier_height", "freeing_port_criteria", "water_height"]

CALM_SEA, ROUGHEST_SEA = 1.5, 4.0  # Hs up to which hw is zero, and from which it is not reduced


def water_height(residual_freeboard: float, significant_wave_height: float) -> float:
    """hw: 0.5 m up to a freeboard of 0.3 m and none from 2.0 m (1.1), reduced in restricted areas (1.3).

    >>> round(water_height(1.15, 2.75), 6)
    0.125
    """
    by_freeboard = (2.0 - residual_freeboard) / (2.0 - 0.3)
    by_sea = (significant_wave_height - CALM_SEA) / (ROUGHEST_SEA - CALM_SEA)
    return 0.5 * min(max(by_freeboard, 0.0), 1.0) * min(max(by_sea, 0.0), 1.0)


def barrier_height(hw: float, hanging_deck: float | None = None) -> float:
    """2.3: the least height of a barrier that confines water on deck.

    >>> barrier_height(0.25)
    2.2
    """
    return max(8 * hw, 2.2, hanging_deck or 0.0)


def freeing_port_criteria(
    area: float, length: float, lower_edge: float, upper_edge: float, flaps: bool, height: float | None
) -> list[Criterion]:
    """2.5: a space that meets all of these carries no water on deck.

    `area` is that on each side; `height` that of the lower edge above the worst damaged waterline.
    """
    afloat = None if height is not None else "the ship has no floating position in some case"
    return [
        at_least("port_area", "Area on each side", 0.3 * length, area, "m²"),  # 2.5.1
        at_least("port_flaps", "Non-return flaps fitted", 1.0, float(flaps), ""),
        at_least("port_height", "Lower edge above the waterline", 1.0, height, "m", afloat),  # 2.5.2
        at_most("port_lower_edge", "Lower edge above the deck", 0.02, lower_edge, "m"),  # 2.5.3
        at_most("port_upper_edge", "Upper edge above the deck", 0.6, upper_edge, "m"),
    ]
