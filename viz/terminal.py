"""Blocks in a terminal."""

import sys
from collections.abc import Iterable, Iterator

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from wetdeck.viz.plain import plain
from wetdeck.viz.tables.model import Block, Facts, Notes, Table, is_empty, printable

__all__ = ["print_blocks", "printable"]

_UNBOUNDED = 100_000
_NARROWEST_TEXT = 24
_GAP = 2
_PLAIN_RULE = box.Box(str(box.SIMPLE_HEAD).replace("─", "-"), ascii=True)


def print_blocks(blocks: Iterable[Block]) -> None:
    """A table too wide for the terminal comes in parts. In a pipe or a file, no line is broken."""
    console = Console(highlight=False, markup=False, emoji=False)
    width = console.width if console.is_terminal else _UNBOUNDED
    rule = _PLAIN_RULE if console.options.ascii_only else box.SIMPLE_HEAD
    for block in blocks:
        if is_empty(block):
            continue
        _print(console, _text(block.title, "bold"), width)
        if isinstance(block, Notes):
            _print(console, _grid(("•", item) for item in block.items), width)
        elif isinstance(block, Facts):
            _print(console, _grid(block.items), width)
        else:
            for number, (table, least_width) in enumerate(_tables(block, width, rule)):
                console.line(min(number, 1))
                _print(console, table, max(width, least_width))  # it runs over rather than lose a digit
            if block.caption:
                _print(console, _text(block.caption, "dim"), width)
        console.line()


def _print(console: Console, content: Text | RichTable, width: int) -> None:
    """Without the spaces that pad each line to the longest."""
    console.width = width
    with console.capture() as captured:
        console.print(content)
    console.file.writelines(line.rstrip(" ") + "\n" for line in captured.get().split("\n")[:-1])


def _shown(text: str) -> str:
    """As standard output will write it, so that it is measured with its substitutes."""
    return plain(printable(text), getattr(sys.stdout, "encoding", None) or "utf-8")


def _text(text: str, style: str = "") -> Text:
    return Text(_shown(text), style)


def _grid(pairs: Iterable[tuple[str, str]]) -> RichTable:
    grid = RichTable.grid(padding=(0, _GAP))
    grid.add_column(overflow="fold")
    grid.add_column(overflow="fold")
    for label, answer in pairs:
        grid.add_row(_text(label), _text(answer))
    return grid


def _tables(block: Table, room: int, rule: box.Box) -> Iterator[tuple[RichTable, int]]:
    """Parts that each start with the first column, and the least width of each."""
    rows = [[_shown(text) for text in block.texts(row)] for row in block.rows]
    widths, wrapping = [], set()
    for at, column in enumerate(block.columns):
        widest = max(cell_len(row[at]) for row in rows)
        if column.digits is None and widest > _NARROWEST_TEXT and (at > 0 or widest > room / 2):
            wrapping.add(at)
        heading = max(map(cell_len, [*_shown(column.heading).split(), _shown(column.unit)]))
        widths.append(max(_NARROWEST_TEXT if at in wrapping else widest, heading))

    parts = [[0]]
    for at in range(1, len(widths)):
        if len(parts[-1]) > 1 and sum(widths[place] + _GAP for place in parts[-1]) + widths[at] > room:
            parts.append([0])
        parts[-1].append(at)
    for places in parts:
        table = RichTable(box=rule, show_edge=False, pad_edge=False, collapse_padding=True)
        for at in places:
            column = block.columns[at]
            table.add_column(
                _text(f"{column.heading}\n{column.unit}".strip()),
                justify="left" if column.digits is None else "right",
                overflow="fold",
                width=None if at in wrapping else widths[at],
            )
        for row, texts in zip(block.rows, rows, strict=True):
            table.add_row(*(Text(texts[at]) for at in places), style="red" if row.marked else None)
        yield table, sum(widths[at] + _GAP for at in places) - _GAP
