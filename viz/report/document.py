"""A report as sections of parts, before it is given a format. All its strings are plain text."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from wetdeck.viz.tables.model import Block, Facts, Notes, Table, is_empty

__all__ = ["Answer", "Answers", "Beside", "Document", "Paragraph", "Part", "Picture", "Section", "Signatures"]


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Picture:
    """`name` is that of its file among the figures. `text` is its caption, or only its description."""

    name: str
    text: str
    captioned: bool = True


@dataclass(frozen=True)
class Answer:
    """`passes` is None where there is no verdict."""

    question: str
    answer: str
    passes: bool | None
    details: Sequence[str]


@dataclass(frozen=True)
class Answers:
    items: Sequence[Answer]


@dataclass(frozen=True)
class Beside:
    """Narrow blocks side by side."""

    blocks: Sequence[Block]


@dataclass(frozen=True)
class Signatures:
    """Lines to sign on, on paper."""

    labels: Sequence[str]


Part = Block | Paragraph | Picture | Answers | Beside | Signatures


@dataclass(frozen=True)
class Section:
    """A case sheet has a `number` of two parts, and its verdict in `passes`."""

    number: str
    title: str
    parts: Sequence[Part]
    new_page: bool = False
    is_sheet: bool = False
    passes: bool | None = None

    @property
    def anchor(self) -> str:
        return f"section-{self.number.replace('.', '-')}"

    def shown(self) -> Iterator[Part]:
        """Its parts, without empty blocks and blank columns."""
        for part in self.parts:
            if isinstance(part, Beside):
                blocks = [_trimmed(block) for block in part.blocks if not is_empty(block)]
                yield from [Beside(blocks)] if len(blocks) > 1 else blocks
            elif not isinstance(part, Table | Facts | Notes):
                yield part
            elif not is_empty(part):
                yield _trimmed(part)


@dataclass(frozen=True)
class Document:
    """`links` gives the anchor of the sheet of each case that has one, by condition and name.

    `title_block` holds labels and their entries. `logo` is the name of its file among the `figures`.
    """

    ship: str
    title: str
    imprint: str
    sections: Sequence[Section]
    links: Mapping[tuple[str, str], str]
    figures: Mapping[str, bytes]
    title_block: Sequence[tuple[str, str]] = ()
    logo: str | None = None


def _trimmed(block: Block) -> Block:
    if not isinstance(block, Table):
        return block
    kept = [at for at in range(len(block.columns)) if any(row.cells[at] != "" for row in block.rows)]
    rows = [replace(row, cells=[row.cells[at] for at in kept]) for row in block.rows]
    return replace(block, columns=[block.columns[at] for at in kept], rows=rows)
