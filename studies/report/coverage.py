"""Regulations that the ship file asks for, beyond those that the report has assessed."""

from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult
from wetdeck.cases.assessments.stockholm.assessment import StockholmResult
from wetdeck.cases.criteria.survival import verdict
from wetdeck.cases.verdicts.verdict import Judgement, Reason
from wetdeck.rules.directive import Option, open_options
from wetdeck.ship.model.ship import Ship

__all__ = ["further_regulations"]

_DIRECTIVE = "Directive (EU) 2023/946"
_NO_STANDARD = Reason(
    "The ship file gives Hs, but water on deck is not assessed without SOLAS 90. "
    "Add compartment_standard under [particulars], or remove Hs if the Agreement does not apply.",
    ("particulars.compartment_standard",),
)
_NO_PERSONS = Reason(
    "The Directive's options depend on the persons on board. Add passengers and crew under [particulars].",
    ("particulars.passengers", "particulars.crew"),
)


def further_regulations(
    ship: Ship, stockholm: StockholmResult | None, probabilistic: ProbabilisticResult | None
) -> dict[str, Judgement]:
    """By name. None of them complies unless the results that the report holds show it."""
    found = {}
    if stockholm is None and ship.data.stockholm.significant_wave_height is not None:
        found["Water on deck"] = Judgement(None, (_NO_STANDARD,))
    if directive := _directive(ship, stockholm, probabilistic):
        found[_DIRECTIVE] = directive
    return found


def _directive(
    ship: Ship, stockholm: StockholmResult | None, probabilistic: ProbabilisticResult | None
) -> Judgement | None:
    status, particulars = ship.data.directive.status, ship.data.particulars
    if status is None:
        return None
    if status != "in_service" and None in (particulars.passengers, particulars.crew):
        return Judgement(None, (_NO_PERSONS,))
    section_a = stockholm.complies if stockholm else None
    index = {probabilistic.rules: probabilistic.complies} if probabilistic else {}
    shown: dict[Option, bool | None] = {
        "section A": section_a,
        "section B": None,  # its R is higher than that of the report
        "SOLAS 2020": index.get("2020"),
        "section A with SOLAS 2009": verdict([section_a, index.get("2009")]),
    }
    options = open_options(status, (particulars.passengers or 0) + (particulars.crew or 0))
    results = {shown[option] for option in options}
    if True in results or None not in results:
        return Judgement(True in results)
    text = (
        f"The Directive asks this ship to meet {', or '.join(options)}, and this report does not show that. "
        "`wetdeck directive` assesses each option."
    )
    return Judgement(None, (Reason(text, ("directive.status",)),))
