"""A box, 100 × 18 × 10 m."""

from wetdeck.geometry.solid import Solid
from wetdeck.sample_hulls.drawing.lofting import deckhouse

__all__ = ["hull"]


def hull() -> Solid:
    return deckhouse([(0.0, 9.0, 10.0), (100.0, 9.0, 10.0)], floor=0.0, tumblehome=0.0)
