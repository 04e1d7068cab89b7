"""Keys as they are gathered from lists, with the place of each and the faults met on the way."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from wetdeck.ship.keys.faults import Keys, Location
from wetdeck.ship.keys.spelling import fold_key
from wetdeck.ship.lists.sheet import CellError

__all__ = ["Gathering", "held", "typed_key"]


def typed_key(table: Keys, key: str) -> str:
    """The key as this table spells it."""
    return next((typed for typed in table if fold_key(typed) == key), key)


def held(table: Any, key: str) -> Any:
    """The value of a key in what should be a table, or None."""
    return table.get(typed_key(table, key)) if isinstance(table, dict) else None


@dataclass
class Gathering:
    """`keys` start as those that were typed. `errors` are whole messages, each kept once."""

    keys: Keys
    places: dict[Location, str] = field(default_factory=dict)
    errors: dict[str, None] = field(default_factory=dict)

    def refuse(self, error: CellError) -> None:
        self.errors[str(error)] = None

    @contextmanager
    def noting(self) -> Iterator[None]:
        """Note a fault and go on, so that all are listed at once."""
        try:
            yield
        except CellError as error:
            self.refuse(error)

    def within(self, table: Keys, key: str, empty: Any) -> Any:
        """The list or table to add to. A value of another form is left for validation to refuse."""
        value = table.setdefault(typed_key(table, key), empty)
        return value if isinstance(value, type(empty)) else empty
