"""A barge of five zones whose ship file is typed as a user would type it."""

from tests.ships import write_mesh
from wetdeck.geometry.cutting import box

TEXT = """\
format = 1
conditions = [
    {name = "deep", draught = 3.8, kg = 8.0},
    {name = "part", draught = 3.5, kg = 8.0},
    {name = "light", draught = 3.0, kg = 8.0},
]
compartments = [
    {name = "aft", kind = "void", mesh = "aft.obj"},
    {name = "Engine room", kind = "void", x = [15, "B1"], z = [0, "D"]},
    {name = "hold", kind = "void", x = ["B1", "B2"], z = [0, "D"]},
    {name = "store", kind = "void", x = ["B2", 85], z = [0, "D"]},
    {name = "fore", kind = "void", x = [85, 100], z = [0, "D"]},
    {name = "deck", kind = "roro", z = ["D", 12]},
]
hull = {mesh = "hull.obj"}  # from the yard
wind = {mesh = ["house.obj"]}
frames = {spacing = 0.5}
stockholm = {significant_wave_height = 4}
probabilistic = {deepest = "deep", partial = "part", light = "light"}
heeling_moments = {crowding = 0, survival_craft = 0}
method = {intermediate_stages = 0, hw_reference = "deck"}

[positions]
B1 = 38  # aft end of the hold
B2 = "#124"
D = 8.5
spare = 3

[particulars]
perpendiculars = [0, 100]
subdivision_length = [0, 100]
breadth = 20
bulkhead_deck = "D"
bulkheads = [15, "B1", "B2", 85]
compartment_standard = 1
passengers = 30
crew = 4
"""


def write_barge(folder, text=TEXT, house=16):
    folder.mkdir(exist_ok=True)
    write_mesh(folder / "hull.obj", box((0, 100), (-10, 10), (0, 12)))
    write_mesh(folder / "aft.obj", box((0, 15), (-10, 10), (0, 8.5)))
    write_mesh(folder / "house.obj", box((20, 80), (-8, 8), (12, house)))
    (folder / "ship.toml").write_text(text, encoding="utf-8")
    return folder / "ship.toml"
