"""docs/regulations.md names only what exists."""

import pkgutil
import re
from pathlib import Path

from wetdeck.ship.keys.schema import Method

PAGE = (Path(__file__).resolve().parents[2] / "docs/regulations.md").read_text(encoding="utf-8")


def rows(heading):
    """The cells of each row of the tables whose last column has this heading."""
    tables = re.findall(rf"{re.escape(heading)} \|\n\|[-|]+\n((?:\|.*\n)+)", PAGE)
    assert tables
    return [[cell.strip() for cell in row.split("|")[1:-1]] for table in tables for row in table.splitlines()]


def test_each_paragraph_names_functions_that_exist():
    """A name with no dot lies beside the one before it."""
    for paragraph, functions in rows("Function"):
        names = re.findall(r"`([\w.]+)`", functions)
        assert "." in names[0], paragraph
        for name in names:
            if "." in name:
                owner = pkgutil.resolve_name("wetdeck." + name.rpartition(".")[0])
            assert hasattr(owner, name.rpartition(".")[2]), name


def test_each_constant_has_a_source_and_every_key_of_the_method_is_there():
    constants = [row for row in rows("Key under `[method]`") if row[1]]
    assert {source for _, _, source, _ in constants} == {"text", "law", "not verified", "assumption"}
    assert {key for row in constants for key in re.findall(r"`(\w+)`", row[3])} == set(Method.model_fields)
