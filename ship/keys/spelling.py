"""Other spellings of keys and words, brought to those of the schema."""

import re
import unicodedata
from collections.abc import Iterator
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from wetdeck.ship.keys.faults import Fault, Keys, Location, as_toml
from wetdeck.ship.keys.table import Table

__all__ = ["fold_key", "respell"]

_SYNONYMS = {
    "met(re|er)s?": "m",
    "centimet(re|er)s?": "cm",
    "millimet(re|er)s?": "mm",
    "inch(es)?": "in",
    "feet|foot": "ft",
    "stbd": "starboard",
}


def fold_key(key: str) -> str:
    """The schema's spelling of a key.

    >>> fold_key("Lightship-Draft")
    'lightship_draught'
    """
    return re.sub(r"[\s-]+", "_", key.strip().lower()).replace("draft", "draught")


def respell(keys: Keys, table: type[Table], faults: list[Fault], location: Location = ()) -> Keys:
    """The same keys as the schema spells and types them. What cannot be understood is left for validation."""
    result: Keys = {}
    typed_as: dict[str, str] = {}
    for typed, value in keys.items():
        key = fold_key(typed)
        if key in result:
            message = f"is given twice, as {typed_as[key]} and as {typed}. Keep one spelling"
            faults.append(Fault((*location, key), message))
            continue
        typed_as[key] = typed
        field = table.model_fields.get(key)
        result[key] = _respell_value(value, field.annotation, faults, (*location, key)) if field else value
    return result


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
        folded = next((word for pattern, word in _SYNONYMS.items() if re.fullmatch(pattern, folded)), folded)
        return next((word for word in words if _fold_word(str(word)) == folded), value)
    return value


def _fold_word(word: str) -> str:
    """Without case, spaces, inner hyphens and a plus sign. A leading minus stays: it turns an axis round."""
    plain = re.sub("[−–]", "-", unicodedata.normalize("NFKC", word).casefold().strip())
    return re.sub(r"^\+|[\s_]|(?<=\w)-(?=\w)", "", plain)
