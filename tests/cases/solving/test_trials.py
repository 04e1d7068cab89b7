"""The quick pass or fail that searches ask for, where a rough curve could mislead it."""

import math

import pytest

from tests.barges import DEPTH, LENGTH, PORT_WING, STARBOARD_WING, Prism, barge, named, space
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.solving.failures import dry_failure
from wetdeck.geometry.cutting import box, unite

HOLD = space("hold")


def failure(ship):
    standard = standard_of(ship)
    return dry_failure(standard, ship.conditions[0], named(standard.damages(), "S3"))


def with_sponsons(folder, kg, inner, outer):
    """The barge, and its `Prism`. Each pair of sponsons has a half breadth and a flat underside."""
    (near, low), (far, high) = inner, outer
    section = (((-10, 10), (0, low)), ((-near, near), (low, high)), ((-far, far), (high, DEPTH)))
    hull = unite([box((0, LENGTH), y, (z[0], DEPTH)) for y, z in section])
    ship = barge(folder, [HOLD], kg=kg, hull=hull)
    return ship, Prism([HOLD], kg=kg, hull=section)


def test_a_peak_between_two_steps_counts_beside_a_slow_duct(tmp_path):
    # Second method: `Prism` gives the peak with the duct's water and without. It is 1 mm more than is required.
    wings = [space("wing", y=STARBOARD_WING), space("opposite", y=PORT_WING)]
    prisms = Prism(wings[:1], kg=5), Prism(wings, kg=5)
    peak = min(prism.greatest(prism.rest(), prism.vanishing()) for prism in prisms)
    duct = {"name": "duct", "between": ["wing", "opposite"], "position": [50, 0, 1], "area": 0.1}
    ship = barge(
        tmp_path,
        wings,
        kg=5,
        cross_flooding=[duct | {"loss_coefficient": 4}],
        heeling_moments={"crowding": 8200 * (peak - 0.041), "survival_craft": 0, "wind": 0},
    )
    assert failure(ship) is None


def test_gm_takes_nothing_from_a_sponson_just_above_the_water(tmp_path):
    # Second method: by `Prism` the outer sponsons are 1 mm clear of the water, and GM is under 0.05 m.
    ship, prism = with_sponsons(tmp_path, 11.95, (11, 4.92), (12, 4.9375))
    assert prism.level(0) < 4.9365
    assert 0 < prism.gz(1e-3) / math.radians(1e-3) < 0.03
    assert "GM" in failure(ship).criterion


@pytest.mark.parametrize(
    ("kg", "inner", "outer", "dip"),
    [
        (9.66, (10.2, 4.91), (11.9, 5.04), 0.5),
        (9.92, (10.3, 4.89), (12.2, 5.25), 1.0),
        (10.01, (10.4, 4.91), (11.5, 5.09), 0.7),
    ],
)
def test_a_dip_within_the_first_step_ends_the_range(tmp_path, kg, inner, outer, dip):
    # Second method: by `Prism`, GZ is under zero after one sponson has left the water and before the next enters.
    ship, prism = with_sponsons(tmp_path, kg, inner, outer)
    assert prism.gz(0.01) > 0 > prism.gz(dip)
    assert failure(ship) is not None
