"""Whether a placed hull agrees with what the ship file says of it, and the settings that would make it."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.placing import METRES_PER_UNIT, Placing
from wetdeck.geometry.solid import Solid
from wetdeck.ship.keys.faults import Fault, Keys
from wetdeck.ship.keys.schema import HullEntry, ShipFile
from wetdeck.ship.keys.source import ShipSource
from wetdeck.ship.placing.contradictions import contradictions, stated_heights, stated_length
from wetdeck.ship.placing.hull_form import HullForm, axis_name

__all__ = ["check_placing"]

_LONGEST_USUAL = 400.0  # metres


def check_placing(source: ShipSource, hull: Solid) -> tuple[str, ...]:
    """Raise one InputError for all that contradicts the file. Return a warning for each mere doubt."""
    form = HullForm(hull.triangles)
    faults = [*contradictions(source.data, form.bounds), *_wrong_attitude(source.data, form)]
    if not faults:
        return tuple(_doubts(source, form))
    error = source.errors(faults)
    if not (remedy := _remedy(source.data, form)):
        raise error
    where = "" if source.flags else " under [hull]"
    caution = (
        " The figures are estimates: check them against the drawings."
        if remedy.keys() & {"origin", "scale"}
        else ""
    )
    if remedy.keys() == {"units"} and stated_length(source.data) is None:
        caution = _other_units(source, form, str(remedy["units"]))
    raise InputError(f"{error}\nThe mesh would fit with {_settings(source, remedy)}{where}.{caution}")


def _other_units(source: ShipSource, form: HullForm, chosen: str) -> str:
    """With no length stated, several units may make a ship of the mesh."""
    drawn = form.size.max() / METRES_PER_UNIT[_entry(source.data).units]
    others = "".join(
        f"; with {source.setting('units', units)}, {drawn * metres:.4g} m"
        for units, metres in METRES_PER_UNIT.items()
        if units != chosen and 2 <= drawn * metres <= _LONGEST_USUAL
    )
    return f" It is then {drawn * METRES_PER_UNIT[chosen]:.4g} m long{others}."


def _wrong_attitude(data: ShipFile, form: HullForm) -> Iterator[Fault]:
    if form.is_lopsided(1) and form.is_symmetrical(2) and form.is_centred(2):
        yield Fault(("hull", "up"), "the hull lies on its side: it is symmetrical about z = 0, and not in y")
    elif stated_heights(data) and form.is_surely_inverted():
        yield Fault(("hull", "up"), "the hull is upside down: its bilges and its flare face upwards")
    elif form.size[0] < form.size[1:].max() / 3 and form.is_symmetrical(0) and form.is_lopsided(2):
        yield Fault(("hull", "forward"), f"the hull does not lie along x: {_dimensions(form)}")


def _dimensions(form: HullForm) -> str:
    return "it is {:.4g} m long, {:.4g} m wide and {:.4g} m high".format(*form.size)


def _position(value: float) -> str:
    return f"{round(value, 3) + 0.0:.10g}"


def _settings(source: ShipSource, remedy: Keys) -> str:
    settings = [source.setting(key, value) for key, value in remedy.items()]
    return " ".join(settings) if source.flags else " and ".join(settings)


def _entry(data: ShipFile) -> HullEntry:
    return data.hull or HullEntry(mesh="")


def _rotation(entry: HullEntry) -> Floats:
    """Its rows are the mesh's axes, in ship axes."""
    return Placing(forward=entry.forward, up=entry.up).apply(np.eye(3))


def _axes(entry: HullEntry, forward: Floats, up: Floats) -> Keys:
    """The settings for two directions that are given in the present ship axes."""
    return {"forward": axis_name(_rotation(entry) @ forward), "up": axis_name(_rotation(entry) @ up)}


def _origin(entry: HullEntry, point: Floats) -> tuple[float, ...]:
    """The setting that puts the origin at a point, to a tenth of a millimetre."""
    origin = np.array(entry.origin) + _rotation(entry) @ point / _factor(entry)
    return tuple((origin.round(4 + round(np.log10(_factor(entry)))) + 0.0).tolist())


def _remedy(data: ShipFile, form: HullForm) -> Keys:
    """The fewest changes to [hull], all borne out by the shape, that leave the fewest contradictions."""
    entry = _entry(data)
    best, least = {}, (len(list(contradictions(data, form.bounds))) + 1, 0.0)
    for (rank, (forward, up)), mirror in product(enumerate(form.possible_axes()), (entry.mirror, True)):
        turned = np.sort(form.bounds @ np.column_stack([forward, np.cross(up, forward), up]), axis=0)
        if rank > 0 and (turned.mean(axis=0)[[0, 2]] < 0).any():
            continue  # to turn a hull abaft or under the origin would only excuse a wrong sign
        if mirror and not entry.mirror and not _is_one_side(turned):
            continue
        if mirror:
            turned[:, 1] = np.abs(turned[:, 1]).max() * np.array([-1, 1])
        axes = _axes(entry, forward, up)
        for units, scale in _sizes(data, turned):
            trial = entry.model_copy(update=axes | {"units": units, "scale": scale, "mirror": mirror})
            bounds = turned * _factor(trial) / _factor(entry)
            shift = _shift(data, bounds)
            changes = {key: value for key, value in trial if value != getattr(entry, key)}
            if shift.any():
                changes["origin"] = _origin(trial, shift)
            cost = len(changes) + 0.5 * np.count_nonzero(shift) + ("scale" in changes)
            score = (len(list(contradictions(data, bounds - shift))), cost)
            if score < least:
                best, least = changes, score
    # A change that cures nothing is no remedy, unless it turns a hull that lies wrong.
    cures = least[0] < len(list(contradictions(data, form.bounds)))
    return best if cures or any(_wrong_attitude(data, form)) else {}


def _is_one_side(bounds: Floats) -> bool:
    return bool(bounds[:, 1].prod() >= -1e-3 * np.ptp(bounds[:, 1]) ** 2)


def _factor(entry: HullEntry) -> float:
    return METRES_PER_UNIT[entry.units] * entry.scale


def _sizes(data: ShipFile, bounds: Floats) -> Iterator[tuple[str, float]]:
    """Units and scales to try, those in force first."""
    entry, length = _entry(data), stated_length(data)
    yield entry.units, entry.scale
    yield from product(("m", "mm", "cm", "ft", "in"), dict.fromkeys((entry.scale, 1.0)))
    size, breadth = np.ptp(bounds, axis=0), data.particulars.breadth
    if length is not None and size.all() and not 0.5 < length / size[0] < 2:
        yield entry.units, float(f"{entry.scale * (breadth / size[1] if breadth else length / size[0]):.4g}")


def _shift(data: ShipFile, bounds: Floats) -> Floats:
    """Where the origin belongs, along each axis on which the hull is out of place."""
    low, high = bounds
    keys = {fault.location[-1] for fault in contradictions(data, bounds)}
    shift = np.zeros(3)
    if keys & {"perpendiculars", "subdivision_length"}:
        ends = data.particulars.subdivision_length or data.particulars.perpendiculars or ()
        shift[0] = (low[0] + high[0] - sum(ends)) / 2
    if "origin" in keys:
        shift[1] = (low[1] + high[1]) / 2
    if keys & {"draught", "bulkhead_deck", "top"} and abs(low[2]) > 0.25 * (high[2] - low[2]):
        shift[2] = low[2]
    return shift


def _doubts(source: ShipSource, form: HullForm) -> Iterator[str]:
    data, entry = source.data, _entry(source.data)
    forward, up = form.possible_axes()[0]
    axes = _axes(entry, forward, up)
    turn = _settings(source, {key: axis for key, axis in axes.items() if axis != getattr(entry, key)})
    if turn:
        sign = "upside down" if up[2] < 0 else "back to front" if forward[0] < 0 else "on the wrong axes"
        yield f"The hull may be {sign}, to judge by its shape; {_dimensions(form)}. If so, set {turn}."
    if stated_length(data) is None and not 0.3 <= form.size.max() <= _LONGEST_USUAL:
        yield (
            f"The hull is {form.size.max():.4g} m long. If that is wrong, change "
            f"{source.setting('units', entry.units)} to the unit that the mesh was drawn in."
        )
    if not turn:
        yield from _doubts_of_origin(source, form)
    yield from _doubts_of_particulars(data, form)
    yield from _doubts_of_conditions(data, form)


def _doubts_of_origin(source: ShipSource, form: HullForm) -> Iterator[str]:
    entry, (low, high) = _entry(source.data), form.bounds

    def moved(shift: tuple[float, float, float]) -> str:
        return source.setting("origin", _origin(entry, np.array(shift)))

    if abs(form.middle[1]) > (0.005 if form.is_symmetrical(1) else 0.15) * form.size[1]:
        twin = (
            f", or {source.setting('mirror', True)} if it is one of two" if _is_one_side(form.bounds) else ""
        )
        yield (
            f"The hull runs from y = {_position(low[1])} to {_position(high[1])} m, but the centreline is taken "
            f"at y = 0. To centre it set {moved((0, form.middle[1], 0))}{twin}."
        )
    draughts = [condition.draught for condition in source.data.conditions if condition.draught is not None]
    on_waterline = draughts and max(map(abs, draughts)) < abs(low[2]) / 3
    if not -0.25 <= low[2] / (form.size[2] or 1) <= 0.05 and not on_waterline:
        yield (
            f"The hull's lowest point is at z = {_position(low[2])} m, but draughts and KG are measured from z = 0. "
            f"To put the baseline there set {moved((0, 0, low[2]))}."
        )


def _doubts_of_particulars(data: ShipFile, form: HullForm) -> Iterator[str]:
    particulars, (low, high) = data.particulars, form.bounds
    ends = particulars.subdivision_length
    if ends and max(low[0] - ends[0], ends[1] - high[0]) > 0.01 * form.size[0]:
        yield (
            f"subdivision_length runs from x = {ends[0]:g} to {ends[1]:g} m, beyond the hull, "
            f"which runs from {low[0]:.5g} to {high[0]:.5g} m."
        )
    draughts = [condition.draught for condition in data.conditions if condition.draught is not None]
    if particulars.breadth:
        widest = max([particulars.breadth, *(sponson.breadth for sponson in data.sponsons)])
        if form.size[1] < 0.98 * particulars.breadth:
            yield f"breadth is {particulars.breadth:g} m, but the hull is only {form.size[1]:.4g} m wide."
        elif draughts and (width := form.width_at(2, max(draughts))) > 1.03 * widest:
            yield (
                f"breadth is {particulars.breadth:g} m, but the hull is {width:.4g} m wide at the deepest "
                "waterline. Correct it, or declare the sponsons."
            )


def _doubts_of_conditions(data: ShipFile, form: HullForm) -> Iterator[str]:
    low, high = form.bounds
    deck = stated_heights(data).get(("particulars", "bulkhead_deck"), np.inf)
    for condition in data.conditions:
        draught, trim = condition.draught, condition.trim or 0.0
        if draught is not None and draught > deck:
            yield f"In condition {condition.name!r} the draught, {draught:g} m, is above the bulkhead deck."
        if draught is not None and trim and draught + abs(trim) / 2 > high[2]:
            yield (
                f"In condition {condition.name!r} a trim of {trim:g} m puts the waterline at "
                f"z = {draught + abs(trim) / 2:g} m at one perpendicular, above the hull."
            )
        if condition.tcg and not low[1] <= condition.tcg <= high[1]:
            yield f"TCG is {condition.tcg:g} m in condition {condition.name!r}, outside the hull."
        if condition.kg is not None and not low[2] <= condition.kg <= high[2] + 2 * form.size[2]:
            yield (
                f"KG is {condition.kg:g} m in condition {condition.name!r}, well outside the hull, "
                f"which runs from z = {low[2]:.4g} to {high[2]:.4g} m."
            )
