"""What can be compared: each quantity with its unit, its tolerance and the side on which it is unsafe."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from wetdeck.geometry.errors import InputError
from wetdeck.ship.tables.numerals import numeral
from wetdeck.ship.tables.units import UNITS, factor

__all__ = ["QUANTITIES", "Quantity", "Tolerance", "quantity_of", "tolerances_with"]


@dataclass(frozen=True)
class Tolerance:
    """The greater of a `fraction` of the exact value and an `amount` in the `unit`."""

    fraction: float
    amount: float
    unit: str

    def at(self, exact: float) -> float:
        return max(self.fraction * abs(exact), self.amount)


@dataclass(frozen=True)
class Quantity:
    """`unsafe` is +1 if too high a value makes the ship look safer, −1 if too low a value does, and 0 if neither."""

    label: str
    unit: str
    digits: int
    tolerance: str | None
    unsafe: int

    @property
    def dimension(self) -> str:
        return _DIMENSIONS[self.unit]


_DIMENSIONS = {
    "m": "length",
    "m²": "area",
    "m³": "volume",
    "m⁴": "inertia",
    "t": "mass",
    "t·m": "moment",
    "t/m³": "density",
    "°": "angle",
    "m·rad": "lever area",
    "t/cm": "mass per length",
    "t·m/cm": "moment per length",
    "": "ratio",
}

_DEFAULTS = {
    "displacement": Tolerance(0.02, 0.0, "t"),
    "volume": Tolerance(0.02, 0.0, "m³"),
    "draught": Tolerance(0.01, 0.05, "m"),
    "gm": Tolerance(0.01, 0.05, "m"),
    "gz": Tolerance(0.05, 0.05, "m"),
    "heel": Tolerance(0.0, 1.0, "°"),
    "downflooding": Tolerance(0.0, 2.0, "°"),
    "area": Tolerance(0.05, 0.0012, "m·rad"),
    "range": Tolerance(0.0, 2.0, "°"),
    "trim": Tolerance(0.0, 0.1, "m"),
    "centre": Tolerance(0.01, 0.05, "m"),
    "longitudinal": Tolerance(0.0, 0.5, "m"),
    "form": Tolerance(0.02, 0.0, ""),
    "free_surface": Tolerance(0.02, 0.0, ""),
    "deck_water": Tolerance(0.05, 5.0, "t"),
    "probability": Tolerance(0.01, 0.0005, ""),
    "s": Tolerance(0.0, 0.02, ""),
    "index": Tolerance(0.0, 0.01, ""),
}

QUANTITIES = {
    "draught": Quantity("Draught", "m", 3, "draught", -1),
    "draught_aft": Quantity("Draught aft", "m", 3, "draught", -1),
    "draught_forward": Quantity("Draught forward", "m", 3, "draught", -1),
    "trim": Quantity("Trim", "m", 3, "trim", 0),
    "volume": Quantity("Volume", "m³", 1, "volume", +1),
    "displacement": Quantity("Displacement", "t", 1, "displacement", +1),
    "fresh_displacement": Quantity("Displacement in fresh water", "t", 1, "displacement", +1),
    "lcb": Quantity("LCB", "m", 3, "longitudinal", 0),
    "tcb": Quantity("TCB", "m", 3, "centre", 0),
    "kb": Quantity("KB", "m", 3, "centre", +1),
    "lcf": Quantity("LCF", "m", 3, "longitudinal", 0),
    "bmt": Quantity("BMt", "m", 3, "centre", +1),
    "kmt": Quantity("KMt", "m", 3, "centre", +1),
    "gm": Quantity("GM", "m", 3, "gm", +1),
    "bml": Quantity("BML", "m", 2, "form", 0),
    "kml": Quantity("KML", "m", 2, "form", 0),
    "waterplane_area": Quantity("Waterplane area", "m²", 1, "form", 0),
    "wetted_area": Quantity("Wetted area", "m²", 1, "form", 0),
    "tpc": Quantity("TPC", "t/cm", 2, "form", 0),
    "mct": Quantity("MCT", "t·m/cm", 2, "form", 0),
    "block_coefficient": Quantity("Cb", "", 3, "form", 0),
    "waterplane_coefficient": Quantity("Cw", "", 3, "form", 0),
    "midship_coefficient": Quantity("Cm", "", 3, "form", 0),
    "prismatic_coefficient": Quantity("Cp", "", 3, "form", 0),
    "kn": Quantity("KN", "m", 3, "gz", +1),
    "gz": Quantity("GZ", "m", 3, "gz", +1),
    "deck_water": Quantity("Water on deck", "t", 1, "deck_water", -1),
    "moulded_volume": Quantity("Moulded volume", "m³", 1, "volume", -1),
    "net_volume": Quantity("Net volume", "m³", 1, "volume", -1),
    "sounding": Quantity("Sounding", "m", 3, "centre", 0),
    "ullage": Quantity("Ullage", "m", 3, "centre", 0),
    "filling": Quantity("Filling", "", 3, "form", 0),
    "liquid_volume": Quantity("Volume of liquid", "m³", 2, "volume", 0),
    "mass": Quantity("Mass", "t", 2, "volume", 0),
    "density": Quantity("Density", "t/m³", 3, "form", 0),
    "inertia": Quantity("Transverse inertia", "m⁴", 1, "free_surface", -1),
    "longitudinal_inertia": Quantity("Longitudinal inertia", "m⁴", 1, "free_surface", 0),
    "free_surface_moment": Quantity("Free-surface moment", "t·m", 1, "free_surface", -1),
    "permeability": Quantity("Permeability", "", 3, "form", -1),
    "lcg": Quantity("LCG", "m", 3, "longitudinal", 0),
    "tcg": Quantity("TCG", "m", 3, "centre", 0),
    "vcg": Quantity("VCG", "m", 3, "centre", -1),
    "heel": Quantity("Heel", "°", 2, "heel", -1),
    "gz_max": Quantity("GZmax", "m", 3, "gz", +1),
    "range": Quantity("Range", "°", 2, "range", +1),
    "area": Quantity("Area", "m·rad", 4, "area", +1),
    "downflooding_heel": Quantity("Downflooding angle", "°", 2, "downflooding", +1),
    "vanishing_heel": Quantity("Vanishing angle", "°", 2, "range", +1),
    "floats": Quantity("Stays afloat", "", 0, None, +1),
    "passes": Quantity("Meets the criteria", "", 0, None, +1),
    "b": Quantity("b", "m", 2, "centre", +1),
    "a": Quantity("a", "", 3, "probability", 0),
    "p": Quantity("p", "", 4, "probability", 0),
    "r": Quantity("r", "", 3, "probability", 0),
    "pr": Quantity("pr", "", 4, "probability", 0),
    "s": Quantity("s", "", 3, "s", +1),
    "contribution": Quantity("δA", "", 4, "probability", +1),
    "x1": Quantity("x1", "m", 2, "longitudinal", 0),
    "x2": Quantity("x2", "m", 2, "longitudinal", 0),
    "height": Quantity("H", "m", 2, "centre", +1),
    "v": Quantity("v", "", 3, "probability", 0),
    "probability": Quantity("p·r·v", "", 5, "probability", 0),
    "product": Quantity("p·r·v·s", "", 5, "probability", +1),
    "index_ds": Quantity("As", "", 4, "index", +1),
    "index_dp": Quantity("Ap", "", 4, "index", +1),
    "index_dl": Quantity("Al", "", 4, "index", +1),
    "notional_s": Quantity("s in Amax", "", 3, "s", -1),
    "notional_contribution": Quantity("δAmax", "", 4, "probability", -1),
    "notional_kg": Quantity("Notional KG", "m", 3, "centre", +1),
    "attained_index": Quantity("A", "", 4, "index", +1),
    "maximum_index": Quantity("Amax", "", 4, "index", -1),
    "ratio": Quantity("A/Amax", "", 4, "index", +1),
}
for _key in ("heel", "gz_max", "range", "area"):
    QUANTITIES[f"notional_{_key}"] = replace(
        QUANTITIES[_key], label=f"{QUANTITIES[_key].label} at the notional KG"
    )

# Lengths that are read, but never compared.
_GIVEN = {"kg": "KG", "hw": "hw", "required_gz": "required GZ"}


def quantity_of(key: str) -> Quantity:
    return QUANTITIES.get(key) or Quantity(_GIVEN[key], "m", 3, None, 0)


def tolerances_with(changes: Mapping[str, str | float]) -> dict[str, Tolerance]:
    """The defaults, with some replaced by an amount, a percentage or both.

    >>> tolerances_with({"gz": "2% or 1 cm"})["gz"]
    Tolerance(fraction=0.02, amount=0.01, unit='m')
    """
    tolerances = dict(_DEFAULTS)
    for typed, given in changes.items():
        name = str(typed).strip().lower().replace("draft", "draught").replace("-", "_")
        if name not in tolerances:
            hint = QUANTITIES[name].tolerance if name in QUANTITIES else None
            remedy = f"it is called {hint!r}" if hint else f"choose from {', '.join(tolerances)}"
            raise InputError(f"there is no tolerance {typed!r}; {remedy}")
        tolerances[name] = _tolerance(name, str(given), tolerances[name].unit)
    return tolerances


def _tolerance(name: str, text: str, unit: str) -> Tolerance:
    parts: dict[bool, float] = {}
    for part in re.split(r"(?<=\D),|,(?=\D)|\bor\b", re.sub(r"(\.\d+),", r"\1 ,", text)):
        number = numeral(part.strip())
        percent = number is not None and number.suffix == "%"
        scale = (
            0.01 if percent else factor(number.suffix, _DIMENSIONS[unit]) if number and number.suffix else 1
        )
        value = number.readings.get(".", (math.nan,))[0] if number and "," not in part else math.nan
        if scale is None or not value >= 0 or percent in parts:
            amount = f"an amount in {next(iter(UNITS[_DIMENSIONS[unit]]))}" if unit else "an amount"
            raise InputError(
                f"tolerance {name}: cannot read {text!r}; give a percentage, {amount} or both, "
                "with decimal points, such as 5%,0.05"
            )
        parts[percent] = value * scale
    return Tolerance(parts.get(True, 0.0), parts.get(False, 0.0), unit)
