"""The search for Max KG, on bands of failure that are laid down by hand."""

from pytest import approx

from wetdeck.cases.running.search import passing_kgs


def search(*bands):
    return passing_kgs(bands, lambda band, kg: band if band[0] < kg < band[1] else None, top=10, keel=0)


def test_a_plain_limit_has_no_reservations():
    found = search((8, 99))
    assert (found.value, found.passes_again, found.lower) == (approx(8, abs=1e-4), None, None)


def test_the_limit_lies_under_a_band_that_fails():
    found = search((8, 99), (6.5, 7.6))
    assert (found.value, found.passes_again) == approx((6.5, 8), abs=1e-4)
    assert (found.failure, found.lower) == ((6.5, 7.6), None)


def test_failure_down_to_the_keel_is_reported_beside_the_limit():
    found = search((8, 99), (-1, 6))
    assert found.value == approx(8, abs=1e-4)
    assert 3 < found.lower[0] < 6 and found.lower[1] == (-1, 6)
