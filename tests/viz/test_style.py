from itertools import combinations

import numpy as np
import pytest

from wetdeck.viz import style

# Machado, Oliveira and Fernandes (2009), at full severity, for linear RGB.
DICHROMATS = {
    "protan": [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.0520]],
    "deutan": [[0.3673, 0.8606, -0.2280], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
    "tritan": [[1.2555, -0.0767, -0.1788], [-0.0784, 0.9308, 0.1476], [0.0047, 0.6914, 0.3039]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def seen(colour, eye):
    """In CIELAB, where a distance of 2 can just be told."""
    parts = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(parts < 0.04045, parts / 12.92, ((parts + 0.055) / 1.055) ** 2.4)
    x, y, z = np.cbrt(TO_XYZ @ np.clip(DICHROMATS[eye] @ linear, 0, 1) / TO_XYZ.sum(axis=1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("eye", DICHROMATS)
def test_colours_that_meet_differ_for_the_colour_blind(eye):
    for first, second in combinations([*style.SERIES, style.SEA], 2):
        assert np.linalg.norm(seen(first, eye) - seen(second, eye)) > 10, (first, second)
