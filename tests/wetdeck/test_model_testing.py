from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import wetdeck
from tests.commands import run
from tests.studies.model_test.barge import barge
from wetdeck import sample_hulls
from wetdeck.geometry.errors import InputError
from wetdeck.viz.plots.model_test import spectra_figure

NAME = "<b>& =1+1 #x [y] $z^$ Машинное Å"


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("barge"), {3: [{"name": NAME}]}, name=NAME)


@pytest.fixture(scope="module")
def written(ship, tmp_path_factory):
    folder = tmp_path_factory.mktemp("tank") / "new" / "waves"
    return folder, wetdeck.model_test(ship, scale=30, output=folder)


def test_written_spectrum_holds_hs_at_both_scales(written):
    table = np.loadtxt(written[0] / "wave-spectrum.csv", delimiter=",", skiprows=1).T
    heights = [4 * np.trapezoid(table[column + 1], table[column]) ** 0.5 for column in (0, 2)]
    assert heights == pytest.approx([4, 4 / 30], rel=1e-3)
    assert np.asarray(Image.open(written[0] / "wave-spectra.png").convert("L")).std() > 10


def test_a_written_train_reads_back_as_it_was_shown(ship, written):
    folder, plan = written
    result = wetdeck.model_test(ship, scale=30, records=folder / "wave-train-10.csv")
    (record,) = result.records.waves
    assert (record.recorded_at, record.passes) == ("model", True)
    for figure in ("significant_wave_height", "peak_period", "zero_crossing_period"):
        assert getattr(record.analysis, figure).value == pytest.approx(
            getattr(plan.trains[9].analysis, figure).value
        )
    assert [len(axes.lines) for axes in spectra_figure(result).axes] == [11, 2]


def test_ten_runs_from_the_command_line(ship, written, tmp_path):
    for train in written[1].trains:
        waves = 30 * train.model_elevations[::5]
        times = np.arange(len(waves)) * 5 * train.model_step * 30**0.5
        table = np.column_stack([times, waves, 3 + 2 * waves])
        np.savetxt(tmp_path / f"{train.run}.csv", table, "%.5f", ",", header="time,wave,roll", comments="")
    records = sorted(tmp_path.iterdir())
    ten = run(
        "model-test", ship.path, *records, "--records-at", "Full", "--strict", "--json", "--scale", "1:30"
    )
    assert ten.json["records"]["outcome"] == "survives"
    one = run("model-test", ship.path, records[0], "--records-at", "full", "--strict")
    assert (one.status, "Fewer than 10 runs" in one.out, one.out.count(NAME)) == (1, True, 2)


def test_other_files_are_left_alone(ship, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    wetdeck.model_test(ship, output=tmp_path)
    first = contents(tmp_path)
    wetdeck.model_test(ship, output=tmp_path, seed=2, scale=22.5)
    assert [name for name, content in contents(tmp_path).items() if content == first[name]] == ["notes.txt"]
    with pytest.raises(InputError, match="one of the records"):
        wetdeck.model_test(ship, output=tmp_path, scale=22.5, records=[tmp_path / "wave-train-01.csv"])
    (tmp_path / "wave-train-07.csv").write_text("time,wave\n0,0\n")
    before = contents(tmp_path)
    with pytest.raises(InputError, match="did not write it"):
        wetdeck.model_test(ship, output=tmp_path)
    assert contents(tmp_path) == before


def test_a_full_disk_leaves_the_earlier_files_whole(ship, written, monkeypatch):
    before, write = contents(written[0]), Path.write_bytes

    def fill_up(path, content):
        if path.name == "wave-train-05.csv":
            raise OSError(28, "No space left on device")
        return write(path, content)

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(InputError, match="No space left"):
        wetdeck.model_test(ship, seed=5, output=written[0])
    assert contents(written[0]) == before


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--scale 41", "at least 1:40"),
        ("--scale 0.025", "30 for 1:30"),
        ("--scale nan", "finite"),
        ("--scale big", "cannot read"),
        ("--hs 0", "no waves"),
        ("--seed -1", "whole number"),
        ("--tank-density 1000", "0.9 to 1.3"),
        ("--records-at tank", "model or full"),
        ("--wave-column WP9", "no record has a column"),
        ("--damage S9", "no damage"),
        ("absent.csv", "no such file"),
    ],
)
def test_bad_input(ship, options, message):
    refused = run("model-test", ship.path, *options.split())
    assert (refused.status, refused.out) == (2, "")
    assert message in refused.err


def test_the_catamaran():
    plan = run("model-test", sample_hulls.folder("catamaran") / "ship.toml", "--json").json
    assert plan["model"]["length"]["model"] >= 3
    assert plan["adjusted_limit"]["line"][-1]["gm"] == pytest.approx(plan["condition"]["gm"])
    for damage in plan["damages"]:
        assert damage["heeling"]["draughts"]["heel"] * (1 if damage["side"] == "starboard" else -1) >= 1


def test_the_reference_ropax(shared):
    text = run("model-test", shared / "reference" / "ropax.toml").out
    assert "1:40, 4.000 m" in text
    assert "add `lightship_draught`" in text
