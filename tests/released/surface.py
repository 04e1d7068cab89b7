"""What a user's script can rely on, read from whichever wetdeck is imported.

scripts/record-release writes it down for a release, and test_surface.py compares it with today's.
"""

import dataclasses
import inspect
import shlex
import shutil
from collections import defaultdict
from collections.abc import Mapping
from contextlib import chdir
from typing import get_args, get_origin, get_type_hints

import typer

import wetdeck
from tests.commands import run
from wetdeck._cli import app

SAMPLES = ("barge", "catamaran", "ropax")

# Each runs with --json in the folder of the released barge, beside these tables.
COMMANDS = (
    "example barge copy",
    "init hull.stl -o guessed.toml",
    "check ship.toml",
    "hydrostatics ship.toml --draughts 3",
    "cross-curves ship.toml --draughts 3 --heels 10",
    "gz ship.toml --damage midship --hw 0.25 --heels 0,5",
    "damage ship.toml --damage midship",
    "index ship.toml",
    "index ship.toml --table results.csv",
    "stockholm ship.toml --damage midship",
    "limits ship.toml --draughts 3",
    "compare ship.toml hydrostatics.csv",
    "model-test ship.toml --damage midship",
    "view ship.toml --damage midship -o ship.vtu",
    "report ship.toml -o report",
)
TABLES = {
    "hydrostatics.csv": "Draught (m),Displacement (t)\n3,5535\n",
    "results.csv": "Zone,Heel,GZmax,Range,Area\n7,0,0.2,20,0.03\n",
}


def functions():
    return {name: it for name in wetdeck.__all__ if inspect.isfunction(it := getattr(wetdeck, name))}


def arguments(function):
    """Each argument in order, as [name, kind, whether it must be given]."""
    return [
        [it.name, it.kind.name, it.default is it.empty]
        for it in inspect.signature(function).parameters.values()
    ]


def errors():
    """Each public exception, with the classes by which a script can catch it."""
    return {
        name: [
            base.__name__ for base in it.__mro__[1:] if base.__name__ in wetdeck.__all__ or _built_in(base)
        ]
        for name in wetdeck.__all__
        if inspect.isclass(it := getattr(wetdeck, name)) and issubclass(it, Exception)
    }


def _built_in(kind):
    return kind.__module__ == "builtins" and kind is not object


def commands():
    """For each command: the count of words that each positional argument takes, the flags, and what must be given."""
    program = typer.main.get_command(app)
    found = {}
    for name, command in {"wetdeck": program, **program.commands}.items():
        positional = [it for it in command.params if it.param_type_name == "argument"]
        options = [it for it in command.params if it.param_type_name == "option"]
        found[name] = {
            "positional": [it.nargs for it in positional],
            "required": sum(it.required for it in command.params),
            "flags": {
                flag: "switch" if it.is_flag else "values" if it.multiple else "value"
                for it in options
                for flag in (*it.opts, *it.secondary_opts)
            },
        }
    return found


def printed_keys(command, folder):
    """The keys that a command prints, by the path of the object that holds them."""
    for name, text in TABLES.items():
        (folder / name).write_text(text, encoding="utf-8")
    with chdir(folder):
        return _by_parent(_keys_in(run(*shlex.split(command), "--json").json, "$"))


def declared_keys(function):
    """The keys that a function's result can have, with the parts that are null or empty for the barge."""
    scope = vars(inspect.getmodule(function))
    annotation = inspect.signature(function).return_annotation
    try:
        kind = eval(annotation, scope) if isinstance(annotation, str) else annotation
    except NameError:  # `view` names PyVista's Plotter without importing it; its keys are among the printed
        return {}
    return _by_parent(_keys_of(kind, "$", ()))


def _keys_in(data, path):
    if isinstance(data, dict):
        for key, value in data.items():
            yield path, key
            yield from _keys_in(value, f"{path}.{key}")
    elif isinstance(data, list):
        for item in data:
            yield from _keys_in(item, f"{path}[]")


def _keys_of(kind, path, within):
    origin = get_origin(kind) or kind
    if origin is wetdeck.Ship or origin in within:
        return
    if dataclasses.is_dataclass(origin):
        for field in dataclasses.fields(origin):
            if not field.metadata.get("hidden"):
                yield path, field.name
                yield from _keys_of(_type_of(field, origin), f"{path}.{field.name}", (*within, origin))
    elif inspect.isclass(origin):
        step = ".*" if issubclass(origin, Mapping) else "[]" if hasattr(origin, "__len__") else ""
        for part in get_args(kind):
            yield from _keys_of(part, path + step, within)
    else:
        for part in get_args(kind):
            yield from _keys_of(part, path, within)


def _type_of(field, owner):
    """One field at a time, since a hidden field may name a type that is not imported."""
    home = next(base for base in owner.__mro__ if field.name in inspect.get_annotations(base))
    alone = type("Field", (), {"__annotations__": {"type": field.type}, "__module__": home.__module__})
    return get_type_hints(alone)["type"]


def _by_parent(pairs):
    found = defaultdict(set)
    for parent, key in pairs:
        found[parent].add(key)
    return {parent: sorted(keys) for parent, keys in sorted(found.items())}


def beside_its_meshes(ship_file, folder):
    """Copies a released ship file over the sample of the same name."""
    return shutil.copyfile(ship_file, wetdeck.example(ship_file.stem, folder))


def compartments(ship_file):
    return sorted(it["name"] for it in run("check", ship_file, "--json").json["compartments"])
