"""The ferry's lists: a sheet for each, with its headings first. Positions are named in its ship.toml."""

from wetdeck.sample_hulls.drawing.files import Row

__all__ = ["SHEETS"]

_: None = None  # an empty cell

CONDITIONS = ("Full load departure", "Full load arrival", "Part load departure", "Ballast arrival")

# fmt: off
COMPARTMENTS: list[Row] = [
    ("Name", "Kind", "Contents", "X aft", "X fwd", "Y min (m)", "Y max (m)", "Z min (m)", "Z max (m)",
     "Mirror", "Without"),
    ("Steering gear", "machinery", _, _, "B1", _, _, _, "Main deck", _, _),
    ("Shaft space", "void", _, "B1", "B2", _, _, 4.8, "Main deck", _, _),
    ("Double bottom 2", "void", _, "B1", "B2", _, _, _, 4.8, _, _),
    ("Generator room", "machinery", _, "B2", "B3", _, _, 3.4, "Main deck", _, _),
    ("Double bottom 3", "void", _, "B2", "B3", _, _, _, 3.4, _, _),
    ("Main engine room", "machinery", _, "B3", "B4", _, _, 2.0, "Main deck", _, _),
    ("Double bottom 4", "void", _, "B3", "B4", _, _, _, 2.0, _, _),
    ("Separator room", "machinery", _, "B4", "B5", _, _, "Tank top", "Main deck", _, "Diesel"),
    ("Diesel", "tank", "diesel", "#62", "B5", -2.4, 2.4, "Tank top", 5.5, _, _),
    ("Double bottom 5", "void", _, "B4", "B5", _, _, _, "Tank top", _, _),
    ("Stabiliser room", "machinery", _, "B5", "B6", _, _, "Tank top", "Main deck", _, "Fuel"),
    ("Fuel", "tank", "fuel", "B5", "B6", 0, 4.8, "Tank top", 5.5, "yes", _),
    ("Double bottom 6", "void", _, "B5", "B6", _, _, _, "Tank top", _, _),
    ("Pump room", "machinery", _, "B6", "B7", _, _, "Tank top", "Main deck", _, "Heeling"),
    ("Heeling", "tank", "ballast", "B6", "B7", 9.0, _, "Tank top", 6.4, "yes", _),
    ("Ballast 7", "tank", "ballast", "B6", "B7", _, _, _, "Tank top", _, _),
    ("Sewage plant room", "machinery", _, "B7", "B8", _, _, "Tank top", "Main deck", _, "Fresh water"),
    ("Fresh water", "tank", "fresh_water", "B7", "#103", 0, 3.6, "Tank top", 5.5, "yes", _),
    ("Ballast 8", "tank", "ballast", "B7", "B8", _, _, _, "Tank top", _, _),
    ("Provision stores", "stores", _, "B8", "B9", _, _, "Tank top", "Main deck", _, _),
    ("Double bottom 9", "void", _, "B8", "B9", _, _, _, "Tank top", _, _),
    ("Dry space", "void", _, "B9", "B10", _, _, "Tank top", "Main deck", _, _),
    ("Double bottom 10", "void", _, "B9", "B10", _, _, _, "Tank top", _, _),
    ("Bosun's stores", "stores", _, "B10", "B11", _, _, "Tank top", "Main deck", _, _),
    ("Double bottom 11", "void", _, "B10", "B11", _, _, _, "Tank top", _, _),
    ("Bow thruster room", "machinery", _, "B11", "B12", _, _, "Tank top", "Main deck", _, _),
    ("Double bottom 12", "void", _, "B11", "B12", _, _, _, "Tank top", _, _),
    ("Fore peak", "void", _, "B12", _, _, _, _, "Main deck", _, _),
    ("Centre casing", "accommodation", _, "#40", "#116", -1.6, 1.6, "Main deck", _, _, _),
    ("Ro-ro deck aft", "roro", _, _, "Aft barrier", _, _, "Main deck", _, _, "Centre casing"),
    ("Ro-ro deck middle", "roro", _, "Aft barrier", "Forward barrier", _, _, "Main deck", _, _,
     "Centre casing"),
    ("Ro-ro deck forward", "roro", _, "Forward barrier", "B12", _, _, "Main deck", _, _, "Centre casing"),
    ("Bow door space", "void", _, "B12", _, _, _, "Main deck", _, _, _),
]

OPENINGS: list[Row] = [
    ("Name", "Kind", "Frame", "Y (m)", "Z (m)", "Mirror", "Leads to"),
    ("Steering gear hatch", "weathertight", 4, 8.0, 9.0, "yes", "Steering gear"),
    ("Engine room air intake", "unprotected", 46, 10.0, 16.4, "yes", "Main engine room"),
    ("Casing door", "weathertight", 90, 1.6, 8.8, "yes", "Centre casing"),
    ("Bow thruster room vent", "unprotected", 145, 5.0, 14.9, "yes", "Bow thruster room"),
]

WEIGHTS: list[Row] = [
    ("Name", "LCG (m)", "TCG (m)", "VCG (m)", *(f"{name} (t)" for name in CONDITIONS)),
    ("Trailers, main deck", 60.0, 0, 10.4, 1700, 1700, 900, _),
    ("Trailers, upper deck", 50.0, 0, 16.0, 550, 550, _, _),
    ("Cars, upper deck", 84.0, 0, 14.8, 90, 90, 150, _),
    ("Passengers and luggage", 68.0, 0, 20.2, 68, 68, 40, _),
    ("Crew and effects", 92.0, 0, 20.2, 6, 6, 6, 6),
    ("Provisions and stores", 90.0, 0, 5.0, 60, 15, 60, 15),
]

FILLINGS: list[Row] = [
    ("Tank", *(f"{name} (%)" for name in CONDITIONS)),
    ("Fuel S", 95, 10, 60, 10),
    ("Fuel P", 95, 10, 60, 10),
    ("Diesel", 95, 10, 60, 10),
    ("Fresh water S", 100, 10, 70, 10),
    ("Fresh water P", 100, 10, 70, 10),
    ("Heeling S", 50, 50, 50, 50),
    ("Heeling P", 50, 50, 50, 50),
    ("Ballast 7", 0, 0, 0, 100),
    ("Ballast 8", 0, 100, 0, 100),
]
# fmt: on

SHEETS = {"Compartments": COMPARTMENTS, "Openings": OPENINGS, "Weights": WEIGHTS, "Fillings": FILLINGS}
