"""Blocks in a terminal."""

from collections.abc import Iterable

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from wetdeck.viz.tables.model import Block, Facts, Notes, Table, is_empty, printable

__all__ = ["print_blocks", "printable"]

_WIDTH_WHEN_PIPED = 200
_NARROWEST_TEXT = 24


def print_blocks(blocks: Iterable[Block]) -> None:
    """Empty blocks are left out. A table too wide for the terminal runs over rather than lose a digit."""
    console = Console(highlight=False, markup=False, emoji=False)
    width = console.width if console.is_terminal else _WIDTH_WHEN_PIPED
    for block in blocks:
        if is_empty(block):
            continue
        console.width = width
        console.print(_text(block.title, "bold"))
        if isinstance(block, Notes):
            console.print(_grid(("•", item) for item in block.items))
        elif isinstance(block, Facts):
            console.print(_grid(block.items))
        else:
            table, least_width = _table(block)
            console.width = max(width, least_width)
            console.print(table)
            console.width = width
            if block.caption:
                console.print(_text(block.caption, "dim"))
        console.print()


def _text(text: str, style: str = "") -> Text:
    return Text(printable(text), style)


def _grid(pairs: Iterable[tuple[str, str]]) -> RichTable:
    grid = RichTable.grid(padding=(0, 2))
    grid.add_column(overflow="fold")
    grid.add_column(overflow="fold")
    for label, answer in pairs:
        grid.add_row(_text(label), _text(answer))
    return grid


def _table(block: Table) -> tuple[RichTable, int]:
    table = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    rows = [[printable(text) for text in block.texts(row)] for row in block.rows]
    least_width = 0
    for index, column in enumerate(block.columns):
        widest = max(cell_len(row[index]) for row in rows)
        wraps = column.digits is None and index > 0 and widest > _NARROWEST_TEXT
        heading = max(map(cell_len, [*column.heading.split(), column.unit]))
        width = max(_NARROWEST_TEXT if wraps else widest, heading)
        table.add_column(
            _text(f"{column.heading}\n{column.unit}".strip()),
            justify="left" if column.digits is None else "right",
            overflow="fold",
            width=None if wraps else width,
        )
        least_width += width + 2
    for row, texts in zip(block.rows, rows, strict=True):
        table.add_row(*map(Text, texts), style="red" if row.marked else None)
    return table, least_width
