"""Case sheets: one damage in one condition, without water on deck and with it, with both its curves."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from wetdeck.cases.assessments.damage import DamageCase, DamageResult, damage_cases
from wetdeck.cases.assessments.stockholm.assessment import StockholmResult
from wetdeck.cases.criteria.standard import Standard, standard_of
from wetdeck.cases.criteria.survival import Survival, survive, verdict
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import (
    WaterOnDeck,
    deck_spaces,
    open_to_water,
    opening_threshold,
)
from wetdeck.cases.flooding.curves import GZCurve, gz_curve
from wetdeck.cases.flooding.ducts import left_dry
from wetdeck.cases.flooding.staged import staged_body
from wetdeck.cases.solving.deck_cases import StockholmCase, stockholm_case
from wetdeck.geometry.arrays import Span
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.stability import SYMMETRY_LEVER, equilibria, immersion_angle, under_lever
from wetdeck.hydro.state import Loss
from wetdeck.rules.criterion import Criterion
from wetdeck.rules.results import HIDDEN
from wetdeck.rules.unchecked import MULTIHULL_ROLL
from wetdeck.ship.keys.frames import Frames
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.report.sheet_details import (
    Floodwater,
    Penetration,
    floodwater_of,
    governing_stage,
    judged_stages,
    penetration_of,
)

__all__ = ["Immersion", "Pair", "Sheet", "SheetCurve", "case_pair", "intact_curve", "sheet_of", "twins"]

_STEP = 0.5  # degrees
_SHORTEST_CURVE, _LOST_CURVE, _LONGEST_CURVE = 20, 25, 60


@dataclass(frozen=True)
class Immersion:
    name: str
    kind: str
    heel: float


@dataclass(frozen=True, eq=False)
class SheetCurve:
    """`immersions` holds the first unprotected and the first weathertight opening that water reaches on it.

    A multihull's area counts between the heels `area_above_lever`.
    """

    curve: GZCurve
    immersions: tuple[Immersion, ...] = ()
    area_above_lever: Span | None = None


@dataclass(frozen=True)
class Pair:
    """A case without water on deck, and with it if the Stockholm Agreement is assessed."""

    dry: DamageCase
    wet: StockholmCase | None

    @property
    def complies(self) -> bool | None:
        return verdict([self.dry.passes, *([self.wet.complies] if self.wet else [])])


@dataclass(frozen=True, eq=False)
class Sheet:
    """There is no `curve_with_deck_water` where hw is zero, or where the ship is lost without it.

    `twin` is the case on the other side, if that has the same result in every criterion and no sheet of its own.
    `curve_in_stage` is that of the worst stage before the final one, if it fails or governs; `stage` has its figures.
    """

    name: str
    condition: str
    complies: bool | None
    governs: tuple[str, ...]
    without_deck_water: DamageCase
    with_deck_water: StockholmCase | None
    curve_without_deck_water: SheetCurve
    curve_with_deck_water: SheetCurve | None
    twin_name: str | None
    twin: Damage | None = field(repr=False, metadata=HIDDEN)
    curve_in_stage: SheetCurve | None
    floodwater: tuple[Floodwater, ...]
    stage: Survival | None = field(repr=False, metadata=HIDDEN)
    stage_criteria: Mapping[str, tuple[Criterion, ...]] = field(repr=False, metadata=HIDDEN)
    penetration: Penetration | None = field(repr=False, metadata=HIDDEN)
    frames: Frames | None = field(repr=False, metadata=HIDDEN)


def case_pair(
    standard: Standard,
    condition: Condition,
    damage: Damage,
    dry_result: DamageResult,
    wet_result: StockholmResult | None,
) -> Pair:
    """Each assessment keeps only its own worst lesser extent, so the other half may have to be solved."""
    key = (condition.name, damage.name)
    dry = next((case for case in dry_result.cases if (case.condition, case.name) == key), None)
    wet = next((c for c in (wet_result.cases if wet_result else ()) if (c.condition, c.name) == key), None)
    if dry and (wet or not wet_result):
        return Pair(dry, wet)
    solved = survive(standard, condition, damage)
    if wet_result and not wet:
        ports = [space for space in wet_result.freeing_ports if space.condition == condition.name]
        wet = stockholm_case(standard, condition, damage, solved, wet_result.significant_wave_height, ports)
    return Pair(dry or damage_cases(standard, condition, [damage], lambda _: solved)[0], wet)


def twins(first: Pair, second: Pair) -> bool:
    """Whether two cases lie opposite each other and have the same results, to a part in a thousand."""
    one, other = first.dry, second.dry
    if one.side == other.side or _place(one) != _place(other):
        return False
    return _alike(_figures_compared(first), _figures_compared(second))


def sheet_of(
    ship: Ship, pair: Pair, governs: Sequence[str], twin: Damage | None, depth: float | None
) -> Sheet:
    """`depth` is the statutory penetration."""
    dry, wet, condition = pair.dry, pair.wet, ship.condition(pair.dry.condition)
    judged = judged_stages(standard_of(ship), dry)
    staged, stage = governing_stage(ship, dry, judged) or (None, None)
    last = _last_heel(filter(None, (dry, wet, stage)))
    wet_curve = None
    water = WaterOnDeck(wet.hw, wet.x, frozenset(wet.exempt)) if wet and wet.hw else None
    if wet and water and deck_spaces(ship, wet, water):
        wet_curve = _curve(ship, condition, wet, wet, water, last, wet.heeling_lever)
    dry_curve = _curve(ship, condition, dry, dry, None, last, dry.heeling_lever)
    return Sheet(
        *(dry.name, dry.condition, pair.complies, tuple(governs), dry, wet, dry_curve, wet_curve),
        twin_name=twin.name if twin else None,
        twin=twin,
        curve_in_stage=_curve(ship, condition, staged, stage, None, last, 0.0) if stage else None,
        floodwater=floodwater_of(ship, dry, wet if wet_curve else None, stage),
        stage=stage,
        stage_criteria=judged,
        penetration=penetration_of(ship, dry, depth),
        frames=ship.frames,
    )


def intact_curve(ship: Ship, condition: Condition, case: Survival | None) -> SheetCurve:
    """Towards the side that the intact criteria found the worse, if they apply."""
    return _curve(ship, condition, None, case, None, _LONGEST_CURVE, 0.0)


def _place(case: DamageCase) -> tuple[object, ...]:
    return case.condition, case.origin, case.zones, len(case.compartments), case.outcome


def _figures_compared(pair: Pair) -> list[object]:
    figures: list[object] = [*pair.dry.x]
    for case in filter(None, (pair.dry, pair.wet)):
        figures += [case.outcome, case.passes, case.heel and abs(case.heel), case.draught, case.trim]
        figures += [part for c in case.criteria for part in (c.key, c.attained, c.passes)]
    return figures + ([pair.wet.hw, pair.wet.residual_freeboard, pair.wet.complies] if pair.wet else [])


def _alike(first: Sequence[object], second: Sequence[object]) -> bool:
    return len(first) == len(second) and all(
        math.isclose(one, other, rel_tol=1e-3, abs_tol=2e-5)
        if isinstance(one, float) and isinstance(other, float)
        else one == other
        for one, other in zip(first, second, strict=True)
    )


def _last_heel(cases: Iterable[Survival]) -> int:
    """A round heel a little beyond the longest range."""
    end = max(_LOST_CURVE if case.heel is None else abs(case.heel) + (case.range or 0.0) for case in cases)
    return min(max(5 * math.ceil((end + 3) / 5), _SHORTEST_CURVE), _LONGEST_CURVE)


def _curve(
    ship: Ship,
    condition: Condition,
    damage: Damage | None,
    case: Survival | None,
    water: WaterOnDeck | None,
    last: int,
    lever: float,
) -> SheetCurve:
    if damage and case:
        damage = left_dry(damage, case.not_equalised)
    towards: str | None = case.towards if case else None
    if not towards:  # the ship is lost: to the side that it falls to
        upright = float(
            np.ma.filled(gz_curve(ship, condition, damage, water, [0.0], as_given=True).gz, 0.0)[0]
        )
        listed = "port" if upright > 0 else "starboard"
        towards = listed if abs(upright) > SYMMETRY_LEVER else damage.side if damage else "starboard"
    sign = 1.0 if towards == "starboard" else -1.0
    angles = {*np.arange(0.0, last + _STEP / 2, _STEP).tolist(), _STEP / 4, _STEP / 2}
    if case and case.heel is not None and case.range is not None:
        exact = (sign * case.heel, sign * (case.peak_heel or 0.0), sign * case.heel + case.range)
        angles |= {angle for angle in exact if all(abs(angle - other) > 1e-3 for other in angles)}
        angles |= set(
            (-np.arange(_STEP, -sign * case.heel - 1e-3, _STEP)).tolist()
        )  # from a list to the other side
    heels = [sign * angle + 0.0 for angle in sorted(angles)]
    curve = gz_curve(ship, condition, damage, water, heels, as_given=True)
    if case is None or case.heel is None:
        return SheetCurve(curve)
    try:
        return _with_marks(ship, curve, damage, case, water, sign, lever)
    except SolverError:  # beyond the range, where no result depends on it
        return SheetCurve(curve)


def _with_marks(
    ship: Ship,
    curve: GZCurve,
    damage: Damage | None,
    case: Survival,
    water: WaterOnDeck | None,
    sign: float,
    lever: float,
) -> SheetCurve:
    assert case.heel is not None and case.range is not None
    body = staged_body(ship, curve.condition, damage, water)
    found = equilibria(body)
    assert not isinstance(found, Loss)  # the case floats
    equilibrium = next(equilibrium for equilibrium in found if equilibrium.direction == sign)
    limit, afloat = float(np.abs(curve.heel).max()), [at for at in curve.attitudes if at]

    immersions = []
    for kind in ("unprotected", "weathertight"):
        reached = []
        for opening in open_to_water(ship, damage):
            if opening.kind != kind:
                continue
            threshold = opening_threshold(ship, opening, deck_spaces(ship, damage, water))
            if threshold.on_deck or any(at.heights(opening.position) < 0 for at in afloat):
                reached.append((immersion_angle(body, equilibrium, threshold, limit), opening.name))
        if first := min(((angle, name) for angle, name in reached if angle is not None), default=None):
            immersions.append(Immersion(first[1], kind, sign * first[0]))

    span = None
    if any(criterion.key == "multihull_area" for criterion in case.criteria):
        crossing, end = under_lever(body, equilibrium, lever), sign * case.heel + case.range
        start = end if isinstance(crossing, Loss) else min(crossing.angle, end)
        span = (sign * start, sign * min(start + MULTIHULL_ROLL, end))
    return SheetCurve(curve, tuple(immersions), span)
