"""The statements of a TOML text and the line of each key, which tomllib does not keep."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from wetdeck.ship.keys.faults import Location
from wetdeck.ship.keys.spelling import fold_key, schema_location

__all__ = ["Statement", "key_lines", "split_statements", "tokenise"]

_TOKEN = re.compile(
    r"""(?P<comment>\#[^\n]*)
    |(?P<string>"{3}(?:\\.|[^\\])*?"{3,5}|'{3}.*?'{3,5}|"(?:\\[^\n]|[^"\\\n])*"|'[^'\n]*')
    |(?P<space>[^\S\n]+)
    |(?P<word>[^\s\[\]{}=,\#"']+)
    |(?P<mark>.)""",
    re.VERBOSE | re.DOTALL,
)
# A line that can only begin a statement, and so ends one whose bracket was never closed.
_BEGINNING = re.compile(r"[ \t]*(?:[\w.-]+[ \t]*=|\[\[?[A-Za-z_]+\]\]?[ \t]*(?:#.*)?$)", re.MULTILINE)


class Token(NamedTuple):
    kind: str
    text: str
    line: int
    end: int


@dataclass(frozen=True)
class Statement:
    """A table's header, or a key with its value. `tokens` leaves out spaces and comments."""

    location: Location
    tokens: tuple[Token, ...]
    text: str

    @property
    def is_header(self) -> bool:
        return self.tokens[0].text == "["

    @property
    def lines(self) -> range:
        return range(self.tokens[0].line, self.tokens[0].line + self.text.count("\n") + 1)


def tokenise(text: str) -> Iterator[Token]:
    """Pieces that add up to any text, valid or not."""
    line = 1
    for match in _TOKEN.finditer(text):
        yield Token(str(match.lastgroup), match[0], line, match.end())
        line += match[0].count("\n")


def split_statements(text: str) -> Iterator[Statement]:
    table: Location = ()
    entries: Counter[Location] = Counter()
    for tokens in _groups(text):
        texts = [token.text for token in tokens]
        if texts[0] == "[":
            table = schema_location(_key(tokens))
            if len(table) > 1 and entries[table[:1]]:  # a table within the last entry of a list
                table = (table[0], entries[table[:1]] - 1, *table[1:])
            if texts[:2] == ["[", "["]:
                entries[table] += 1
                table = (*table, entries[table] - 1)
            location = table
        else:
            location = (*table, *_key(tokens[: texts.index("=")])) if "=" in texts else ()
        yield Statement(
            schema_location(location), tuple(tokens), text[tokens[0].end - len(texts[0]) : tokens[-1].end]
        )


def key_lines(text: str) -> dict[Location, int]:
    """The line on which each table, key and item of a list begins."""
    lines: dict[Location, int] = {}
    for statement in split_statements(text):
        for depth in range(1, len(statement.location) + 1):
            lines.setdefault(statement.location[:depth], statement.lines[0])
        if not statement.is_header:
            for location, line in _inner_lines(statement):
                lines.setdefault(schema_location(location), line)
    return lines


def _groups(text: str) -> Iterator[list[Token]]:
    group: list[Token] = []
    depth = 0
    for token in tokenise(text):
        if token.text == "\n":
            if group and (depth <= 0 or group[0].text == "[" or _BEGINNING.match(text, token.end)):
                yield group
                group, depth = [], 0
        elif token.kind not in ("space", "comment"):
            depth += (token.text in ("[", "{")) - (token.text in ("]", "}"))
            group.append(token)
    if group:
        yield group


def _key(tokens: Sequence[Token]) -> Location:
    parts = []
    for token in tokens:
        if token.kind == "string":
            parts.append(token.text[1:-1])
        elif token.kind == "word":
            parts.extend(filter(None, token.text.split(".")))
    return tuple(map(fold_key, parts))


def _inner_lines(statement: Statement) -> Iterator[tuple[Location, int]]:
    """The items of lists and the keys of inline tables."""
    steps: list[Location] = []  # for each open bracket, the index or the key that has been reached
    for previous, token in zip(statement.tokens, statement.tokens[1:], strict=False):
        in_list = bool(steps and steps[-1] and isinstance(steps[-1][0], int))
        if token.text in ("]", "}"):
            del steps[-1:]
        elif token.text == "," and steps:
            steps[-1] = (int(steps[-1][0]) + 1,) if in_list else ()
        elif token.text == "=" and steps and not in_list:
            steps[-1] = _key([previous])
        else:
            yield sum(steps[:4], statement.location), token.line  # the schema goes no deeper
            if token.text in ("[", "{"):
                steps.append((0,) if token.text == "[" else ())
