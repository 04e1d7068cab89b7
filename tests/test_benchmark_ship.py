"""The ship on which the benchmarks time whole jobs."""

from pathlib import Path

import wetdeck


def test_the_detailed_ship_is_sound_and_finely_divided():
    checked = wetdeck.check(wetdeck.load(Path(__file__).parents[1] / "benchmarks" / "detailed.toml"))
    assert checked.passes and not checked.notes and len(checked.compartments) >= 46
