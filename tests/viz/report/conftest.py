from types import SimpleNamespace

import pytest

import wetdeck
from tests.awkward import awkward_ship


@pytest.fixture(scope="session")
def written(tmp_path_factory):
    """One whole report, with a comparison, of a ship whose file names its mesh by an absolute path."""
    home = tmp_path_factory.mktemp("private-folder")
    ship = awkward_ship(home)
    text = ship.path.read_text(encoding="utf-8").replace('"hull.obj"', f"'{home / 'hull.obj'}'")
    ship.path.write_text(text, encoding="utf-8")
    # A box: 80 × 16 × 1.025 t for each metre of draught. The last row is 10 % too great.
    (home / "booklet.csv").write_text("Draught (m),Displacement (t)\n2,2624\n3,3936\n4,5772.84\n")
    dossier = wetdeck.report(wetdeck.load(ship.path), home / "out", compare=home / "booklet.csv")
    return SimpleNamespace(home=home, folder=home / "out", dossier=dossier)
