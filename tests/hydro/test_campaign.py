"""A slice of the campaign in benchmarks/: each equilibrium is weighed again by a second method."""

import pytest

from benchmarks.campaign import run


@pytest.mark.parametrize("seed", range(36))
def test_random_ship(seed):
    assert run(seed).faults == []
