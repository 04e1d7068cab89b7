"""Options that several commands share, and the reading of their values."""

import inspect
import math
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from wetdeck.geometry.errors import InputError

__all__ = [
    "ConditionName",
    "DamageName",
    "DamageNames",
    "Draughts",
    "Heels",
    "Hs",
    "Jobs",
    "Json",
    "Plot",
    "ShipOrMesh",
    "ShipPath",
    "Strict",
    "Trims",
    "series",
    "takes_bare_mesh",
]

_RANGE = "a list such as 5,5.5,6 or a range such as 2:7:0.5"

ShipPath = Annotated[Path, typer.Argument(metavar="SHIP", help="The ship file.")]
ShipOrMesh = Annotated[Path, typer.Argument(metavar="SHIP", help="The ship file, or a bare hull mesh.")]
Json = Annotated[bool, typer.Option("--json", help="Print only JSON, unrounded.")]
Strict = Annotated[bool, typer.Option("--strict", help="Exit with 1 unless the ship complies.")]
Jobs = Annotated[int | None, typer.Option(metavar="N", help="Threads; by default one more than the cores.")]
ConditionName = Annotated[
    str | None, typer.Option("--condition", metavar="NAME", help="A loading condition.")
]
DamageName = Annotated[
    str | None, typer.Option("--damage", metavar="NAME", help="A declared or generated case.")
]
DamageNames = Annotated[
    list[str] | None,
    typer.Option("--damage", metavar="NAME", help="A case, with its variants; may be repeated."),
]
Hs = Annotated[
    float | None, typer.Option(metavar="M", help="Significant wave height, in place of the file's.")
]
Heels = Annotated[str, typer.Option(metavar="LIST", help="Degrees, positive to starboard: 0:60:5 or 0,1,2.")]
Draughts = Annotated[
    str | None, typer.Option("--draughts", "--drafts", metavar="LIST", help=f"Metres: {_RANGE}.")
]
Trims = Annotated[str | None, typer.Option("--trims", metavar="LIST", help="Metres, positive by the bow.")]


def _figure_name(path: Path | None) -> Path | None:
    """Refused now, rather than after the solving."""
    if path and (path.suffix.lower() not in (".png", ".svg", ".pdf") or not path.parent.is_dir()):
        raise InputError(f"{path}: name a file in a folder that exists, ending in .png, .svg or .pdf")
    return path


Plot = Annotated[
    Path | None,
    typer.Option(
        "--output", "-o", metavar="FILE", callback=_figure_name, help="Write a plot: .png, .svg or .pdf."
    ),
]

_BARE_MESH = {
    "units": (str, "UNIT", "m, cm, mm, in or ft."),
    "scale": (float, "FACTOR", "a factor on top of the units."),
    "forward": (str, "AXIS", "the axis that points to the bow, such as +x."),
    "up": (str, "AXIS", "the axis that points up, such as -z."),
    "origin": (str, "X,Y,Z", "the point, in its own coordinates, that becomes 0, 0, 0."),
    "mirror": (bool, None, "add the mirror image about y = 0."),
    "top": (float, "M", "the height at which buoyancy ends."),
    "mesh_tolerance": (float, "M", "how far facets may lie from STEP or IGES surfaces."),
    "perpendiculars": (str, "AFT,FORWARD", "x of the perpendiculars."),
    "water_density": (float, "T/M3", "water density in t/m³, in place of 1.025."),
}


def takes_bare_mesh(command: Callable[..., None]) -> Callable[..., None]:
    """Adds the options that place a bare mesh. The command gets them as `settings`, keyed as for `load`."""
    own = [
        parameter for name, parameter in inspect.signature(command).parameters.items() if name != "settings"
    ]
    added = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=None,
            annotation=Annotated[
                kind | None,
                typer.Option(f"--{name.replace('_', '-')}", metavar=metavar, help=f"Bare mesh: {text}"),
            ],
        )
        for name, (kind, metavar, text) in _BARE_MESH.items()
    ]

    @wraps(command)
    def with_settings(**arguments: Any) -> None:
        settings = {name: arguments.pop(name) for name in _BARE_MESH}
        for name in ("origin", "perpendiculars"):
            settings[name] = settings[name] and tuple(_floats(name, settings[name].strip("[]() "), ","))
        command(settings=settings, **arguments)

    parameters = [*own, *added]
    with_settings.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    with_settings.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_settings


def series(name: str, text: str) -> list[float]:
    """Numbers separated by commas, any of which may be a range that includes its end.

    >>> series("heels", "0:10:5,12.5")
    [0.0, 5.0, 10.0, 12.5]
    """
    from wetdeck._api.arguments import MOST_POINTS

    values: list[float] = []
    for item in text.split(","):
        parts = _floats(name, item, ":")
        if len(parts) not in (1, 3) or (
            len(parts) == 3 and (parts[2] == 0 or (parts[1] - parts[0]) / parts[2] < 0)
        ):
            raise InputError(
                f"--{name}: {item!r} is not a range; give start:end:step, with a step towards the end"
            )
        start, end, step = parts if len(parts) == 3 else (parts[0], parts[0], 1.0)
        steps = (end - start) / step + 1e-9
        if len(values) + steps >= MOST_POINTS:
            raise InputError(
                f"--{name}: that is more than the limit of {MOST_POINTS:,} points; take a longer step"
            )
        values += [round(start + step * index, 12) for index in range(math.floor(steps) + 1)]
    return values


def _floats(name: str, text: str, separator: str) -> list[float]:
    try:
        values = [float(part) for part in text.split(separator)]
    except ValueError:
        values = [math.nan]
    if not all(map(math.isfinite, values)):
        raise InputError(
            f"--{name}: cannot read {text!r}; give numbers with a decimal point, separated by commas"
        )
    return values
