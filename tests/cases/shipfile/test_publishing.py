import json
import tomllib
from pathlib import Path

import pytest

from wetdeck.cases.shipfile.publishing import json_schema

ROOT = Path(__file__).parents[3]
PUBLISHED = json.loads((ROOT / "docs" / "ship.schema.json").read_text())
TYPES = {"string": str, "number": int | float, "integer": int, "boolean": bool, "array": list, "object": dict}


def accepts(node, value):
    if "anyOf" in node:
        return any(accepts(form, value) for form in node["anyOf"])
    if not isinstance(value, TYPES[node["type"]]) or value not in node.get("enum", [value]):
        return False
    if isinstance(value, dict):
        known = set(node.get("required", ())) <= value.keys() <= node["properties"].keys()
        return known and all(accepts(node["properties"][key], each) for key, each in value.items())
    return not isinstance(value, list) or all(accepts(node["items"], each) for each in value)


def test_the_published_schema_is_current():
    """To renew it: python -m wetdeck.cases.shipfile.publishing > docs/ship.schema.json"""
    assert json_schema() == PUBLISHED


@pytest.mark.parametrize(
    "sample", sorted((ROOT / "sample_hulls").rglob("*.toml")), ids=lambda path: path.stem
)
def test_it_accepts_the_samples_and_not_a_stray_key(sample):
    keys = tomllib.loads(sample.read_text(encoding="utf-8"))
    assert accepts(PUBLISHED, keys)
    assert not accepts(PUBLISHED, keys | {"hull": keys["hull"] | {"unit": "m"}})
