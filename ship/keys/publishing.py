"""The ship file's keys as a JSON Schema, for editors. Running this module prints it."""

import json
from functools import cache
from typing import Any

from wetdeck.ship.keys.faults import Keys
from wetdeck.ship.keys.schema import ShipFile

__all__ = ["json_schema"]


@cache
def json_schema() -> Keys:
    """Draft 7, which TOML editors know, with no references and no null, which TOML lacks."""
    schema = ShipFile.model_json_schema()
    definitions = schema.pop("$defs")
    header = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "wetdeck ship file"}
    return header | _plain(schema, definitions)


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
    if "items" in node:
        node["items"] = _plain(node["items"], definitions)
    if "properties" in node:
        node["properties"] = {key: _plain(value, definitions) for key, value in node["properties"].items()}
    if node.get("default") in (None, []) or "properties" in node:
        node.pop("default", None)
    node.pop("title", None)
    return dict(sorted(node.items()))


if __name__ == "__main__":
    print(json.dumps(json_schema(), indent=2))
