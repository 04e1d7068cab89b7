"""Faults in single keys: unknown, missing, or with a value that the schema does not allow."""

import math
import re
from collections.abc import Iterator
from typing import Any

from pydantic import ValidationError

from wetdeck.ship.keys.coordinates import NUMERAL
from wetdeck.ship.keys.faults import Fault, Keys, Location, shown, slip_for
from wetdeck.ship.keys.publishing import resolved_schema
from wetdeck.ship.keys.schema import FORMAT
from wetdeck.ship.keys.synonyms import ADVICE, LIQUIDS

__all__ = ["value_faults"]

_NOUNS = {
    "number": ("a number", "numbers"),
    "integer": ("a whole number", "whole numbers"),
    "string": ("text in quotes", "texts in quotes"),
    "boolean": ("true or false", "true or false"),
    "object": ("a table", "tables"),
}


def value_faults(error: ValidationError, keys: Keys) -> Iterator[Fault]:
    """One fault for each key that validation refused, at the item that it refused if the value is a list."""
    deepest: dict[Location, Location] = {}
    for detail in error.errors(include_url=False):
        steps = _without_form(detail["loc"], keys)
        if steps is None:
            continue
        location = _key_location(steps)
        items: Location = tuple(step for step in steps[len(location) :] if isinstance(step, int))
        items = items[:-1] if detail["type"] == "missing" else items
        deepest[location] = max(deepest.get(location, ()), items, key=len)
    for location, items in deepest.items():
        yield _fault(location, items, keys)


def _without_form(steps: Location, keys: Keys) -> Location | None:
    """Where a key is a number or a table, validation names the form too. None for the form not meant."""
    value: Any = keys
    for depth, step in enumerate(steps[:-1]):
        value = value.get(step) if isinstance(value, dict) else value[step] if _holds(value, step) else None
        node = _node(steps[: depth + 1]) or {}
        if "anyOf" in node and _is_table(_last_form(node)):
            rest = steps[depth + 2 :]
            return None if isinstance(value, dict) and not rest else (*steps[: depth + 1], *rest)
    return steps


def _holds(value: Any, step: str | int) -> bool:
    return isinstance(value, tuple) and isinstance(step, int) and step < len(value)


def _key_location(location: Location) -> Location:
    """The steps that lead through tables to a key."""
    for depth in range(1, len(location)):
        node = _node(location[:depth])
        if node is None or not (_is_table(node.get("items", node)) or _is_table(_last_form(node))):
            return location[:depth]
    return location


def _is_table(node: Keys) -> bool:
    return node.get("type") == "object"


def _last_form(node: Keys) -> Keys:
    """Of two forms, the list or table is the last."""
    form: Keys = node.get("anyOf", [node])[-1]
    return form


def _node(location: Location) -> Keys | None:
    node: Any = resolved_schema()
    for step in location:
        if node is not None:
            node = _last_form(node)
            if isinstance(step, int):
                node = node.get("items")
            else:
                node = node.get("properties", {}).get(step) or node.get("additionalProperties") or None
    return node


def _fault(location: Location, items: Location, keys: Keys) -> Fault:
    node = _node(location)
    if node is None:
        return Fault(location, _unknown(location))
    value: Any = keys
    for step in location:
        if isinstance(value, dict) and step not in value:
            if location == ("format",):
                return Fault(location, f"is missing. Write format = {FORMAT} above the first table")
            return Fault(location, f"is missing. Give {_expected(node)}")
        value = value[step]
    if len(location) == 1 and "properties" in node.get("items", node):
        header = _header(str(location[0]))
        return Fault(location, f"must be written as {header}, with its keys on the lines under it")
    for step in items:
        value = value[step]
    node = _node((*location, *items)) or node
    if location == ("frames", "spacing") and len(items) == 2:
        node = (_node(location) or {})["anyOf"][0] if items[1] else node
    message = f"must be {_expected(node)}, not {shown(value)}{_remedy(value, node, location)}"
    return Fault((*location, *items), f"each item {message}" if items else message)


def _header(table: str) -> str:
    return f"[[{table}]]" if "items" in resolved_schema()["properties"][table] else f"[{table}]"


def _unknown(location: Location) -> str:
    key = str(location[-1])
    known = _last_form(_node(location[:-1]) or {})["properties"]
    top = resolved_schema()["properties"]
    homes = [name for name, node in top.items() if key in node.get("items", node).get("properties", ())]
    if key in top and "properties" not in top[key].get("items", top[key]) and len(location) == 2:
        return "unknown key here. The file's own keys go above its first table"
    table = ".".join(step for step in location[:-1][:3] if isinstance(step, str))
    if advice := ADVICE.get(table, {}).get(key):
        return f"unknown key. {advice}"
    match = slip_for(key, known)
    if 0 < len(homes) < 3 and not match:
        return f"unknown key here. It belongs under {' or '.join(map(_header, homes))}"
    if match:
        return f"unknown key. Did you mean {match}?"
    return f"unknown key. Those known here are {', '.join(known)}"


def _expected(node: Keys, plural: bool = False) -> str:
    if "anyOf" in node:
        return ", or ".join(_expected(form) for form in node["anyOf"])
    if "const" in node:
        return shown(node["const"])
    if "enum" in node:
        return f"{', '.join(map(shown, node['enum'][:-1]))} or {shown(node['enum'][-1])}"
    if node["type"] == "array":
        least = node.get("minItems")
        count = f"{least} " if "maxItems" in node else f"{least} or more " if least else ""
        return f"{'lists' if plural else 'a list'} of {count}{_expected(node['items'], plural=True)}"
    noun = _NOUNS[node["type"]][plural]
    if "maximum" in node:
        return f"{noun} from {node['minimum']:g} to {node['maximum']:g}"
    if "minimum" in node:
        return f"{noun}, {node['minimum']:g} or more"
    return f"{noun} above {node['exclusiveMinimum']:g}" if "exclusiveMinimum" in node else noun


def _in_other_units(value: float, is_share: bool, location: Location) -> str:
    if is_share:
        percent = f". For {value:g} % write {value / 100:g}" * (value <= 100)
        return percent + f". For {value:g} t write {{mass = {value:g}}}" * (location[-2:-1] == ("fillings",))
    if location[-1] in ("water_density", "density") and 400 <= value <= 4000:
        return f". In t/m³ that is {value / 1000:g}"
    return f". For {value:g} mm write {value / 1000:g}" if location[-1] == "spacing" and value > 50 else ""


def _remedy(value: Any, node: Keys, location: Location) -> str:
    wanted = node.get("anyOf", [node])[0].get("type")
    is_share = node.get("anyOf", [node])[0].get("maximum") == 1
    if isinstance(value, str):
        if "enum" in node:
            liquids = [*LIQUIDS] if "tank" in node["enum"] else []
            match = slip_for(value, [word for word in node["enum"] if isinstance(word, str)] + liquids)
            others = '. A tank may also go by its contents, such as "fuel" or "ballast"' * bool(liquids)
            return f". Did you mean {shown(match)}?" if match else others
        if is_share and (percent := re.fullmatch(r"\s*(\d+(\.\d+)?)\s*%\s*", value)):
            return f". For {percent[1]} % write {float(percent[1]) / 100:g}"
        if wanted in ("number", "integer") and NUMERAL.fullmatch(value):
            return f". Write it without quotes: {value.strip().replace(',', '.')}"
    elif isinstance(value, float) and math.isinf(value) and location[-1] in ("x", "y", "z"):
        return ". For no bound, give one just beyond the hull"
    elif isinstance(value, int | float) and 1 < value < 1e6:
        return _in_other_units(value, is_share, location)
    elif isinstance(value, tuple) and wanted == "array" and len(value) > node.get("maxItems", math.inf):
        return ". Decimals take a point, not a comma" if any(type(item) is int for item in value) else ""
    return ""
