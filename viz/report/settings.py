"""The choices of method, each in plain words."""

from collections.abc import Collection, Mapping

from wetdeck.cases.assessments.probabilistic.factor import instant_in_index
from wetdeck.ship.keys.schema import Method
from wetdeck.viz.tables.model import Column, Row, Table, number

__all__ = ["settings_table"]

# Each is a subject, and either the words for each choice or the unit of its figure.
_WORDS: dict[str, tuple[str, Mapping[object, str] | str]] = {
    "intermediate_stages": ("Number of intermediate stages", ""),
    "hw_reference": (
        "hw is measured from",
        {
            "deck": "The lowest point of the deck edge, all along the flooded spaces",
            "damage": "The lowest point of the deck edge in way of the damage",
        },
    ),
    "unassigned_volume": (
        "Hull outside all compartments",
        {"buoyant": "Stays buoyant", "flooded": "Floods where a damage reaches it"},
    ),
    "free_surfaces": (
        "Liquids in tanks",
        {"exact": "Shift as the ship heels and trims", "constant": "Give their upright free-surface moments"},
    ),
    "heel_factor": (
        "c in the formula for s, in A/Amax",
        {"root": "The square root of (20 − θ)/13", "linear": "(20 − θ)/13"},
    ),
    "deck_immersion": (
        "An immersed bulkhead deck, in A/Amax",
        {
            "outside_flooded_zones": "Makes s zero only outside the flooded zones",
            "anywhere": "Makes s zero wherever it is immersed",
        },
    ),
    "reduced_range": (
        "A range of 10° to 15°",
        {True: "Is accepted if the area is increased by 15/range", False: "Is not accepted"},
    ),
    "instant_equalisation": (
        "Equalisation within 60 s",
        {True: "Is instantaneous, with no stage before it", False: "Has a stage before it, like any other"},
    ),
    "damage_length": ("Length of the side damage", "m"),
    "damage_depth": ("Penetration of the side damage", "m"),
    "wind_pressure": ("Wind pressure", "N/m²"),
    "inclination_limit": ("Maximum inclination after damage", "°"),
    "opening_clearance": ("Minimum height of openings above the damaged waterline", "m"),
    "area_limit": ("Heel to which the area is taken", "°"),
    "multihull_area": ("Minimum area above the heeling lever", "m·rad"),
    "multihull_heel": ("Maximum heel under the heeling lever", "°"),
}
_BOTH_READINGS = ("hw_reference", "unassigned_volume")


def settings_table(method: Method, idle: Collection[str], probabilistic: bool = False) -> Table:
    """Without the `idle` keys, on which no result depends. The `probabilistic` rules have a default of their own."""
    rows = [
        Row((subject, _choice(value, words), _origin(method, key)))
        for key in Method.model_fields
        if (value := getattr(method, key)) is not None and key not in idle
        for subject, words in [_WORDS[key]]
    ]
    if probabilistic:
        key = "instant_equalisation"
        subject, words = _WORDS[key]
        rows = [
            Row((f"{subject}, in SOLAS 90", *row.cells[1:])) if row.cells[0] == subject else row
            for row in rows
        ]
        choice = _choice(instant_in_index(method), words)
        rows.append(Row((f"{subject}, in the probabilistic index", choice, _origin(method, key))))
    caption = "A choice here takes the place of what the table of methods says."
    return Table("Methods chosen", [Column("Subject"), Column("Choice"), Column("Chosen by")], rows, caption)


def _choice(value: object, words: Mapping[object, str] | str) -> str:
    if not isinstance(words, str):
        return words[value]
    return number(float(str(value)), len(f"{value:g}".partition(".")[2]), words)


def _origin(method: Method, key: str) -> str:
    if key in method.model_fields_set:
        return "the ship file"
    return "default for the figures; the verdict takes both readings" if key in _BOTH_READINGS else "default"
