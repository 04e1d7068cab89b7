"""Loading conditions that are not in the ship file."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from wetdeck._api.arguments import number
from wetdeck.geometry.errors import InputError
from wetdeck.ship.keys.memory import changed_source
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.placing.plausibility import check_placing

__all__ = ["condition"]

_FORMS = (("draught", "trim"), ("draught_aft", "draught_forward"), ("displacement", "lcg"))
_OF_LIQUIDS = ("fillings", "varying", "slack_consumables", "free_surface_moment")


def condition(
    ship: Ship,
    name: str | None = None,
    *,
    draught: float | None = None,
    trim: float | None = None,
    displacement: float | None = None,
    lcg: float | None = None,
    kg: float | None = None,
    gm: float | None = None,
    tcg: float | None = None,
    draught_aft: float | None = None,
    draught_forward: float | None = None,
    free_surface_moment: float | None = None,
    weights: Sequence[Mapping[str, Any]] | None = None,
    fillings: Mapping[str, float | Mapping[str, float]] | None = None,
    varying: Sequence[str] | None = None,
    slack_consumables: bool | None = None,
) -> Condition:
    """A condition of the ship file, or the first, with any of its keys changed.

    `weights` replace those of the condition, and `fillings` change the tanks that they name. A ship with no
    conditions needs `weights`; or else `kg` or `gm`, with a waterline or with `displacement` and `lcg`.
    """
    figures = {
        "draught": draught,
        "trim": trim,
        "draught_aft": draught_aft,
        "draught_forward": draught_forward,
        "displacement": displacement,
        "lcg": lcg,
        "kg": kg,
        "gm": gm,
        "tcg": tcg,
    }
    loading = {
        "weights": weights,
        "fillings": fillings,
        "varying": varying,
        "slack_consumables": slack_consumables,
        "free_surface_moment": free_surface_moment,
    }
    totals = {key: number(key, value) for key, value in figures.items() if value is not None}
    changes: dict[str, Any] = {key: value for key, value in loading.items() if value is not None}
    if not (totals or changes):
        return ship.condition(name)
    base = ship.condition(name) if ship.data.conditions or name is not None else None
    keys: dict[str, Any] = {}
    if base:
        keys = next(e for e in ship.data.conditions if e.name == base.name).model_dump(exclude_unset=True)
    if isinstance(fillings, Mapping):
        changes["fillings"] = {**(keys.get("fillings") or {}), **fillings}
    if totals or weights is not None:
        keys = {key: value for key, value in keys.items() if key in _OF_LIQUIDS}
        if base and base.knows_tanks:
            keys.setdefault("fillings", {})
        keys |= totals if weights is not None else _totals(ship, base, totals)
    keys |= changes | {"name": f"{base.name}, changed" if base else "as given"}
    checked = changed_source(ship.source, {"conditions": [keys]}).data
    if ship.source.flags:  # only now is there a draught to hold a bare mesh against
        check_placing(replace(ship.source, data=checked), ship.whole_hull)
    return ship.resolve(checked.conditions[0])


def _totals(ship: Ship, base: Condition | None, given: dict[str, float]) -> dict[str, float]:
    """The figures that were given, and those of the base condition that complete them."""
    forms = [form for form in _FORMS if given.keys() & form]
    if len(forms) > 1:
        raise InputError(f"give {', or '.join(' and '.join(form) for form in forms)}, but not some of each")
    keys = (*(forms or _FORMS)[0], *([] if "gm" in given else ["kg"]))
    known = {"trim": 0.0}
    if base:
        ends = {"draught_aft": base.draught - base.trim / 2, "draught_forward": base.draught + base.trim / 2}
        known = vars(base) | ends
    totals = {key: known[key] for key in (*keys, "tcg") if key in known} | given
    if missing := [key for key in keys if key not in totals]:
        flags = " and ".join(f"--{key.replace('_', '-')}" for key in missing)
        raise InputError(f"{ship.label}: the condition lacks {' and '.join(missing)}; give {flags}")
    number("displacement", totals.get("displacement", 1.0), least=1e-9)
    return totals
