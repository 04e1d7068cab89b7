"""docs/regulations.md names only what exists."""

import pkgutil
import re
from pathlib import Path

from wetdeck.ship.keys.schema import Method

TESTS = Path(__file__).resolve().parents[0]
PAGE = (TESTS.parents[1] / "docs/regulations.md").read_text(encoding="utf-8")


def rows(heading):
    """The cells of each row of the tables whose last column has this heading."""
    tables = re.findall(rf"{re.escape(heading)} \|\n\|[-|]+\n((?:\|.*\n)+)", PAGE)
    assert tables
    return [[cell.strip() for cell in row.split("|")[1:-1]] for table in tables for row in table.splitlines()]


def test_each_paragraph_names_a_function_that_exists():
    for _, _, function, _ in rows("Test"):
        assert pkgutil.resolve_name("wetdeck.cases." + function.strip("`"))


def test_each_paragraph_names_a_test_that_exists():
    for *_, test in rows("Test"):
        file, name = test.strip("`").split("::")
        assert f"\ndef {name}(" in (TESTS / file).read_text(encoding="utf-8"), test


def test_each_constant_has_a_standing_and_every_key_of_the_method_is_there():
    constants = [row for row in rows("Key under `[method]`") if row[1]]
    assert {standing for _, _, standing, _ in constants} == {"text", "law", "unchecked", "ours"}
    assert {key for row in constants for key in re.findall(r"`(\w+)`", row[3])} == set(Method.model_fields)
