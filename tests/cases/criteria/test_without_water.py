"""A case with no water on deck reuses its dry curve. Second method: the same case solved with an hw of zero."""

import pytest
from pytest import approx

import wetdeck
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.criteria.survival import survive, without_water
from wetdeck.cases.flooding.body import WaterOnDeck


@pytest.mark.parametrize("sample", ["barge", "catamaran"])
def test_the_dry_curve_is_held_to_every_criterion_for_water_on_deck(tmp_path, sample):
    ship = wetdeck.load(wetdeck.example(sample, tmp_path / sample))
    standard, condition = standard_of(ship), ship.conditions[0]
    damage = standard.damages()[0]
    reused = [without_water(standard, dry) for dry in survive(standard, condition, damage)]
    solved = survive(standard, condition, damage, WaterOnDeck(0.0, damage.x))
    for one, other in zip(reused, solved, strict=True):
        margins = {criterion.key: criterion.margin for criterion in other.criteria}
        assert margins
        assert {criterion.key: criterion.margin for criterion in one.criteria} == approx(margins, abs=1e-9)
