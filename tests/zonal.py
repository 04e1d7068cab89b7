"""A small passenger barge for the probabilistic rules, with no compartment standard and no Hs."""

from tests.barges import PORT_WING, STARBOARD_WING, barge, car_deck, space, zones

BULKHEADS = [10, 22, 34, 46, 58, 70, 82, 92]


def zonal_barge(folder, gms=(2.0, 2.0, 2.0), more=(), passengers=30, **tables):
    """Zone 5 has wings and a store. `gms` are those of ds, dp and dl."""
    middle = [
        space("wing S", (46, 58), STARBOARD_WING),
        space("wing P", (46, 58), PORT_WING),
        space("hold", (46, 58), (-5, 5), kind="cargo", non_roro_cargo=True),
    ]
    named = zip(("deep", "part", "light"), (4.5, 4.1, 3.5), gms, strict=True)
    conditions = [{"name": name, "draught": draught, "gm": gm} for name, draught, gm in named]
    particulars = {"bulkheads": BULKHEADS, "passengers": passengers, "crew": 4, "compartment_standard": None}
    return barge(
        folder,
        [*zones(BULKHEADS, but=[5]), *middle, car_deck()],
        particulars=particulars,
        conditions=[*conditions, *more],
        probabilistic={"deepest": "deep", "partial": "part", "light": "light"},
        stockholm={},
        **tables,
    )
