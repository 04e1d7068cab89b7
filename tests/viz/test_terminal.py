"""Tables in a terminal and in a pipe."""

import re

from tests.awkward import CONDITION, NAMES, SHIP, awkward_ship
from tests.commands import run
from wetdeck.rules.criterion import at_least
from wetdeck.viz.tables.common import criteria_table
from wetdeck.viz.tables.model import Column, Notes, Row, Table
from wetdeck.viz.terminal import print_blocks


def test_names_are_printed_as_typed(tmp_path):
    shown = run("stockholm", awkward_ship(tmp_path).path).out
    assert all(name in shown for name in (*NAMES, SHIP, CONDITION, "W" * 70))
    assert not re.search(r" $", shown, re.MULTILINE)


def test_a_narrow_terminal_gets_a_wide_table_in_parts(capsys, monkeypatch):
    for name, value in {"FORCE_COLOR": "1", "COLUMNS": "50", "TERM": "xterm"}.items():
        monkeypatch.setenv(name, value)
    columns = [Column("Case"), *(Column(f"C{at}", "m", 3) for at in range(12))]
    print_blocks([Table("Wide", columns, [Row(["S1", *range(1000, 1012)])])])
    lines = re.sub(r"\x1b\[[\d;]*m", "", capsys.readouterr().out).splitlines()
    rows = [line.split() for line in lines if line.startswith("S1")]
    assert max(map(len, lines)) <= 50 and len(rows) > 1
    assert [cell for row in rows for cell in row[1:]] == [f"{value}.000" for value in range(1000, 1012)]


def test_text_cannot_command_the_terminal(capsys):
    print_blocks([Notes("[red]Notes", ["\x1b[2J :smile:"])])
    assert capsys.readouterr().out == "[red]Notes\n•  \\x1b[2J :smile:\n\n"


def test_a_shortfall_is_never_shown_as_zero():
    table = criteria_table("", [at_least("gz_max", "GZmax", 0.1, 0.09996, "m")])
    assert table.texts(table.rows[0])[2:5] == ["0.10000", "0.09996", "-0.00004"]
