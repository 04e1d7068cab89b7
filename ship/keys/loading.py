"""Faults in the keys of a loading condition: its form, and the tanks that it names."""

from collections.abc import Iterator, Mapping

from wetdeck.ship.keys.faults import Fault, Keys, Location, shown, suggestion

__all__ = ["TANK_KINDS", "condition_faults"]

TANK_KINDS = ("tank", "locked_ballast")

_FORMS = "Give draught (and trim), or displacement and lcg"
_ENDS = ("draught_aft", "draught_forward")
_TOTALS = ("draught", "trim", *_ENDS, "displacement", "lcg", "tcg", "kg", "gm")


def condition_faults(
    location: Location, condition: Keys, keys: Keys, compartments: Mapping[str, Keys]
) -> Iterator[Fault]:
    for key, message in _form(condition, "lightship" in keys):
        yield Fault((*location, key), message)
    fillings = condition.get("fillings") or {}
    named: dict[Location, str] = {("fillings", name): name for name in fillings}
    named |= {("varying", at): name for at, name in enumerate(condition.get("varying") or ())}
    tanks = [name for name, entry in compartments.items() if entry.get("kind") in (*TANK_KINDS, None)]
    for place, name in named.items() if keys.get("compartments", ()) is not None else ():
        if name not in compartments:
            yield Fault((*location, *place), f"unknown tank {shown(name)}{suggestion(name, tanks)}")
        elif name not in tanks:
            yield Fault((*location, *place), f'{shown(name)} is not a tank. Give it kind = "tank"')
        elif compartments[name].get("kind") and not {"density", "contents"} & compartments[name].keys():
            yield Fault(
                (*location, *place), f"the tank {shown(name)} has no density. Give it density, or contents"
            )
        elif compartments[name].get("contents") == "cargo" and "density" not in compartments[name]:
            yield Fault((*location, *place), f"a cargo has no usual density. Give {shown(name)} density")
    for name, filling in fillings.items():
        if isinstance(filling, dict) and len(filling) != 1:
            yield Fault((*location, "fillings", name), "needs one of share, mass and volume")


def _form(condition: Keys, has_lightship: bool) -> Iterator[tuple[str, str]]:
    totals = [key for key in _TOTALS if key in condition]
    if "weights" in condition or (not totals and (has_lightship or "fillings" in condition)):
        for key in totals:
            yield key, "cannot go with weights, from which it follows. Remove the one or the other"
        if "weights" not in condition and not has_lightship:
            yield "weights", "is missing, and so is [lightship]. Give either, or both"
        return
    if "kg" in condition and "gm" in condition:
        yield "gm", "cannot go with kg, since each follows from the other. Give one of them"
    elif "kg" not in condition and "gm" not in condition:
        yield "kg", "is missing. Give kg, or gm"
    if ends := [key for key in _ENDS if key in condition]:
        yield from ((key, f"is missing. Give it with {ends[0]}") for key in _ENDS if key not in condition)
        for key in ("draught", "trim", "displacement", "lcg"):
            if key in condition:
                yield key, "cannot go with draught_aft and draught_forward, from which it follows"
    elif "draught" in condition:
        if "displacement" in condition:
            yield "displacement", f"cannot go with draught. {_FORMS}"
        elif "lcg" in condition:
            yield "lcg", f"cannot go with draught, from which it follows. {_FORMS}"
    elif "displacement" not in condition:
        yield "draught", f"is missing. {_FORMS}"
    elif "lcg" not in condition:
        yield "lcg", f"is missing. {_FORMS}"
    elif "trim" in condition:
        yield "trim", f"cannot go with displacement and lcg, from which it follows. {_FORMS}"
