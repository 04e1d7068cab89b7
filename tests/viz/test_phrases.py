"""How a criterion is put into words. The figures are those given to it."""

import pytest

from wetdeck.rules import solas90
from wetdeck.rules.criterion import at_least, at_most
from wetdeck.viz.tables.common import criterion_phrase


@pytest.mark.parametrize(
    ("criterion", "phrase"),
    [
        (solas90.margin_line(-1.31), "Margin line 1.310 m under water"),
        (solas90.margin_line(-0.0002), "Margin line 0.0002 m under water"),
        (solas90.margin_line(0.3), "Margin line clearance 0.300 m (required ≥ 0.000 m, margin 0.300 m)"),
        (at_least("range", "Range", 15, 12, "°"), "Range 12.00° (required ≥ 15.00°, margin -3.00°)"),
        (at_most("heel", "Final heel", 7, 5, "°"), "Final heel 5.00° (required ≤ 7.00°, margin 2.00°)"),
    ],
)
def test_a_criterion_in_words(criterion, phrase):
    assert criterion_phrase(criterion) == phrase
