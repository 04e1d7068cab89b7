"""A user's own tables: beside exact geometry, or in place of it."""

from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path

from wetdeck._api.arguments import number
from wetdeck._api.outputs import output_path
from wetdeck._api.ships import PathLike, load
from wetdeck._api.stability import flooding, pick_condition, require_ship
from wetdeck.cases.assessments.probabilistic.naming import names_a_case
from wetdeck.cases.running.workers import Progress, Workers
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.loading import MESH_SUFFIXES
from wetdeck.ship.file.reading import ship_source_from_text
from wetdeck.ship.keys.source import ShipSource
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship, required
from wetdeck.ship.offsets.reading import OFFSET_SUFFIXES, holds_offsets
from wetdeck.ship.tables.text import read_text
from wetdeck.studies.comparison.comparing import compare_table
from wetdeck.studies.comparison.conventions import ORIGINS, REVERSED, Conventions
from wetdeck.studies.comparison.hulls import compare_hulls
from wetdeck.studies.comparison.index_table import read_index_table
from wetdeck.studies.comparison.quantities import tolerances_with
from wetdeck.studies.comparison.result import Comparison
from wetdeck.studies.comparison.simplified_index import SimplifiedIndex, simplified_index_of
from wetdeck.studies.comparison.table import TheirTable, read_table
from wetdeck.studies.comparison.tally import Request
from wetdeck.viz.fonts import noting_fonts

__all__ = ["compare", "simplified_index"]


@noting_fonts
def compare(
    ship: Ship,
    table: PathLike | Ship,
    condition: str | Condition | None = None,
    *,
    sheet: str | None = None,
    damage: str | None = None,
    hw: float = 0.0,
    lcb_from: str | None = None,
    reverse: Iterable[str] = (),
    tolerances: Mapping[str, str | float] | None = None,
    output: PathLike | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Compare each value of a CSV or XLSX table with the exact one. The headings show the table's kind.

    A second hull in place of the table gives the differences in hydrostatics and KN: a ship, its file, a
    mesh, a CAD file or a table of offsets.

    `lcb_from` is "midships", "ap", "fp" or "origin", for LCF and LCG too. `reverse` names what the table
    counts the other way: "lcb" aft, "trim" by the stern, "heel" to port, "tcg" to starboard. `tolerances`
    replace defaults, as in {"gz": "2%,0.01", "heel": 0.5}. `output` is a plot of both: PNG, SVG or PDF.
    """
    if isinstance(table, Ship) or _is_hull(Path(table), sheet):
        options = {
            "condition": condition,
            "sheet": sheet,
            "damage": damage,
            "hw": hw,
            "lcb-from": lcb_from,
            "reverse": reverse,
        }
        for name in filter(options.get, options):
            raise InputError(f"--{name} does not apply to a second hull; leave it out")
        picture = output_path(require_ship(ship).source, output)
        second = table if isinstance(table, Ship) else load(table)
        return _plotted(compare_hulls(ship, second, tolerances_with(tolerances or {})), picture)
    if not isinstance(ship, Ship) or condition is not None or names_a_case(ship, damage):
        condition = pick_condition(ship, condition, damage)
    picture = output_path(ship.source, output)
    request = Request(
        ship,
        condition,
        damage,
        number("hw", hw, least=0.0, most=10.0),
        tolerances_with(tolerances or {}),
        partial(flooding, ship),
        Workers(jobs, progress),
    )
    result = compare_table(request, read_table(Path(table), sheet), _conventions(lcb_from, reverse))
    return _plotted(result, picture)


def _is_hull(path: Path, sheet: str | None) -> bool:
    """To name a sheet is to ask for a table of results."""
    suffix = path.suffix.lower()
    return suffix in (".toml", *MESH_SUFFIXES) or (
        suffix in OFFSET_SUFFIXES and sheet is None and holds_offsets(path)
    )


def _plotted(result: Comparison, picture: Path | None) -> Comparison:
    if picture:
        from wetdeck.viz.plots.comparison import comparison_figure
        from wetdeck.viz.plots.figure import save_figure

        save_figure(comparison_figure(result), picture)
    return result


def simplified_index(
    ship_file: Ship | PathLike, table: PathLike, *, sheet: str | None = None
) -> SimplifiedIndex:
    """A/Amax from the bulkheads of a ship file, which needs no hull, and a table of heel, GZmax, range and area."""
    source = ship_file.source if isinstance(ship_file, Ship) else _particulars(Path(ship_file))
    breadth = required(source, "breadth")
    theirs = TheirTable(read_table(Path(table), sheet), breadth=breadth)
    return simplified_index_of(source, theirs, read_index_table(theirs, breadth))


def _particulars(path: Path) -> ShipSource:
    """Any meshes that the file names need not be there."""
    return ship_source_from_text(read_text(path), path)


def _conventions(lcb_from: str | None, reverse: Iterable[str]) -> Conventions:
    typed = str(lcb_from).lower()
    origin = next((name for name in ORIGINS if typed in (name, f"a{name}", name.rstrip("s"))), None)
    if lcb_from is not None and origin is None:
        raise InputError(f"lcb-from: {lcb_from!r} is not valid; choose from {', '.join(ORIGINS)}")
    items = [reverse] if isinstance(reverse, str) else reverse
    names = frozenset(name.strip().lower() for item in items for name in item.split(","))
    if unknown := sorted(names - REVERSED.keys()):
        raise InputError(f"reverse: {unknown[0]!r} is not valid; choose from {', '.join(REVERSED)}")
    return Conventions(origin, names)
