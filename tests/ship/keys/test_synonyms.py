"""The trade's words are taken, and no hint points to a key with another meaning."""

from pathlib import Path

import pytest

from wetdeck.geometry.errors import InputError
from wetdeck.ship.file.reading import ship_source_from_text
from wetdeck.ship.keys.memory import changed_source
from wetdeck.ship.keys.synonyms import KEYS

TEXT = """format = 1
[particulars]
lbp = 100
[lightship]
weight = 900
lcg = 50
vcg = 7
[[compartments]]
name = "Draft-Tank 1"
kind = "HFO"
[[conditions]]
name = "A"
items = [
  {name = "Cars", weight = 20, lcg = 40, VCG = 9},
]
[conditions.tanks]
"Draft-Tank 1" = 0.5
"""


def read(old="", new=""):
    assert old in TEXT
    return ship_source_from_text(TEXT.replace(old, new, 1), Path("ship.toml"))


def refusal(old, new):
    with pytest.raises(InputError) as error:
        read(old, new)
    return str(error.value)


def test_synonyms_are_read_and_names_stay_as_typed():
    data = read().data
    assert (data.particulars.perpendiculars, data.lightship.mass, data.lightship.kg) == ((0, 100), 900, 7)
    assert (data.conditions[0].weights[0].kg, data.conditions[0].fillings) == (9, {"Draft-Tank 1": 0.5})
    assert changed_source(read(), {"lightship": {"vcg": 8}}).data.lightship.kg == 8


def test_no_synonym_hides_a_key():
    for table, synonyms in KEYS.items():
        assert set(synonyms.values()) <= table.model_fields.keys()
        assert not synonyms.keys() & table.model_fields.keys()


@pytest.mark.parametrize(
    ("kind", "contents"),
    [("fuel", "fuel"), ("MDO", "diesel"), ("Lube oil", "lubricating_oil"), ("fresh water", "fresh_water"),
     ("ballast", "ballast"), ("water ballast tank", "ballast")],
)  # fmt: skip
def test_a_liquid_as_kind_gives_a_tank(kind, contents):
    (tank,) = read("HFO", kind).data.compartments
    assert (tank.kind, tank.contents) == ("tank", contents)


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("= 0.5", "= 95", 'line 17: conditions["A"].fillings."Draft-Tank 1": must be a number from 0 to 1'),
        ("= 0.5", "= 95", "For 95 % write 0.95"),
        ("= 0.5", '= "95 %"', "For 95 % write 0.95"),
        ("= 0.5", "= {share = 95}", "For 95 % write 0.95"),
        ("= 0.5", "= {percent = 95}", "Write share"),
        ("VCG = 9", "VCG = true", 'line 14: conditions["A"].weights["Cars"].kg: must be a number'),
        ("vcg = 7", "vcg = 7,5", "line 7"),
        ("vcg = 7", "vcg = 7\nkg = 7", "given twice, as vcg and as kg"),
        ("lbp = 100", "lbp = 100\nperpendiculars = [0, 90]", "90 m apart"),
        ("lbp = 100", "depth = 9", "bulkhead_deck"),
        ('"HFO"', '"HFO"\ndensity = 980', "In t/m³ that is 0.98"),
        ('"HFO"', '"HFO"\nnet = 98', "For 98 % write 0.98"),
        ('"HFO"', '"HFO"\nframes = [1, 2]', 'x = ["#10", "#20"]'),
        ('"HFO"', '"HFO"\ncontents = "ballast"', "does not go with"),
        ('"HFO"', '"balast"', 'Did you mean "ballast"?'),
    ],
)
def test_one_fault_says_what_to_write(old, new, told):
    message = refusal(old, new)
    assert told in message
    assert "\n" not in message


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(('name = "A"', f'name = "A"\n{key} = 1') for key in ("lcb", "km", "kb", "height", "draught_max")),
        *(("lbp", key) for key in ("depth", "lightship_weight", "bulkhead_height", "draught")),
        *(("HFO", kind) for kind in ("heeling ballast", "cargo oil", "room")),
    ],
)
def test_a_word_with_another_meaning_is_never_offered(old, new):
    assert "Did you mean" not in refusal(old, new)
