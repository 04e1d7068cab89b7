"""GZ curves, equilibria and cross curves, as users ask for them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import WaterOnDeck
from wetdeck.cases.flooding.ducts import cross_flooding
from wetdeck.cases.flooding.flotation import CAP_NOTE, Flotation, Outcome, cap_immersed, flotation, lost
from wetdeck.cases.flooding.staged import stage_name, staged_body
from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import InputError, SolverError
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.stability import equilibria, follow
from wetdeck.hydro.state import Loss
from wetdeck.rules.results import HIDDEN
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["CrossCurve", "CrossCurves", "GZCurve", "credited", "cross_curves", "equilibrium", "gz_curve"]

_BEAM_ENDS = 90.0
_RIM_NOTE = (
    "the rim of a hollow is under water. The range ends there: these levers still take the hollow as dry"
)


@dataclass(frozen=True, eq=False)
class GZCurve:
    """Arrays with an entry for each heel. `deck_water` is all the tonnes in the flooded spaces on the ro-ro deck.

    Where there is no value the array is masked, and `outcome` and `reason` say why. `stage` is None for the
    final stage of flooding.
    """

    ship: str
    condition: Condition
    damage: str | None
    compartments: tuple[str, ...]
    hw: float
    heel: Floats
    gz: Floats
    draught: Floats
    trim: Floats
    deck_water: Floats
    outcome: tuple[Outcome, ...]
    reason: tuple[str | None, ...]
    notes: tuple[str, ...]
    attitudes: tuple[Attitude | None, ...] = field(repr=False, metadata=HIDDEN)
    stage: str | None = None

    @property
    def state(self) -> str:
        """Such as "intact", or "damage S3, stage 2 of 5"."""
        return ", ".join(filter(None, [f"damage {self.damage}", self.stage])) if self.damage else "intact"


@dataclass(frozen=True, eq=False)
class CrossCurve:
    """KN at each heel for one upright waterline; masked, with a `reason`, where there is no value."""

    draught: float
    trim: float
    displacement: float
    kn: Floats
    reason: tuple[str | None, ...]


@dataclass(frozen=True, eq=False)
class CrossCurves:
    ship: str
    heel: Floats
    rows: tuple[CrossCurve, ...]
    notes: tuple[str, ...]


def credited(ship: Ship, condition: Condition, damage: Damage | None) -> Damage | None:
    """The damage without the water of any duct that earns no credit."""
    if stage_name(damage):
        return damage
    try:
        return cross_flooding(ship, condition, damage).floodings[-1] if damage else None
    except SolverError:  # the ducts are unproven
        return damage.unequalised if damage else None


def gz_curve(
    ship: Ship,
    condition: Condition,
    damage: Damage | None,
    water: WaterOnDeck | None,
    heels: Sequence[float],
    as_given: bool = False,
) -> GZCurve:
    """A duct that earns no credit passes no water, unless the damage is to be flooded `as_given`."""
    behind_ducts = damage.cross_flooded if damage else ()
    damage = damage if as_given else credited(ship, condition, damage)
    dry = [name for name in behind_ducts if damage and name not in damage.compartments]
    body = staged_body(ship, condition, damage, water)
    perpendiculars, density = ship.perpendiculars, ship.density
    rows: list[tuple[float | None, ...]] = []
    attitudes: list[Attitude | None] = []
    outcomes: list[tuple[Outcome, str | None]] = []
    for position in body.positions(heels):
        if isinstance(position, Loss):
            rows.append((None,) * 4)
            attitudes.append(None)
            outcomes.append((position.outcome, position.reason))
            continue
        attitudes.append(attitude := body.attitude(position))
        waterline = attitude.draught_and_trim(perpendiculars)
        rows.append((position.gz, *(waterline or (None, None)), max(position.deck_volume, 0.0) * density))
        outcomes.append(("floats", None if waterline else "on its beam ends the ship has no draught along z"))

    capped = [heel for heel, at in zip(heels, attitudes, strict=True) if at and cap_immersed(ship, [at])]
    notes = [f"From {min(map(abs, capped)):g}° of heel, {CAP_NOTE}."] if capped else []
    over = [heel for heel, at in zip(heels, attitudes, strict=True) if at and _rim_immersed(ship, at)]
    if over:
        notes.append(f"From {min(map(abs, over)):g}° of heel, {_RIM_NOTE}.")
    if fault := ship.lack_of_freeboard(condition):
        notes.append(f"At a draught of {condition.draught:g} m {fault}.")
    if dry:
        notes.append(f"Cross-flooding into {', '.join(dry)} is given no credit; `wetdeck damage` says why.")
    gz, draught, trim, deck_water = (_column(values) for values in zip(*rows, strict=True))
    outcome, reason = zip(*outcomes, strict=True)
    return GZCurve(
        ship.name,
        condition,
        damage.name if damage else None,
        damage.compartments if damage else (),
        water.hw if water else 0.0,
        np.array(heels, dtype=float),
        *(gz, draught, trim, deck_water, outcome, reason),
        (*ship.notes, *notes),
        tuple(attitudes),
        stage_name(damage),
    )


def equilibrium(
    ship: Ship, condition: Condition, damage: Damage | None, water: WaterOnDeck | None
) -> Flotation:
    """To the side with less area, followed as far as 90°.

    The range and its area end at downflooding, but the peak and the vanishing angle are those of the whole curve.
    """
    if fault := ship.lack_of_freeboard(condition):
        raise InputError(f"{ship.label}: {fault}")
    body, results = staged_body(ship, condition, credited(ship, condition, damage), water), []
    try:
        found = equilibria(body)
        if isinstance(found, Loss):
            return lost(found)
        for each in found:
            figures = flotation(ship, body, each, follow(body, each, limit=_BEAM_ENDS))
            if figures.downflooding_heel is not None:
                whole = flotation(
                    ship, body, each, follow(body, each, limit=_BEAM_ENDS, past_thresholds=True)
                )
                figures = replace(figures, peak_heel=whole.peak_heel, vanishing_heel=whole.vanishing_heel)
            results.append(figures)
    except SolverError as error:
        return Flotation(outcome="solver_failure", reason=str(error))
    side = damage.side if damage else "starboard"
    return min(results, key=lambda figures: (round(figures.area or 0.0, 5), figures.towards != side))


def cross_curves(ship: Ship, conditions: Sequence[Condition], heels: Sequence[float]) -> CrossCurves:
    """KN is GZ with G on the baseline, at free trim."""
    curves = [gz_curve(ship, c.with_kg(0.0, ship.perpendiculars), None, None, heels) for c in conditions]
    rows = (
        CrossCurve(
            curve.condition.draught,
            curve.condition.trim,
            curve.condition.displacement,
            curve.gz,
            tuple(
                None if outcome == "floats" else why
                for outcome, why in zip(curve.outcome, curve.reason, strict=True)
            ),
        )
        for curve in curves
    )
    said = " ".join(note for curve in curves for note in curve.notes)
    immersed = (f"At some of these heels, {note}." for note in (CAP_NOTE, _RIM_NOTE) if note in said)
    awash = (
        f"At a draught of {c.draught:g} m {fault}."
        for c in conditions
        if (fault := ship.lack_of_freeboard(c))
    )
    notes = (*ship.notes, *ship.repair_notes, *immersed, *awash)
    return CrossCurves(ship.name, np.array(heels, dtype=float), tuple(rows), notes)


def _rim_immersed(ship: Ship, attitude: Attitude) -> bool:
    return any(attitude.heights(hollow.rim).min() < 0 for hollow in ship.hollows)


def _column(values: Sequence[float | None]) -> Floats:
    if None not in values:
        return np.array(values, dtype=float)
    missing = [value is None for value in values]
    return np.ma.masked_array(
        [math.nan if value is None else value for value in values], missing, fill_value=math.nan
    )
