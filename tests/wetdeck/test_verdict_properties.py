"""What must hold of the verdicts on any ship, tried on seeded random boxes of 100 × 20 × 12 m.

Each ship is loaded near the greatest KG at which it complies, where a small fault would show.
"""

import random
from itertools import pairwise

import pytest
from pytest import approx

import wetdeck
from tests.barges import barge, car_deck, opening, space

SEEDS = range(4)
RANK = {False: 0, None: 1, True: 2}
NEAR_LIMIT = 0.1  # metres of KG


def random_ship(seed):
    """Unlike on its two sides and at its two ends, with a pair of wings joined by a duct, a recess and a vent."""
    draw = random.Random(seed)

    def between(low, high):
        return round(draw.uniform(low, high), 2)

    bulkheads = [x + between(-2, 2) for x in (10, 25, 42, 58, 75, 90)]
    spans = list(pairwise([0, *bulkheads, 100]))
    winged = draw.choice([2, 3, 4])
    x, inner = spans[winged], (between(-5.9, -5), between(5, 7))
    ducted = space("starboard wing", x, (-10, inner[0])), space("port wing", x, (inner[1], 10))
    start = spans[1][0] + between(0, 5)
    rooms = [
        *ducted,
        space("recess", (start, start + 6), (between(5, 8), 10), (0, between(3, 7)), "machinery"),
    ]
    inside = {winged: [each["name"] for each in ducted], 1: ["recess"]}
    rooms += [
        space(f"Z{number + 1}", span, without=inside.get(number, [])) for number, span in enumerate(spans)
    ]
    duct = {"name": "duct", "between": inside[winged], "position": [sum(x) / 2, 0, between(0.3, 1.5)]}
    return {
        "spaces": [*rooms, car_deck()],
        "particulars": {"bulkheads": bulkheads},
        "conditions": [{"name": "loaded", "draught": between(3.3, 3.8), "trim": between(-0.3, 0.3), "kg": 0}],
        "openings": [opening("vent", [between(20, 80), draw.choice([-9, 9]), between(9, 11)], leads_to="Z1")],
        "cross_flooding": [duct | {"area": between(0.3, 1), "loss_coefficient": 2}],
        "stockholm": {"significant_wave_height": between(2, 3)},
        "method": {"intermediate_stages": 1, "hw_reference": None},
    }


def loaded(keys, **changes):
    return keys | {"conditions": [condition | changes for condition in keys["conditions"]]}


def reflected(keys, mirror, turn):
    """`turn` exchanges the ends. It is a rotation, so it exchanges the sides as well."""
    across = -1 if mirror != turn else 1

    def along(x):
        return 100 - x if turn else x

    def placed(entry):
        x, y, z = entry["position"]
        return entry | {"position": [along(x), across * y, z]}

    return loaded(keys, trim=keys["conditions"][0]["trim"] * (-1 if turn else 1)) | {
        "spaces": [
            room | {"x": sorted(map(along, room["x"])), "y": sorted(across * y for y in room["y"])}
            for room in keys["spaces"]
        ],
        "particulars": {"bulkheads": sorted(map(along, keys["particulars"]["bulkheads"]))},
        "openings": list(map(placed, keys["openings"])),
        "cross_flooding": list(map(placed, keys["cross_flooding"])),
    }


def with_opening(keys, draw):
    x = draw.uniform(10, 90)
    inner = draw.choice([{}, {"leads_from": "deck"}])
    kind = draw.choice(["unprotected", "weathertight"])
    added = opening("door", [x, draw.choice([-9, 9]), draw.uniform(7, 7.5)], kind, leads_to="Z7", **inner)
    return keys | {"openings": [*keys["openings"], added]}


def with_condition(keys, draw):
    """At the same draught, since a deeper one makes A/Amax that of another ship."""
    (first,) = keys["conditions"]
    added = first | {"name": "added", "kg": first["kg"] + draw.uniform(-0.5, 0.5)}
    return keys | {"conditions": draw.sample([first, added], 2)}


def with_smaller_duct(keys, draw):
    (duct,) = keys["cross_flooding"]
    return keys | {"cross_flooding": [duct | {"area": duct["area"] * 10 ** draw.uniform(-3, -0.5)}]}


WORSE = {
    "an opening": with_opening,
    "no duct": lambda keys, _: keys | {"cross_flooding": []},
    "a smaller duct": with_smaller_duct,
    "a higher sea": lambda keys, draw: (
        keys | {"stockholm": {"significant_wave_height": draw.uniform(3, 4.5)}}
    ),
    "another condition": with_condition,
}


@pytest.fixture(scope="module")
def judge(tmp_path_factory):
    folder, judged = tmp_path_factory.mktemp("ships"), {}

    def of(keys):
        if repr(keys) not in judged:
            ship = barge(folder, **keys)
            judged[repr(keys)] = [
                assess(ship, jobs=1) for assess in (wetdeck.damage, wetdeck.stockholm, wetdeck.index)
            ]
        return judged[repr(keys)]

    return of


@pytest.fixture(scope="module", params=SEEDS)
def pair(request, tmp_path_factory):
    """The seed, and its ship a little under and a little over the Max KG of SOLAS 90 or, in turn, of Stockholm."""
    seed, folder = request.param, tmp_path_factory.mktemp("limit")
    keys, low, high = random_ship(seed), 5.0, 11.0
    assess = (wetdeck.damage, wetdeck.stockholm)[seed % 2]
    while high - low > NEAR_LIMIT / 2:
        kg = (low + high) / 2
        low, high = (kg, high) if assess(barge(folder, **loaded(keys, kg=kg)), jobs=1).complies else (low, kg)
    assert low > 5 and high < 11
    return seed, loaded(keys, kg=low - NEAR_LIMIT), loaded(keys, kg=high + NEAR_LIMIT)


def verdicts(results):
    """A ship so poor that it has no notional KG has no ratio. That is no better than a ratio that is too low."""
    damage, stockholm, index = results
    return [RANK[damage.complies], RANK[stockholm.complies], RANK[bool(index.exempt)]]


@pytest.mark.parametrize("change", WORSE)
def test_no_verdict_improves(judge, pair, change):
    """Only a ship that fails can improve, so this takes the one over the limit."""
    seed, _, keys = pair
    before, after = judge(keys), judge(WORSE[change](keys, random.Random(seed)))
    assert min(verdicts(before)[:2]) == RANK[False]
    assert all(new <= old for new, old in zip(verdicts(after), verdicts(before), strict=True))
    assert after[2].a <= before[2].a + 1e-9


@pytest.mark.parametrize(("mirror", "turn"), [(True, False), (False, True)], ids=["mirrored", "end for end"])
def test_no_verdict_changes_with_the_ships_hand(judge, pair, mirror, turn):
    """The factor a is greater forward, so A/Amax does change end for end; the s of each case does not."""
    for keys in pair[1:]:
        before, after = judge(keys), judge(reflected(keys, mirror, turn))
        assert verdicts(after)[:2] == verdicts(before)[:2]
        assert sorted(case.s for case in after[2].cases) == approx(
            sorted(case.s for case in before[2].cases), abs=1e-4
        )
        if not turn:
            assert (after[2].exempt, after[2].ratio) == (before[2].exempt, approx(before[2].ratio, abs=1e-4))


def test_no_verdict_changes_with_2_mm_of_tcg(judge, pair):
    """The KG is clear of one verdict's limit. Another verdict counts if 5 cm of KG do not change it either."""
    for keys in pair[1:]:
        kg, usual = keys["conditions"][0]["kg"], verdicts(judge(keys))
        for tcg in (-0.002, 0.002):
            for which, found in enumerate(verdicts(judge(loaded(keys, tcg=tcg)))):
                nearby = (verdicts(judge(loaded(keys, kg=kg + rise)))[which] for rise in (0.05, -0.05))
                assert found == usual[which] or found in nearby
