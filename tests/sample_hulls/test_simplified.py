import pytest
from pytest import approx

import wetdeck
from tests.ships import box_ship
from wetdeck import sample_hulls
from wetdeck.sample_hulls.simplified import by_simpson, tables, wall_sided_kn

FOLDER = sample_hulls.folder("ropax")


@pytest.fixture(scope="module")
def ropax():
    return wetdeck.load(FOLDER / "ship.toml")


def test_the_method_is_exact_for_a_box(tmp_path):
    """Closed forms: BMt = B²/12T and BML = L²/12T."""
    ship = box_ship(tmp_path, 100, 20, 10, 5.0, 7.0)
    line = by_simpson(ship, 5.0)
    assert list(vars(line).values()) == approx([5, 10000, 50, 2.5, 2000, 50, 20 / 3, 500 / 3])
    assert wall_sided_kn(line, 20) == approx(wetdeck.cross_curves(ship, 5.0, heels=[20]).rows[0].kn[0])


def test_the_files_are_what_the_script_gives(ropax):
    """If the hull has changed, run `python -m wetdeck.sample_hulls.simplified`."""
    assert {path.name: path.read_text(encoding="utf-8") for path in (FOLDER / "tables").iterdir()} == tables(
        ropax
    )


def test_the_wall_sided_formula_flatters_it_at_large_heels(ropax):
    """Its flare ends and its bilge lifts, which the formula cannot know."""
    result = wetdeck.compare(ropax, FOLDER / "tables" / "gz.csv")
    by_heel = {row.at["heel"]: row.values[0] for row in result.rows}
    assert not by_heel[5].outside and by_heel[30].outside and by_heel[30].unsafe


def test_simpsons_rule_holds_its_displacement_but_not_its_waterplane(ropax):
    result = wetdeck.compare(ropax, FOLDER / "tables" / "hydrostatics.csv")
    outside = {value.quantity for row in result.rows for value in row.values if value.outside}
    assert "mct" in outside and "displacement" not in outside and not result.unused_columns
