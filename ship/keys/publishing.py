"""The ship file's keys as a JSON Schema, for editors. Running this module prints it."""

import json
from functools import cache
from typing import Any

from wetdeck.ship.keys.faults import Keys
from wetdeck.ship.keys.schema import ShipFile
from wetdeck.ship.keys.synonyms import KEYS, LIQUIDS

__all__ = ["json_schema", "resolved_schema"]


def json_schema() -> Keys:
    """Draft 7, which TOML editors know, with no references and no null, which TOML lacks."""
    header = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "wetdeck ship file"}
    schema = ShipFile.model_json_schema()
    definitions = schema.pop("$defs")
    for table, synonyms in KEYS.items():
        _add_synonyms(definitions.get(table.__name__, schema), synonyms)
    compartment = definitions["CompartmentEntry"]["properties"]
    for words in (compartment["kind"]["enum"], compartment["contents"]["anyOf"][0]["enum"]):
        words += [
            word
            for key, others in LIQUIDS.items()
            for word in dict.fromkeys((key, *others))
            if word not in words
        ]
    return header | dict(_as_typed(_plain(schema, definitions)))


def _add_synonyms(table: Keys, synonyms: dict[str, str]) -> None:
    """Each takes the values of its key, and will do where that is required."""
    for other, key in synonyms.items():
        table["properties"][other] = table["properties"][key] | {"description": f"The same as `{key}`."}
    for key in [key for key in table.get("required", ()) if key in synonyms.values()]:
        table["required"].remove(key)
        names = [key, *(other for other in synonyms if synonyms[other] == key)]
        table.setdefault("allOf", []).append({"anyOf": [{"required": [name]} for name in names]})


@cache
def resolved_schema() -> Keys:
    """The keys once frames and names are numbers."""
    schema = ShipFile.model_json_schema()
    definitions = schema.pop("$defs")
    return _plain(schema, definitions)


def _as_typed(node: Any) -> Any:
    """A coordinate may be text too."""
    if isinstance(node, list):
        return [_as_typed(item) for item in node]
    if not isinstance(node, dict):
        return node
    typed = {key: _as_typed(value) for key, value in node.items() if key != "coordinate"}
    return typed | {"type": ["number", "string"]} if "coordinate" in node else typed


def _plain(node: Keys, definitions: Keys) -> Keys:
    node = dict(node)
    forms: list[Any] = [form for form in node.pop("anyOf", []) if form != {"type": "null"}]
    if len(forms) == 1:
        node = forms[0] | node
    elif forms:
        node["anyOf"] = [_plain(form, definitions) for form in forms]
    if "$ref" in node:
        node = definitions[node.pop("$ref").rpartition("/")[2]] | node
    if "prefixItems" in node:  # the items of every pair and triple are of one type
        node["items"] = node.pop("prefixItems")[0]
    for key in ("items", "additionalProperties"):
        if isinstance(node.get(key), dict):
            node[key] = _plain(node[key], definitions)
    if "properties" in node:
        node["properties"] = {key: _plain(value, definitions) for key, value in node["properties"].items()}
    if node.get("default") in (None, []) or "properties" in node:
        node.pop("default", None)
    node.pop("title", None)
    return dict(sorted(node.items()))


if __name__ == "__main__":
    print(json.dumps(json_schema(), indent=2))
