"""How the figures were found, and the source of each rule that they use."""

from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult
from wetdeck.rules import solas2009
from wetdeck.studies.report.dossier import Dossier
from wetdeck.viz.report.settings import settings_table
from wetdeck.viz.tables.model import Block, Column, Facts, Notes, Row, Table

__all__ = ["NO_APPROVAL", "method_blocks"]

NO_APPROVAL = (
    "No administration or classification society has approved this program or this report. "
    "The results hold for the input recorded here, and are for a naval architect to check."
)

_SOURCES = (
    ("text", "It is stated in MSC/Circ.574, MSC/Circ.649 or the UK guidance on the Stockholm Agreement."),
    ("law", "It was read in the regulation, in a national enactment, or in a secondary account of it."),
    ("unchecked", "It has not been checked against the text of its regulation."),
    ("assumption", "It is assumed by this program, where the texts leave a choice."),
)

# Each is a subject, what is done, and its source.
_FLOATING = (
    (
        "Flooding",
        "Lost buoyancy, free to sink and trim. GZ is the moment over the intact displacement.",
        "text",
    ),
    (
        "Geometry",
        "Volumes and moments are integrated exactly over the meshes, without stations.",
        "assumption",
    ),
    (
        "Direction",
        "Curves run towards the list. With an upright GZ under 1 mm, the worse side counts.",
        "assumption",
    ),
    (
        "Range",
        "It ends where GZ vanishes or an unprotected opening immerses, and at 60° of heel.",
        "assumption",
    ),
    ("Permeability", "By the kind of space, unless the ship file gives one.", "text, law"),
)
_SOLAS = (
    (
        "Side damage",
        "3 m + 3 % of L long, 11 m at most; penetration B/5; and any lesser extent that is worse.",
        "law",
    ),
    ("SOLAS 90", "The criteria and heeling moments of regulation II-1/8, as in force before 2009.", "law"),
)
_INTACT = ("Intact", "The 2008 IS Code, A 2.2; A 2.3 and A 3.1 where the ship file has their input.", "law")
_PROBABILISTIC = (
    (
        "Attained index A",
        "The sum of p·r·v·s over all cases, as the mean of the two sides. The deepest, partial and light "
        "draughts (ds, dp and dl) have the weights 0.4, 0.4 and 0.2.",
        "law",
    ),
    (
        "p, r and v",
        "The probabilities that a damage opens just these zones, stays within the penetration b, and stays "
        "under the height H (regulations 7-1 and 7-2.6). b and H are measured on the geometry.",
        "law",
    ),
    (
        "Lesser extents",
        "Each probabilistic case takes the least s of all vertical extents under its H.",
        "law",
    ),
    (
        "Permeability in the index",
        "Unless the ship file gives one: ro-ro spaces 0.90, 0.90 and 0.95 at ds, dp and dl; other cargo 0.70, 0.80 "
        "and 0.95. These take the place of the figures in the table of compartments.",
        "law",
    ),
    ("Unsolved cases", "A probabilistic case that cannot be solved counts as s = 0.", "assumption"),
)
_STAGES = (
    "Stages",
    "Each space holds equal steps of its final water, with a free surface of its own.",
    "assumption",
)
_NO_STAGES = ("Stages", "The intermediate stages are NOT assessed: the ship file sets their number to 0.", "")
_HIGH_SPEED = (
    ("High-speed craft", "The side damage and criteria of the HSC Code replace those of SOLAS 90.", "text"),
    (
        "HSC Code",
        "The unchecked figures of the Code are listed below.",
        "unchecked",
    ),
    ("Bottom raking", "It is not assessed: the Stockholm Agreement deals with side damage.", "text"),
)
_INDEX = (
    ("a, p and r", "The formulae of resolution A.265(VIII), with b measured on the geometry.", "unchecked"),
    ("s", "1 if every criterion of SOLAS 90 is met; otherwise the formula of MSC/Circ.574.", "text"),
    (
        "Amax",
        "At the highest KG, not above the actual one, that meets SOLAS 90 within its standard.",
        "text",
    ),
    (
        "Penetration and sides",
        "The last case reaches the centreline. A is the mean of the two sides.",
        "assumption",
    ),
    ("Compliance dates", "By A/Amax, as in SOLAS regulation II-1/8-1 and in the Stockholm Agreement.", "law"),
)
_DECK_WATER = (
    (
        "hw",
        "0.5 m up to fr 0.3 m and none from fr 2.0 m; in full from Hs 4.0 m and none up to 1.5 m.",
        "text",
    ),
    ("fr", "The lowest value over every position of the damage that opens the same spaces.", "assumption"),
    (
        "Water on deck",
        "One level surface, hw above the lowest deck edge, or above the sea once that is under.",
        "law",
    ),
    (
        "Criteria with water on deck",
        "The criteria of the GZ curve. The ship must also meet all the criteria without water on deck.",
        "text",
    ),
    ("Barriers", "At least 8 hw and 2.2 m high, and not overtopped within the required range.", "text"),
)
_PORTS = (
    (
        "Freeing ports",
        "A space that they exempt carries no water on deck and gives no buoyancy.",
        "text, law",
    ),
)


_LIMITS = (
    "Limiting curves",
    "Max KG is sought at each draught and trim, for the intact criteria and for damage without and with water "
    "on deck. The least of these is the envelope. A condition's margin is its own Max KG less its corrected KG.",
    "assumption",
)


def _probabilistic(result: ProbabilisticResult) -> list[tuple[str, str, str]]:
    """What depends on the edition, and on the kind of ship."""
    plain, roro = (
        "GZmax {:.2f} m and a range of {:g}°".format(*targets)
        for targets in (solas2009.targets("2009", False), solas2009.targets("2020", True))
    )
    targets = plain + f"; or {roro} where a ro-ro space is damaged" * (
        result.rules == "2020" and result.passenger_ship
    )
    basis, share, heels = "the subdivision length", 0.5, "25° to none at 30°"
    if result.passenger_ship:
        share, heels = 0.9, "7° to none at 15°"
        basis = "the persons on board" + f", the lifeboat places and {basis}" * (result.rules == "2009")
    rows = [
        (
            f"SOLAS {result.rules}",
            f"Chapter II-1, part B-1. The required index R follows from {basis}. A must reach R, and the "
            f"partial index at each draught {share} R.",
        ),
        (
            "Survival factor s",
            f"The final stage earns s = 1 with {targets}. Heel reduces it, from {heels}. "
            + "The intermediate stages and the heeling moments may reduce it further. "
            * result.passenger_ship
            + "It is zero where a point that must stay dry is immersed (regulation 7-2.5).",
        ),
        *(
            (
                part.title,
                f"Regulation {part.regulation}: each of its cases needs s of {part.required:g} or more.",
            )
            for part in result.requirements
        ),
    ]
    return [(*row, "law") for row in rows]


def method_blocks(dossier: Dossier) -> list[Block]:
    data = dossier.inputs.data
    stages = _STAGES if data.method.intermediate_stages else _NO_STAGES
    methods = [
        *_FLOATING,
        *(_HIGH_SPEED if data.high_speed_craft else (*(_SOLAS if dossier.damage else ()), _INTACT, stages)),
        *((*_probabilistic(dossier.probabilistic), *_PROBABILISTIC) if dossier.probabilistic else ()),
        *(_INDEX if dossier.index else ()),
        *(_DECK_WATER if dossier.stockholm else ()),
        *(_PORTS if data.freeing_ports else ()),
        *([_LIMITS] if dossier.limits else []),
    ]
    idle = {
        *(() if dossier.index else ("heel_factor", "deck_immersion")),
        *(() if dossier.damage else ("reduced_range", "instant_equalisation")),
        *(() if dossier.stockholm else ("hw_reference",)),
        *(("intermediate_stages",) if data.high_speed_craft else ()),
    }
    return [
        Table("Methods", [Column("Subject"), Column("Method"), Column("Source")], list(map(Row, methods))),
        Facts("What each source means", _SOURCES),
        settings_table(data.method, idle, dossier.probabilistic is not None),
        Notes("Unchecked constants in use", [entry.statement for entry in dossier.unchecked]),
    ]
