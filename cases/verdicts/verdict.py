"""The verdict of any assessment: complies, does not comply, or not shown with the reason."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from wetdeck.cases.verdicts.readings import Reading

__all__ = ["MEANINGS", "UNSOLVED", "WORDS", "Judgement", "Reason", "Verdict", "judge", "verdict_of"]

Word = Literal["complies", "does not comply", "not shown"]
WORDS: dict[bool | None, Word] = {True: "complies", False: "does not comply", None: "not shown"}
MEANINGS = {word: complies for complies, word in WORDS.items()}


@dataclass(frozen=True)
class Reason:
    """Why compliance is not shown. `keys` are those of the ship file that settle it, as `table.key`."""

    text: str
    keys: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """What every assessment says of the ship. `--strict` exits with 0 only if `verdict` is "complies".

    `verdict_reasons` say why it, or a part of it, is not shown. `verdict_notes` say what it does not cover.
    """

    verdict: Word
    verdict_reasons: tuple[Reason, ...]
    verdict_notes: tuple[str, ...]


@dataclass(frozen=True)
class Judgement:
    """One part of a verdict. `complies` is None if it is not shown."""

    complies: bool | None
    reasons: tuple[Reason, ...] = ()


UNSOLVED = Reason("The solver failed in some cases.")


def judge(
    passes: bool | None,
    readings: Sequence[Reading] = (),
    passes_under: Callable[[Reading], bool | None] = lambda _: None,
    milder: Sequence[Reason] = (),
    unknown: Reason = UNSOLVED,
) -> Judgement:
    """From the result of the default reading, that of each other reading, and the settings that are too mild.

    A combination of readings is not run if one of its parts differs already. `unknown` is the reason if there
    is no result at all.
    """
    if passes is None:
        return Judgement(None, (unknown, *milder))
    doubts: list[Reason] = []
    for reading in readings:
        if any(set(doubt.keys) <= set(reading.keys) for doubt in doubts):
            continue
        other = passes_under(reading)
        if other is not passes and (passes or other):
            doubts.append(_doubt(passes, reading, other))
    reasons = (*doubts, *milder) if passes or doubts else ()
    return Judgement(None if reasons else passes, reasons)


def verdict_of(parts: Iterable[Judgement], notes: Iterable[str] = ()) -> Verdict:
    """The ship does not comply if it fails any part, and complies only if every part is shown."""
    parts = list(parts)
    seen = {part.complies for part in parts}
    return Verdict(
        verdict=WORDS[False if False in seen else None if None in seen else True],
        verdict_reasons=tuple(dict.fromkeys(reason for part in parts for reason in part.reasons)),
        verdict_notes=tuple(dict.fromkeys(notes)),
    )


def _doubt(passes: bool, reading: Reading, other: bool | None) -> Reason:
    outcome = {True: "it passes", False: "it fails", None: "there is no result"}[other]
    return Reason(
        f"The ship {'passes' if passes else 'fails'} with {reading.default}, but {outcome} with {reading.words}. "
        f"To choose, set {reading.remedy} under [method].",
        reading.keys,
    )
