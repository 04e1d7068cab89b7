"""The tables of the sample ro-pax as they would be worked by hand, for `wetdeck compare` to check.

Half-breadths are lifted from the hull at 11 stations between the perpendiculars and integrated by Simpson's
rule; levers follow from the wall-sided formula. `python -m wetdeck.sample_hulls.simplified` writes them anew.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

import wetdeck
from wetdeck import sample_hulls
from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.sections import outermost, section
from wetdeck.ship.model.ship import Ship

__all__ = ["Waterline", "by_simpson", "tables", "wall_sided_kn"]

_STATIONS, _WATERLINES = 11, 11
_JUST_INSIDE = 1e-4  # a plane that lies in a flat bottom or in a flat end cuts nothing


@dataclass(frozen=True)
class Waterline:
    draught: float
    volume: float
    lcb: float
    kb: float
    area: float
    lcf: float
    bmt: float
    bml: float


def by_simpson(ship: Ship, draught: float) -> Waterline:
    """Whatever lies abaft or forward of the perpendiculars, or between the stations, is missed."""
    aft, forward = ship.perpendiculars
    x, z = np.linspace(aft, forward, _STATIONS), np.linspace(0.0, draught, _WATERLINES)
    stations = x.clip(aft + _JUST_INSIDE, forward - _JUST_INSIDE)
    lines = (section(ship.hull, (0, 0, 1), max(height, _JUST_INSIDE)) for height in z)
    breadths = 2 * np.array([outermost(line, stations, 1.0) for line in lines]).clip(min=0.0)
    along, up = _multipliers(x), _multipliers(z)

    volume, area = up @ breadths @ along, breadths[-1] @ along
    lcf = breadths[-1] * x @ along / area
    return Waterline(
        draught,
        volume,
        lcb=up @ breadths @ (along * x) / volume,
        kb=up * z @ breadths @ along / volume,
        area=area,
        lcf=lcf,
        bmt=breadths[-1] ** 3 / 12 @ along / volume,
        bml=breadths[-1] * (x - lcf) ** 2 @ along / volume,
    )


def wall_sided_kn(line: Waterline, heel: float) -> float:
    """KN = sin φ (KB + BM + ½ BM tan² φ), which holds only while the sides at the waterline are upright."""
    angle = math.radians(heel)
    return math.sin(angle) * (line.kb + line.bmt * (1 + math.tan(angle) ** 2 / 2))


def tables(ship: Ship) -> dict[str, str]:
    """The text of each file, by its name."""
    lines = [by_simpson(ship, draught) for draught in (3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5)]
    density, heels, condition = ship.density, (5, 10, 15, 20, 25, 30), ship.condition()
    loaded = by_simpson(ship, condition.draught)
    hydrostatics = (
        f"{w.draught:.2f},{w.volume * density:.1f},{w.lcb:.2f},{w.kb:.3f},{w.kb + w.bmt:.3f},{w.lcf:.2f},"
        f"{w.area * density / 100:.2f},{w.volume * density * w.bml / (100 * ship.length):.1f}"
        for w in lines
    )
    cross_curves = (
        f"{w.draught:.2f}," + ",".join(f"{wall_sided_kn(w, heel):.3f}" for heel in heels) for w in lines[1::2]
    )
    levers = (
        f"{heel:g},{wall_sided_kn(loaded, heel) - condition.kg * math.sin(math.radians(heel)):.3f}"
        for heel in np.arange(0, 30.1, 2.5)
    )
    return {
        "hydrostatics.csv": _file(
            f"{ship.name}: hydrostatics by Simpson's rule on {_STATIONS} stations",
            ["Draught (m),Displacement (t),LCB (m),KB (m),KMt (m),LCF (m),TPC (t/cm),MCT (t.m/cm)"],
            hydrostatics,
        ),
        "cross_curves.csv": _file(
            f"{ship.name}: cross curves by the wall-sided formula",
            ["Draught (m)", *(f"KN {heel} (m)" for heel in heels)],
            cross_curves,
        ),
        "gz.csv": _file(
            f"{ship.name}: intact GZ in the condition '{condition.name}' by the wall-sided formula",
            ["Heel (deg)", "GZ (m)"],
            levers,
        ),
    }


def _multipliers(points: Floats) -> Floats:
    """Simpson's first rule: 1, 4, 2, 4 … 1, times a third of the interval."""
    return np.array([1, *[4, 2] * (len(points) // 2 - 1), 4, 1]) * (points[1] - points[0]) / 3


def _file(title: str, headings: Sequence[str], rows: Iterable[str]) -> str:
    return "\n".join([title, ",".join(headings), *rows, ""])


if __name__ == "__main__":
    folder = sample_hulls.folder("ropax")
    (folder / "tables").mkdir(exist_ok=True)
    for name, text in tables(wetdeck.load(folder / "ship.toml")).items():
        (folder / "tables" / name).write_text(text, encoding="utf-8", newline="\n")
        print(folder / "tables" / name)
