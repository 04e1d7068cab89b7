"""What was released keeps working. Each expected value was recorded from that release by scripts/record-release."""

import json
from pathlib import Path

import pytest

import wetdeck
from tests.released import surface

RELEASES = {
    path.parent: json.loads(path.read_text(encoding="utf-8"))
    for path in sorted(Path(__file__).parent.glob("*/surface.json"))
}


def each(part):
    entries = [
        pytest.param(release, name, recorded, id=f"{release.name}: {name}")
        for release, record in RELEASES.items()
        for name, recorded in record[part].items()
    ]
    assert entries
    return pytest.mark.parametrize(("release", "name", "recorded"), entries)


def lost(recorded, today):
    return [
        f"{path}.{key}" for path, keys in recorded.items() for key in keys if key not in today.get(path, ())
    ]


def test_public_names():
    for record in RELEASES.values():
        assert set(record["names"]) <= set(wetdeck.__all__)


@each("errors")
def test_errors_are_caught_as_before(release, name, recorded):
    assert set(recorded) <= set(surface.errors()[name])


@each("functions")
def test_arguments_keep_their_names_order_and_kinds(release, name, recorded):
    today = surface.arguments(getattr(wetdeck, name))
    assert {(argument, kind) for argument, kind, _ in recorded} <= {
        (argument, kind) for argument, kind, _ in today
    }
    positional = [argument for argument, kind, _ in recorded if "POSITIONAL" in kind]
    assert [argument for argument, _, _ in today[: len(positional)]] == positional
    assert {it for it, _, required in today if required} <= {it for it, _, required in recorded if required}


@each("commands")
def test_commands_keep_their_arguments_and_flags(release, name, recorded):
    today = surface.commands()[name]
    assert today["positional"][: len(recorded["positional"])] == recorded["positional"]
    assert today["required"] <= recorded["required"]
    for flag, kind in recorded["flags"].items():  # a flag that took one value may come to be repeated
        assert today["flags"][flag] in ({"value", "values"} if kind == "value" else {kind})


@each("printed")
def test_commands_print_the_same_json_keys(release, name, recorded, tmp_path, monkeypatch):
    # Drawing the report takes longer than all else here, and adds no key.
    monkeypatch.setattr("wetdeck._api.reporting.write_report", lambda dossier, *_, **__: dossier)
    surface.beside_its_meshes(release / "barge.toml", tmp_path)
    assert lost(recorded, surface.printed_keys(name, tmp_path)) == []


@each("declared")
def test_results_keep_the_keys_that_only_other_ships_fill(release, name, recorded):
    assert lost(recorded, surface.declared_keys(getattr(wetdeck, name))) == []


@each("samples")
def test_sample_ship_files_give_the_same_compartments_and_cases(release, name, recorded, tmp_path):
    ship_file = surface.beside_its_meshes(release / f"{name}.toml", tmp_path)
    assert surface.compartments(ship_file) == recorded["compartments"]
    cases = {
        case.name: sorted(case.compartments) for case in wetdeck.damage_cases(wetdeck.load(ship_file)).cases
    }
    assert {case: cases.get(case) for case in recorded["cases"]} == recorded["cases"]
