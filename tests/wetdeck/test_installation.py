import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

from pytest import approx

import wetdeck

ROOT = Path(__file__).resolve().parents[2]


def test_the_wheel_works_beside_a_users_own_geometry_and_cases(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
    )
    site, work = tmp_path / "site", tmp_path / "work"
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(site)
    assert {folder.name.split("-")[0] for folder in site.iterdir()} == {"wetdeck"}
    for name in ("geometry", "hydro", "cases", "viz", "sample_hulls"):
        (work / name).mkdir(parents=True)
        (work / name / "__init__.py").write_text("raise RuntimeError('the wrong package')")

    def wetdeck_in_work(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site)}
        command = [sys.executable, "-m", "wetdeck", *arguments]
        return subprocess.run(command, cwd=work, env=environment, capture_output=True, text=True, check=True)

    wetdeck_in_work("example", "barge", "cases/barge")
    first, second = (
        wetdeck_in_work("hydrostatics", "cases/barge/ship.toml", "--draughts", "2", "--json") for _ in "12"
    )
    assert json.loads(first.stdout)["rows"][0]["volume"] == approx(100 * 18 * 2)  # closed form
    assert "Compiling" in first.stderr and second.stderr == ""


def test_compiles_with_nowhere_to_keep_a_cache():
    code = (
        "import numba.core.caching as caching; caching.CacheImpl._locator_classes = [];"
        "from wetdeck.geometry.cutting import box; print(box((0, 2), (0, 3), (0, 4)).below((0, 0, 1), 1).volume)"
    )
    assert float(subprocess.check_output([sys.executable, "-c", code], cwd=ROOT)) == approx(6)


def test_every_public_name_is_there_and_documented():
    manual = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    for name in wetdeck.__all__:
        assert getattr(wetdeck, name).__doc__
        assert f"`{name}" in manual
