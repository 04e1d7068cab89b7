"""Output in a narrow encoding."""

import ast
import io
import json
import sys
from pathlib import Path

import pytest

import wetdeck.viz.tables
from tests.ships import box_ship
from wetdeck._cli import main
from wetdeck.viz.plain import plain
from wetdeck.viz.tables.model import Column, Row, Table
from wetdeck.viz.terminal import print_blocks


def redirected(monkeypatch, encoding, name="stdout"):
    monkeypatch.setattr(sys, name, io.TextIOWrapper(raw := io.BytesIO(), encoding, write_through=True))
    return lambda: raw.getvalue().decode(encoding)


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_columns_stay_aligned(encoding, monkeypatch):
    written = redirected(monkeypatch, encoding)
    columns = [Column("Case"), Column("θ", "°", 1), Column("δA", "m⁴", 3)]
    print_blocks([Table("Σ", columns, [Row(["s ≥ 1 at φ", 7, 0.5]), Row(["Б", 12, 0.25])])])
    lines = written().splitlines()[1:-1]
    assert len(lines) == 5 and len(set(map(len, lines))) == 1
    assert "theta" in lines[0] and lines[1].endswith("m^4") and set(lines[2]) == {"-"}


def test_every_symbol_of_the_tables_has_a_substitute():
    for path in Path(wetdeck.viz.tables.__file__).parent.glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                shown = plain(node.value, "ascii")
                assert shown.count("\\") == node.value.count("\\"), (path.name, shown)


def test_names_keep_what_the_encoding_has():
    assert plain("Åland Świna", "cp1252") == "Åland Swina"
    assert plain("Ρόδος", "cp1252") == r"\u03a1\u03cc\u03b4\u03bf\u03c2"
    assert plain("δA 船", "utf-8") == "δA 船"


def test_json_stays_exact_and_errors_are_plain(tmp_path, monkeypatch):
    ship = box_ship(tmp_path, 80, 16, 10, 3, 5, {}, name="δ ≥ 船")
    out, err = redirected(monkeypatch, "cp1252"), redirected(monkeypatch, "cp1252", "stderr")
    for arguments in ([str(ship.path), "--json"], [str(tmp_path / "δA.toml")]):
        monkeypatch.setattr(sys, "argv", ["wetdeck", "check", *arguments])
        with pytest.raises(SystemExit):
            main()
    assert json.loads(out())["ship"] == "δ ≥ 船"
    assert "dA.toml" in err()
