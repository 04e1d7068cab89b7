"""wetdeck against the stability booklet of the cargo ship Sofia: python -m benchmarks.sofia FOLDER

The hull and the figures come from github.com/a-givertzman/sss (GPL-2.0), assets/fleet/9245263_sofia, and are
not part of wetdeck. The hull is sofia.stp, in FOLDER or beside it. FOLDER holds the figures as tables:
hydrostatics.csv, kn.csv, tanks.csv, windage.csv and conditions.json, with a mesh of each tank in tanks/.
Every difference is wetdeck's figure less the booklet's.
"""

import argparse
import csv
import json
import math
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import wetdeck

LBP, BREADTH = 130.5, 15.87
DECK = 11.164  # at side amidships, measured on the CAD model
TOP = 12.8  # just above the poop and the forecastle: it leaves out the deckhouse and the cranes
KN_BAND = 0.05

Row = dict[str, float]
Loading = dict[str, Any]

# Each pair is wetdeck's key and the booklet's column.
_RATIOS = {"volume": "volume", "waterplane_area": "waterplane"}
_LENGTHS = {"kb": "kb", "kmt": "kmt", "lcb": "lcb", "lcf": "lcf"}
_WEATHER = {
    "wind_area": "wind_area",
    "steady_heel": "steady_wind_heel",
    "gust_heel": "gust_heel",
    "roll": "roll_amplitude",
    "area_a": "area_a",
    "area_b": "area_b",
}


@dataclass(frozen=True)
class Booklet:
    folder: Path
    hull: Path
    scratch: Path

    def table(self, name: str) -> list[Row]:
        with (self.folder / f"{name}.csv").open(encoding="utf-8", newline="") as file:
            return [{key: float(cell) for key, cell in row.items()} for row in csv.DictReader(file)]

    def loadings(self) -> list[Loading]:
        return list(json.loads((self.folder / "conditions.json").read_text(encoding="utf-8")))

    def ship(self, *tables: str, top: float | None = None) -> wetdeck.Ship:
        """The CAD model is buoyant up to any `top`. The booklet gives no bilge keels, so k is 1."""
        lines = [
            "format = 1",
            f'[hull]\nmesh = {_quoted(self.hull)}\nunits = "mm"',
            "" if top is None else f"top = {top}",
            f"[particulars]\nlbp = {LBP}\nbreadth = {BREADTH}\nbulkhead_deck = {DECK}",
            '[weather]\nbilge = "round"\nbilge_keel_area = 0',
            *map(_condition, self.loadings()),
            *tables,
        ]
        path = self.scratch / "sofia.toml"
        path.write_text("\n".join(lines), encoding="utf-8")
        return wetdeck.load(path)


def _quoted(path: Path) -> str:
    return json.dumps(str(path.resolve()), ensure_ascii=False)


def _condition(loading: Loading) -> str:
    """The totals, as most of the booklet's tanks have no mesh."""
    moment = (loading["kg_corrected"] - loading["kg"]) * loading["displacement"]
    totals = [f"{key} = {loading.get(key, 0)}" for key in ("displacement", "lcg", "tcg", "kg")]
    name = f'name = "{loading["test"]}"'
    return "\n".join(["[[conditions]]", name, *totals, f"free_surface_moment = {moment}"])


def _span(values: Sequence[float], form: str = "+.3f") -> str:
    return f"{min(values):{form}} to {max(values):{form}}"


def hydrostatics(booklet: Booklet, ship: wetdeck.Ship) -> None:
    pairs = [
        (wetdeck.hydrostatics(ship, row["draught"], row["trim"]).rows[0], row)
        for row in booklet.table("hydrostatics")
    ]
    print(f"Hydrostatics at {len(pairs)} waterlines")
    for key, column in (_RATIOS | _LENGTHS).items():
        if key in _RATIOS:
            gaps, unit = [100 * (getattr(ours, key) / row[column] - 1) for ours, row in pairs], "%"
        else:
            gaps, unit = [getattr(ours, key) - row[column] for ours, row in pairs], "m"
        print(f"  {key}: {_span(gaps)} {unit}, median {np.median(gaps):+.3f}")


def cross_curves(booklet: Booklet, ship: wetdeck.Ship) -> None:
    rows = booklet.table("kn")
    columns = [key for key in rows[0] if key not in ("trim", "draught", "0")]
    heels = [float(column) for column in columns]
    curves = [wetdeck.cross_curves(ship, row["draught"], row["trim"], heels=heels).rows[0] for row in rows]
    ours = np.array([np.ma.filled(curve.kn, np.nan) for curve in curves])
    gaps = ours - [[row[column] for column in columns] for row in rows]
    near = abs(gaps) <= KN_BAND
    print(f"KN: {near.sum()} of {near.size} within {KN_BAND} m")
    for heel, at_heel, within in zip(heels, gaps.T, near.T, strict=True):
        print(f"  {heel:g}°: {at_heel.min():+.3f} to {at_heel.max():+.3f} m, {(~within).sum()} outside")


def tanks(booklet: Booklet) -> None:
    """Moulded: the booklet's deduction for structure is not stated."""
    table = [row for row in booklet.table("tanks") if row["volume"]]
    rows = {f"{tank:g}": [row for row in table if row["tank"] == tank] for tank in {r["tank"] for r in table}}
    ship = booklet.ship(
        *(
            f'[[compartments]]\nname = "{name}"\nkind = "tank"\nnet = 1\n'
            f"mesh = {_quoted(booklet.folder / 'tanks' / f'{name}.stl')}"
            for name in rows
        )
    )
    print("Tanks, moulded")
    for name, theirs in sorted(rows.items()):
        (tank,) = wetdeck.tanks(ship, name, soundings=[row["sounding"] for row in theirs]).tanks
        pairs = list(zip(tank.rows, theirs, strict=True))
        volume = [100 * (ours.volume / row["volume"] - 1) for ours, row in pairs]
        inertia = [100 * (ours.inertia / row["ix"] - 1) for ours, row in pairs if row["ix"]]
        centre = max(
            math.dist(np.array([ours.lcg, ours.tcg, ours.vcg], float), (row["x"], row["y"], row["z"]))
            for ours, row in pairs
        )
        print(f"  {name}: volume {_span(volume)} %, inertia {_span(inertia)} %, centre within {centre:.4f} m")


def gz_curves(booklet: Booklet, ship: wetdeck.Ship) -> None:
    print("GZ")
    for loading in booklet.loadings():
        heels = np.array([float(heel) for heel in loading["gz"]])
        curve = wetdeck.gz_curve(ship, str(loading["test"]), heels=heels.tolist())
        # Positive where wetdeck shows more stability, on either side.
        gaps = (np.ma.filled(curve.gz, np.nan) - list(loading["gz"].values())) * np.where(heels < 0, -1, 1)
        print(
            f"  {loading['test']}: {gaps.min():+.3f} m at {heels[gaps.argmin()]:g}° "
            f"to {gaps.max():+.3f} m at {heels[gaps.argmax()]:g}°; "
            f"within {abs(gaps[abs(heels) <= 40]).max():.3f} m up to 40°; "
            f"GM {curve.condition.gm - loading['gm_corrected']:+.3f} m"
        )


def _opening(ship: wetdeck.Ship, loading: Loading) -> str:
    """The booklet gives the angle of downflooding but no opening, so one is put on that waterline."""
    angle, y = loading["flooding_angle"], BREADTH / 4
    draught = wetdeck.gz_curve(ship, str(loading["test"]), heels=[angle]).draught[0]
    position = [LBP / 2, y, float(draught) + y * math.tan(math.radians(angle))]
    return f'[[openings]]\nname = "Vent"\nkind = "unprotected"\nmirror = true\nposition = {position}'


def _windage(booklet: Booklet, loading: Loading, bare: Any) -> str:
    """A strip clear of the bow makes up the condition's wind area from the model's, in `bare`.

    The condition gives no arm, so it is read from the table of windage, whose areas are smaller.
    """
    table = booklet.table("windage")
    draught = (loading["draught_aft"] + loading["draught_fwd"]) / 2
    above, below = (
        float(np.interp(draught, [row["draught"] for row in table], [row[key] for row in table]))
        for key in ("z_centre", "z_underwater_centre")
    )
    area = loading["wind_area"] - bare.wind_area
    z = below + (loading["wind_area"] * (above - below) - bare.wind_area * bare.wind_arm) / area
    aft, forward = LBP + 10, LBP + 10 + area / 2
    return f"[wind]\noutlines = [{[[aft, z - 1], [forward, z - 1], [forward, z + 1], [aft, z + 1]]}]"


def weather(booklet: Booklet, ship: wetdeck.Ship) -> None:
    """For the conditions in which the booklet gives areas a and b."""
    print("Weather criterion: wetdeck / booklet")
    for loading in (loading for loading in booklet.loadings() if "area_b" in loading):
        name = str(loading["test"])
        bare = wetdeck.intact(ship, name).conditions[0].weather
        assert bare is not None
        rigged = booklet.ship(_opening(ship, loading), _windage(booklet, loading, bare))
        ours = wetdeck.intact(rigged, name).conditions[0].weather
        assert ours is not None
        print(f"  {name}: the CAD model alone has a wind area of {bare.wind_area:.0f} m²")
        for key, column in _WEATHER.items():
            print(f"     {key}: {getattr(ours, key):.4g} / {loading[column]:.4g}")
        heels = [float(heel) for heel in loading["gz"]]
        lever = np.interp(loading["steady_wind_heel"], heels, list(loading["gz"].values()))
        print(
            f"     steady lever: {ours.steady_lever:.4f} / {lever:.4f}, the booklet's GZ at its steady heel"
        )
        print(f"     area b ends at {ours.end_heel:.2f}°, to match {loading['flooding_angle']:.2f}°")
        ratio = (ours.area_b or math.nan) / (ours.area_a or math.nan)
        print(f"     b/a: {ratio:.2f} / {loading['weather_b_over_a']:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder.resolve()
    hulls = [path for path in (folder / "sofia.stp", folder.parent / "sofia.stp") if path.is_file()]
    if not hulls or not (folder / "conditions.json").is_file():
        parser.error(f"{folder}: give the folder with conditions.json, and put sofia.stp in it or beside it")
    with tempfile.TemporaryDirectory() as scratch:
        booklet = Booklet(folder, hulls[0], Path(scratch))
        ship = booklet.ship()
        hydrostatics(booklet, ship)
        cross_curves(booklet, ship)
        print(f"With no buoyancy above {TOP} m:")
        cross_curves(booklet, booklet.ship(top=TOP))
        tanks(booklet)
        gz_curves(booklet, ship)
        weather(booklet, ship)


if __name__ == "__main__":
    main()
