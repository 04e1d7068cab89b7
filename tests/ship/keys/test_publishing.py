import json
import re
import tomllib
from pathlib import Path

import pytest

from wetdeck.ship.file.reading import ship_source_from_text
from wetdeck.ship.keys.publishing import json_schema, resolved_schema

ROOT = Path(__file__).parents[3]
PUBLISHED = json.loads((ROOT / "docs" / "ship.schema.json").read_text())
TYPES = {"string": str, "number": int | float, "integer": int, "boolean": bool, "array": list, "object": dict}


def accepts(node, value):
    if "anyOf" in node:
        return any(accepts(form, value) for form in node["anyOf"])
    if isinstance(node["type"], list):
        return any(accepts(node | {"type": each}, value) for each in node["type"])
    if isinstance(value, dict) and node.get("additionalProperties"):
        return all(accepts(node["additionalProperties"], each) for each in value.values())
    if not isinstance(value, TYPES[node["type"]]) or value not in node.get("enum", [value]):
        return False
    if isinstance(value, dict):
        known = set(node.get("required", ())) <= value.keys() <= node["properties"].keys()
        return known and all(accepts(node["properties"][key], each) for key, each in value.items())
    return not isinstance(value, list) or all(accepts(node["items"], each) for each in value)


def test_the_published_schema_is_current():
    """To renew it: python -m wetdeck.ship.keys.publishing > docs/ship.schema.json"""
    assert json_schema() == PUBLISHED


@pytest.mark.parametrize(
    "sample", sorted((ROOT / "sample_hulls").rglob("*.toml")), ids=lambda path: path.stem
)
def test_it_accepts_the_samples_and_not_a_stray_key(sample):
    keys = tomllib.loads(sample.read_text(encoding="utf-8"))
    assert accepts(PUBLISHED, keys)
    assert not accepts(PUBLISHED, keys | {"hull": keys["hull"] | {"unit": "m"}})


def test_it_accepts_frames_names_and_the_words_of_the_trade():
    tank = {"name": "T", "kind": "HFO", "x": ["#3", "B1"], "y": [0, "side"], "mirror": True}
    keys = {"format": 1, "frames": {"spacing": [[0, 0.6]]}, "positions": {"B1": "#9", "side": 4}}
    keys |= {"lightship": {"weight": 9, "lcg": "B1", "vcg": 3}, "compartments": [tank]}
    assert accepts(PUBLISHED, keys | {"conditions": [{"name": "A", "fillings": {"T S": {"mass": 3}}}]})
    assert not accepts(PUBLISHED, keys | {"particulars": {"breadth": "side"}})
    assert "$ref" not in json.dumps(PUBLISHED)


def test_the_manual_has_every_key_and_its_examples_make_a_valid_file():
    manual = (ROOT / "docs" / "ship-file.md").read_text(encoding="utf-8")
    sections = {part.partition("\n")[0].strip("`[]"): part for part in manual.split("\n## ")}
    for name, node in resolved_schema()["properties"].items():
        table = node.get("items", node)
        for key in table.get("properties", ()):
            assert (f"**`{key}`**" if key in table.get("required", ()) else f"`{key}`") in sections[name]
    examples = "\n".join(re.findall(r"```toml\n(.*?)```", manual, re.DOTALL))
    assert ship_source_from_text(examples, Path("ship.toml")).data.name == "Example"
