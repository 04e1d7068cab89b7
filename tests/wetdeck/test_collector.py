"""A job leaves the garbage collector as the user's program has set it."""

import gc

import pytest

import wetdeck
from tests.barges import barge, zones


@pytest.mark.parametrize("own", [(700, 10, 10), (0, 5, 3), (500_000, 20, 30)])
def test_the_setting_comes_back_after_a_result_and_after_an_error(tmp_path, own):
    ship, before, during = (
        barge(tmp_path, zones([50]), particulars={"bulkheads": [50]}),
        gc.get_threshold(),
        [],
    )
    gc.set_threshold(*own)
    try:
        wetdeck.damage(ship, progress=lambda *_: during.append(gc.get_threshold()[0]))
        with pytest.raises(wetdeck.InputError):
            wetdeck.damage(ship, damage="none such")
        assert gc.get_threshold() == own
    finally:
        gc.set_threshold(*before)
    assert set(during) == {own[0] and max(own[0], 100_000)}
