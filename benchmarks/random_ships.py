"""Seeded random ships and damages, chosen to be hard on the solver."""

from dataclasses import dataclass

import manifold3d
import numpy as np

from wetdeck.geometry.cutting import box, clip, from_manifold, unite
from wetdeck.geometry.sections import floor
from wetdeck.geometry.solid import Solid
from wetdeck.geometry.tree import build_forest
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.layout import Layout
from wetdeck.hydro.state import DeckWater, Space, Weight


@dataclass(frozen=True)
class RandomShip:
    form: str
    solids: list[Solid]  # the hull first
    weight: Weight
    start: Attitude
    spaces: list[Space]
    deck_water: DeckWater | None
    length: float

    def body(self) -> FloatingBody:
        forest = build_forest([(solid.vertices, solid.faces) for solid in self.solids])
        return FloatingBody(Layout(forest, self.spaces), self.weight, self.start, self.deck_water)


def random_ship(seed: int) -> RandomShip:
    """GM from −0.4 m up; freeboard down to nothing; damage anywhere, up to a third of the length."""
    random = np.random.default_rng(seed)
    form = ("barge", "ship", "twin hulls")[seed % 3]
    length = random.uniform(40, 200)
    breadth = length / random.uniform(4, 7)
    deck = breadth * random.uniform(0.25, 0.5)
    top = deck + random.choice([0.0, random.uniform(3, 6)], p=[0.2, 0.8])
    hull = _hull(random, form, length, breadth, deck, top)

    draught = deck * random.choice([random.uniform(0.4, 0.85), random.uniform(0.85, 0.995)], p=[0.75, 0.25])
    start = Attitude.upright(
        draught, random.choice([0, random.normal(0, 0.1 * (top - draught))]), (0, length)
    )
    part = hull.below(start.up, start.level)
    assert part.centroid is not None
    lcb, _, kb = part.centroid
    km = kb + part.transverse_inertia / part.volume
    gm = random.choice([random.uniform(-0.4, 0.3), random.uniform(0.3, breadth / 4)], p=[0.2, 0.8])
    kg = min(km - gm, 1.5 * top)
    gravity = (
        lcb + (kg - kb) * start.up[0] / start.up[2],
        random.choice([0, random.normal(0, 0.02)], p=[0.7, 0.3]),
        kg,
    )

    opened = _damage(random, hull, length, breadth, deck, top)
    stage = random.uniform(0.02, 0.9) if random.random() < 0.15 else None
    spaces = []
    for number, (solid, on_deck) in enumerate(opened, start=1):
        permeability = 0.9 if on_deck else float(random.choice([0.6, 0.85, 0.95, 1.0]))
        held = None if stage is None else stage * permeability * solid.volume * (0.05 if on_deck else 0.8)
        spaces.append(Space(str(number), number, permeability, on_deck and stage is None, held))
    water = None
    if spaces and spaces[-1].on_deck and random.random() < 0.65:
        water = DeckWater(random.uniform(0.005, 0.5), floor(opened[-1][0]).reshape(-1, 3))
    solids = [hull, *(solid for solid, _ in opened)]
    return RandomShip(form, solids, Weight(part.volume, gravity), start, spaces, water, length)


def _hull(
    random: np.random.Generator, form: str, length: float, breadth: float, deck: float, top: float
) -> Solid:
    if form == "barge":
        return box((0, length), (-breadth / 2, breadth / 2), (0, top))
    if form == "ship":
        return _ship_form(random, length, breadth, deck, top, 0.0)
    width = breadth * random.uniform(0.18, 0.3)
    state = random.integers(2**32)
    offsets = ((breadth - width) / 2, (width - breadth) / 2)
    hulls = [_ship_form(np.random.default_rng(state), length, width, deck, top, offset) for offset in offsets]
    return unite([*hulls, box((0, 0.85 * length), (offsets[1], offsets[0]), (0.8 * deck, top))])


def _ship_form(
    random: np.random.Generator, length: float, breadth: float, deck: float, top: float, offset: float
) -> Solid:
    """A gridded box, narrowed towards the bow and the keel, with its stern lifted."""
    entrance, bilge, rise, flare = random.uniform([0.25, 2, 0, 0], [0.5, 10, 0.55, 0.15])

    def shape(points: np.ndarray) -> np.ndarray:
        along, across, up = points.T
        z = up * top
        lifted = rise * deck * np.clip(1 - along / 0.25, 0, 1) ** 2
        plan = 1 - 0.97 * np.clip((along - 1 + entrance) / entrance, 0, 1) ** 2
        body = (1 - 0.9 * np.clip(1 - z / deck, 0, 1) ** bilge) * (1 - flare * (1 - up))
        y = offset + (across - 0.5) * breadth * plan * body
        return np.column_stack([along * length, y, lifted + z * (1 - lifted / top)])

    return from_manifold(manifold3d.Manifold.cube().refine(10).warp_batch(shape))


def _damage(
    random: np.random.Generator, hull: Solid, length: float, breadth: float, deck: float, top: float
) -> list[tuple[Solid, bool]]:
    """The opened spaces, each with whether it is the ro-ro space."""
    extent = length * random.choice([random.uniform(0.04, 0.16), random.uniform(0.16, 0.33)], p=[0.8, 0.2])
    aft = random.choice([0, length - extent, random.uniform(0, length - extent)], p=[0.2, 0.2, 0.6])
    inboard = random.choice([breadth, 0, -breadth * random.uniform(0.2, 0.42)], p=[0.5, 0.2, 0.3])
    floor_height = random.choice([-1, 0.2 * deck])
    opened = [(clip(hull, (aft, aft + extent), (-breadth, inboard), (floor_height, deck)), False)]
    if top > deck and random.random() < 0.85:
        ends = (
            random.choice([0, random.uniform(0, aft)]),
            random.choice([length, random.uniform(aft + extent, length + 1)]),
        )
        opened.append((clip(hull, ends, z=(deck, top)), True))
    return [(solid, on_deck) for solid, on_deck in opened if solid.volume > 1e-3]
