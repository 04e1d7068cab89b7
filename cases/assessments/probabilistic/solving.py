"""The least s among the extents of many damages, with each distinct flooding solved once."""

from collections.abc import Collection, Sequence

from wetdeck.cases.assessments.probabilistic.factor import SurvivalFactor, survival_factor
from wetdeck.cases.assessments.probabilistic.regime import Regime, moments_of, permeabilities
from wetdeck.cases.damages.damage import Damage, make_damage
from wetdeck.cases.flooding.barriers import barriers
from wetdeck.cases.running.workers import Workers
from wetdeck.rules.results import changed
from wetdeck.rules.solas2009 import Role
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.symmetry import Mirror, mirror_of

__all__ = ["Extent", "flooding_of", "least_factors"]

Extent = frozenset[str]  # the spaces that a damage opens


@derived
def flooding_of(ship: Ship, role: Role, extent: Extent) -> Damage:
    """With the spaces behind its ducts, at the permeabilities of that draught. It has no name or place yet."""
    return changed(_flooding(ship, extent), permeabilities=permeabilities(ship, role))


def least_factors(
    ship: Ship,
    regime: Regime,
    role: Role,
    condition: Condition,
    damages: Sequence[Sequence[Extent]],
    workers: Workers,
) -> list[tuple[Extent, SurvivalFactor]]:
    """For each damage, the first of its extents with the least s. Those after one with s = 0 are not solved."""
    key = (ship, regime.rules, role, condition)
    solved: dict[Extent, SurvivalFactor] = workers.solved.setdefault(key, {})
    moment = moments_of(ship, condition).greatest if regime.passenger_ship else 0.0
    ship.forest, barriers(ship)

    mirror = mirror_of(ship, condition)

    def solve(extent: Extent) -> SurvivalFactor:
        return survival_factor(ship, regime, condition, moment, flooding_of(ship, role, extent))

    for turn in (slice(0, 1), slice(1, None)):
        afloat = (extents for extents in damages if not turn.start or solved[extents[0]].s)
        due = list(dict.fromkeys(e for extents in afloat for e in extents[turn] if e not in solved))
        images = _images(mirror, due, solved)
        due = [extent for extent in due if extent not in images]
        label = f"{'Lesser extents' if turn.start else 'Flooding'}, {condition.name}"
        solved.update(zip(due, workers.map(label, solve, due) if due else (), strict=True))
        solved.update(
            {extent: _mirrored(mirror, solved[image]) for extent, image in images.items() if mirror}
        )
    tried = (extents if solved[extents[0]].s else extents[:1] for extents in damages)
    return [min(((e, solved[e]) for e in extents), key=lambda pair: round(pair[1].s, 9)) for extents in tried]


def _images(mirror: Mirror | None, due: Sequence[Extent], solved: Collection[Extent]) -> dict[Extent, Extent]:
    """The extents that need not be solved, each with its mirror image, which is."""
    images, own = {}, set(solved)
    for extent in due if mirror else ():
        if mirror and (image := mirror.image(extent)) in own:
            images[extent] = image
        else:
            own.add(extent)
    return images


def _mirrored(mirror: Mirror, factor: SurvivalFactor) -> SurvivalFactor:
    name, words, rest = (factor.cause or "").rpartition(" is under water")
    cause = mirror.fittings.get(name, name) + words + rest if words else factor.cause
    return changed(factor, cause=cause, heel=factor.heel and -factor.heel)


@derived
def _flooding(ship: Ship, extent: Extent) -> Damage:
    reasons = dict.fromkeys(sorted(extent), "opened by the damage")
    return make_damage(ship, "", "generated", "starboard", ship.terminals, (), "", reasons)
