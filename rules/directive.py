"""Directive 2003/25/EC as amended by (EU) 2023/946: the options open to a ship, and the R of section B."""

import math
from typing import Literal

__all__ = ["STATUSES", "Option", "Status", "open_options", "section_b_index"]

Status = Literal["new", "entering", "in_service"]
Option = Literal["section A", "section B", "SOLAS 2020", "section A with SOLAS 2009"]

STATUSES: dict[Status, str] = {
    "new": "keel laid from 5 December 2024",
    "entering": "older, entering EU service after that date, never certified under the Directive",
    "in_service": "older, already in service",
}

_MOST_PERSONS = 1350


def open_options(status: Status, persons: int) -> tuple[Option, ...]:
    """The ship must meet one of them."""
    if status == "in_service":
        return ("section A",)
    if persons <= _MOST_PERSONS:
        return "section A", "section B"
    return ("SOLAS 2020",) if status == "new" else ("SOLAS 2020", "section A with SOLAS 2009")


def section_b_index(persons: int) -> float:
    """Annex I, section B, which is open up to 1,350 persons.

    >>> round(section_b_index(600), 5), round(section_b_index(1000), 5)
    (0.8016, 0.83704)
    """
    return 0.000088 * persons + 0.7488 if persons < 1000 else 0.0369 * math.log(persons + 89.048) + 0.579
