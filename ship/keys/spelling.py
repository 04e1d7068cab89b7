"""Other spellings of keys and words, brought to those of the schema."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from wetdeck.ship.keys.faults import Fault, Keys, Location, as_toml, shown
from wetdeck.ship.keys.schema import CompartmentEntry, ShipFile
from wetdeck.ship.keys.synonyms import KEYS, LIQUIDS, WORDS
from wetdeck.ship.keys.table import Table

__all__ = ["fold_key", "respell", "schema_location"]


def fold_key(key: str) -> str:
    """The schema's spelling of a key.

    >>> fold_key("Lightship-Draft")
    'lightship_draught'
    """
    return re.sub(r"[\s-]+", "_", key.strip().lower()).replace("draft", "draught")


def schema_location(location: Location) -> Location:
    """A location with each key as the schema has it. The user's own names stay as they are.

    >>> schema_location(("conditions", 0, "Tanks", "No. 1", "weight"))
    ('conditions', 0, 'fillings', 'No. 1', 'mass')
    """
    steps: list[str | int] = []
    annotation: Any = ShipFile
    for step in location:
        form = [None, *_forms(annotation)][-1]  # of two forms, the list or table is the last
        if get_origin(form) is tuple and isinstance(step, str):  # as in the header [conditions.fillings]
            form = get_args(form)[0]
        if isinstance(step, str) and isinstance(form, type) and issubclass(form, Table):
            steps.append(key := _schema_key(step, form))
            annotation = form.model_fields[key].annotation if key in form.model_fields else None
        else:
            steps.append(step)
            annotation = (get_args(form) or (None,))[-1 if get_origin(form) is dict else 0]
    return tuple(steps)


def _schema_key(typed: str, table: type[Table]) -> str:
    key = fold_key(typed)
    return KEYS.get(table, {}).get(key, key)


def respell(keys: Keys, table: type[Table], faults: list[Fault], location: Location = ()) -> Keys:
    """The same keys as the schema spells and types them. What cannot be understood is left for validation."""
    result: Keys = {}
    typed_as: dict[str, str] = {}
    for typed, value in keys.items():
        key = _schema_key(typed, table)
        if key in result:
            message = f"is given twice, as {typed_as[key]} and as {typed}. Keep one spelling"
            faults.append(Fault((*location, key), message))
            continue
        typed_as[key] = typed
        field = table.model_fields.get(key)
        result[key] = _respell_value(value, field.annotation, faults, (*location, key)) if field else value
    if table is CompartmentEntry:
        _name_the_tank(result, faults, location)
    return result


def _name_the_tank(compartment: Keys, faults: list[Fault], location: Location) -> None:
    """A kind such as "HFO" is a tank with those contents."""
    kind = compartment.get("kind")
    liquid = _word(kind, tuple(LIQUIDS))
    if isinstance(liquid, str) and liquid in LIQUIDS:
        compartment["kind"] = "tank"
        given = compartment.setdefault("contents", liquid)
        if given != liquid and (_fold_word(str(kind)), given) != ("fuel", "diesel"):
            message = f'{shown(given)} does not go with kind = {shown(kind)}. Write kind = "tank"'
            faults.append(Fault((*location, "contents"), message))


def _respell_value(value: Any, annotation: Any, faults: list[Fault], location: Location) -> Any:
    forms = list(_forms(annotation))
    for form in forms:
        if get_origin(form) is Literal:
            return _word(value, get_args(form))
        if get_origin(form) is tuple:
            item = get_args(form)[0]
            if isinstance(value, list | tuple):
                return tuple(
                    _respell_value(each, item, faults, (*location, index)) for index, each in enumerate(value)
                )
            if isinstance(value, str) and forms == [tuple[str, ...]]:
                return (value,)
        elif get_origin(form) is dict and isinstance(value, dict):  # its keys are the user's own names
            item = get_args(form)[1]
            return {
                name: _respell_value(each, item, faults, (*location, name)) for name, each in value.items()
            }
        elif form is int and isinstance(value, float) and value.is_integer():
            return int(value)
        elif isinstance(value, dict) and isinstance(form, type) and issubclass(form, Table):
            return respell(value, form, faults, location)
    return value


def _forms(annotation: Any) -> Iterator[Any]:
    """The plain types that an annotation allows."""
    if get_origin(annotation) is Annotated:
        yield from _forms(get_args(annotation)[0])
    elif get_origin(annotation) in (Union, UnionType):
        for member in get_args(annotation):
            yield from _forms(member)
    elif annotation is not type(None):
        yield annotation


def _word(value: Any, words: tuple[str | int, ...]) -> Any:
    if isinstance(value, bool):
        return str(value).lower()  # or it would pass for 1
    if isinstance(value, int | float):
        return next((word for word in words if word in (value, as_toml(value))), value)
    if isinstance(value, str):
        folded = _fold_word(value)
        folded = _other_words().get(folded, folded)
        return next((word for word in words if _fold_word(str(word)) == folded), value)
    return value


@cache
def _other_words() -> dict[str, str]:
    tanks = {f"{other} tank": word for word, others in LIQUIDS.items() for other in others}
    others = tanks | {other: word for word, others in WORDS.items() for other in others}
    return {_fold_word(other): _fold_word(word) for other, word in others.items()}


def _fold_word(word: str) -> str:
    """Without case, spaces, inner hyphens and a plus sign. A leading minus stays: it turns an axis round."""
    plain = re.sub("[−–]", "-", unicodedata.normalize("NFKC", word).casefold().strip())
    return re.sub(r"^\+|[\s_]|(?<=\w)-(?=\w)", "", plain)
