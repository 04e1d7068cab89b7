"""Second method: each figure is that of its own command, on a ship file that is edited by hand."""

from pathlib import Path

import pytest

import wetdeck
from tests.commands import run
from tests.studies.design.boxes import TEXT, write_barge
from wetdeck.studies.design.axes import Axis, axes_of
from wetdeck.studies.design.search import evolve


@pytest.fixture
def ship(tmp_path):
    return wetdeck.load(write_barge(tmp_path / "yard"))


def test_each_measure_is_that_of_its_command(ship, tmp_path):
    measures = ["attained", "max_kg", "limiting_hs", "a_amax"]
    (found,) = wetdeck.study(ship, {"B1": [40]}, measures).variants
    other = wetdeck.load(write_barge(tmp_path / "other", TEXT.replace("B1 = 38", "B1 = 40")))
    index, sea, ratio = wetdeck.probabilistic(other), wetdeck.stockholm(other), wetdeck.index(other)
    limits = wetdeck.limits(other, 3.8, 0)
    assert found.attained == pytest.approx(index.attained, abs=1e-9)
    assert found.max_kg == pytest.approx(limits.points[0].envelope.kg, abs=2e-3)
    assert found.limiting_hs == sea.greatest_wave_height is not None
    assert found.a_amax == pytest.approx(ratio.ratio, abs=1e-9)
    met = [index.index_complies, limits.conditions[0].passes, sea.complies, ratio.exempt]
    assert found.meets == dict(zip(measures, met, strict=True))


def test_a_withheld_verdict_is_not_met(tmp_path):
    mild = TEXT.replace("intermediate_stages = 0", "intermediate_stages = 0, damage_length = 1")
    ship = wetdeck.load(write_barge(tmp_path, mild.replace("kg = 8.0", "kg = 6.0")))
    assert wetdeck.stockholm(ship).verdict == "not shown"
    (found,) = wetdeck.study(ship, {"B1": 38}, "limiting_hs").variants
    assert found.limiting_hs and found.meets == {"limiting_hs": None} and "damage_length" in found.reason


def test_the_command(ship, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    words = ["study", ship.path, "--vary", "B2=#60,#110,#126", "--measure", "a_amax"]
    words += ["--require", "length(hold) >= 18"]
    crossed, short, fit = run(*words, "--json").json["variants"]
    assert not crossed["valid"] and crossed["a_amax"] is None and "hold" in crossed["reason"]
    assert short["reason"] == "It misses length(hold) >= 18 by 1 m."  # 55 − 38 = 17
    assert fit["values"] == {"B2": 63} and fit["a_amax"] > 0
    moved = TEXT.replace('"#124"', '"#126"')
    for name in ("hull", "aft", "house"):
        moved = moved.replace(f'"{name}.obj"', f'"../yard/{name}.obj"')
    assert Path("ship-study/best.toml").read_text() == moved
    assert wetdeck.index(wetdeck.load("ship-study/best.toml")).ratio == fit["a_amax"]
    assert Path("ship-study/study.png").stat().st_size > 10_000
    assert "1 from an earlier run" in run(*words).out


def test_a_stopped_study_resumes_from_its_own_results_only(ship, tmp_path):
    def stop(label, done, total):
        if done == 1:
            raise KeyboardInterrupt

    def study(ship, values=(36, 40), **options):
        return wetdeck.study(ship, {"B1": values}, "limiting_hs", output=tmp_path / "out", **options)

    with pytest.raises(KeyboardInterrupt):
        study(ship, progress=stop)
    with (tmp_path / "out" / "variants.jsonl").open("a") as file:
        file.write('{"job": "cut sho')
    resumed = study(wetdeck.load(ship.path))
    assert resumed.resumed == 1
    assert resumed.variants == wetdeck.study(ship, {"B1": [36, 40]}, "limiting_hs").variants
    assert study(ship).resumed == 2
    assert study(ship, 36, hs=2).resumed == 0
    assert study(wetdeck.load(write_barge(ship.path.parent, house=17)), 36).resumed == 0


def test_a_search_keeps_to_frames_constraints_and_budget(ship):
    vary, rule = {"B1": (30, 50), "B2": (50, 70)}, "B2 - B1 <= 22"
    result = wetdeck.study(ship, vary, "a_amax", search=True, on_frames=True, require=rule, budget=4)
    points = [tuple(each.values.values()) for each in result.variants]
    assert len(set(points)) == 4
    assert all(aft % 0.5 == forward % 0.5 == 0 and forward - aft <= 22 for aft, forward in points)
    assert result.best.a_amax == max(each.a_amax or 0 for each in result.variants)


def test_the_search_finds_a_known_peak_and_repeats():
    """Closed form: on x + y ≤ 20, the point nearest to (14, 10) is (12, 8)."""
    axes = [Axis(name, tuple(range(30)), 2, None) for name in "xy"]

    def course(seed):
        seen = {}

        def figures(batch):
            seen.update({(v["x"], v["y"]): -((v["x"] - 14) ** 2) - (v["y"] - 10) ** 2 for v in batch})
            return [seen[v["x"], v["y"]] for v in batch]

        evolve(axes, figures, lambda v: max(v["x"] + v["y"] - 20, 0), seed, 100)
        return seen

    seen = course(1)
    assert max(seen, key=seen.get) == (12, 8) and list(seen) == list(course(1)) != list(course(2))


def test_frames_are_for_an_x_only(ship):
    along, up = axes_of(ship, {"B1": "37.2:38.6", "D": "6.9,7.2"}, on_frames=True, search=False)
    assert (along.values, up.values) == ((37.5, 38, 38.5), (6.9, 7.2))
    assert axes_of(ship, {"B1": "#70:#78:4"}, on_frames=False, search=False)[0].values == (35, 37, 39)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["B11=30"], "did you mean 'B1'"),
        (["spare=1,2"], "nothing names it"),
        (["B1=30:40"], "has no step"),
        (["B1=40:30:1"], "lower end first"),
        (["B1=nan"], "cannot read"),
        (["D=#14"], "A frame is for an x"),
        (["B1"], "with its values"),
        (["B1=30", "--measure", "speed"], "choose from"),
        (["B1=30", "--require", "B9 >= 3"], "cannot read 'B9'"),
        (["B1=30:40", "--search", "--require", "B1 >= 50"], "no variant"),
    ],
)
def test_bad_input(ship, tmp_path, words, message):
    done = run("study", ship.path, "-o", tmp_path / "out", "--vary", *words)
    assert done.status == 2 and message in done.err
