import pytest

from tests.geometry.spoiling import assert_same, sample
from wetdeck.geometry.cutting import box, clip, subtract, unite
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.loading import load_solid
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.reading.files import read_surface
from wetdeck.geometry.writing import WRITTEN_SUFFIXES, write_solids


@pytest.mark.parametrize("suffix", WRITTEN_SUFFIXES)
def test_parts_come_back_by_name(tmp_path, suffix):
    hull = sample("ropax")
    solids = {
        '<b>& "Å"': clip(hull, x=(0, 20), z=(0, 5)),
        "#x [y] $z": clip(hull, x=(20, 40), z=(0, 5)),
        "Машинное": subtract(clip(hull, x=(40, 70)), [box((50, 55), (-1, 1), (2, 4))]),
        "solid =1+1": unite([box((0, 1), (0, 1), (20, 21)), box((1, 2), (1, 2), (20, 21))]),
    }
    write_solids(path := tmp_path / f"spaces{suffix.upper()}", solids)
    assert tuple(read_surface(path).parts) == tuple(solids)
    for name, solid in solids.items():
        assert_same(load_solid([path], Placing(), name).solid, solid, 1e-12)


def test_vtk_itself_reads_the_vtu(tmp_path):
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

    write_solids(tmp_path / "a.vtu", {"<b>": box((0, 1), (0, 1), (0, 1)), "b": box((2, 3), (0, 1), (0, 1))})
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(tmp_path / "a.vtu"))
    reader.Update()
    grid = reader.GetOutput()
    assert (grid.GetNumberOfCells(), grid.GetCellData().GetArray("part").GetRange()) == (24, (0, 1))


@pytest.mark.parametrize(
    ("file", "name", "words"),
    [
        ("a.step", "hull", "extensions"),
        ("no/a.stl", "hull", "cannot be written"),
        ("a.stl", "a\nb", "one line"),
    ],
)
def test_a_refusal_leaves_nothing_behind(tmp_path, file, name, words):
    with pytest.raises(InputError, match=words):
        write_solids(tmp_path / file, {name: sample("barge")})
    assert not list(tmp_path.iterdir())
