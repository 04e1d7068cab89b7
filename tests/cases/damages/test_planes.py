"""The plane for b, on bulkheads for which it can be drawn by hand."""

import numpy as np
import pytest

from wetdeck.cases.damages.planes import planes

BOUNDARIES = np.linspace(0, 20, 201)
X = (BOUNDARIES[:-1] + BOUNDARIES[1:]) / 2


@pytest.mark.parametrize(
    ("wall", "b"),
    [
        (3 + X / 10, 4),  # the mean of a slanting bulkhead
        (1 + X * 0.3, 2),  # twice the least distance
        (np.where(X < 10, 2.0, 5.0), 2),  # a step gives the plane no slant
        (np.where(X < 10, 3.0, np.inf), 3),
    ],
)
def test_b(wall, b):
    assert list(planes(BOUNDARIES, np.full(200, 10.0), {0: wall})) == [(pytest.approx(b, abs=0.04), [0])]
