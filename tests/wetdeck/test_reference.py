"""Second method: the reference ships, whose results come from a separate implementation."""

import json
import runpy

import pytest

from tests.commands import run


@pytest.mark.parametrize("part", ["check", "gz", "stockholm", "index"])
@pytest.mark.parametrize("ship", ["barge", "wing_barge", "ropax"])
def test_reference_ship(shared, ship, part):
    checker = runpy.run_path(str(shared / "reference" / "check"))
    checker[part].__globals__["run"] = lambda *arguments: run(*arguments, "--json").json
    path = shared / "reference" / f"{ship}.toml"
    rows = list(checker[part](path, json.loads(path.with_suffix(".expected.json").read_text())))
    tolerance = checker["TOLERANCE"]
    assert rows
    assert [row for row in rows if row[2] is None or abs(row[2] - row[3]) > tolerance[row[1]]] == []
