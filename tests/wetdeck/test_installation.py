import ast
import json
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
from pytest import approx

import wetdeck

ROOT = Path(__file__).resolve().parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
LAYERS = sorted(PROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["sources"])

needs_git = pytest.mark.skipif(not shutil.which("git"), reason="no git")


def build(source, target, folder):
    command = [sys.executable, "-m", "hatchling", "build", "-t", target, "-d", folder]
    subprocess.run(command, cwd=source, check=True)
    (built,) = folder.iterdir()
    return built


def package_files(wheel):
    with zipfile.ZipFile(wheel) as archive:
        return sorted(
            (it.filename, it.CRC) for it in archive.infolist() if it.filename.startswith("wetdeck/")
        )


def git(*arguments):
    settings = (
        "user.name=test",
        "user.email=test@example.invalid",
        "commit.gpgsign=false",
        "core.autocrlf=false",
    )
    subprocess.run(["git", *(word for it in settings for word in ("-c", it)), *arguments], check=True)


def assert_runs_from(site, work):
    """Each layer comes from there, and a command finds its data. Nothing is solved, so nothing is compiled."""
    code = (
        "import importlib, wetdeck; [getattr(wetdeck, name) for name in wetdeck.__all__];"
        f"[print(importlib.import_module('wetdeck.' + name).__file__) for name in {LAYERS}];"
        "from wetdeck._cli import main; main()"
    )
    command = [sys.executable, "-c", code, "example", "barge", "barge"]
    printed = subprocess.check_output(
        command, cwd=work, env=os.environ | {"PYTHONPATH": str(site)}, text=True
    )
    assert all(Path(line).is_relative_to(site) for line in printed.splitlines()[: len(LAYERS)])
    assert (work / "barge" / "hull.stl").is_file()


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return build(ROOT, "wheel", tmp_path_factory.mktemp("wheel"))


@pytest.fixture(scope="module")
def unpacked_sdist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("unpacked")
    with tarfile.open(build(ROOT, "sdist", tmp_path_factory.mktemp("sdist"))) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder)
    return next(folder.iterdir())


@pytest.fixture(scope="module")
def repository(unpacked_sdist, tmp_path_factory):
    """Today's files, committed or not, in a repository with the links."""
    folder = shutil.copytree(unpacked_sdist, tmp_path_factory.mktemp("git") / "repository")
    try:
        for layer in LAYERS:
            (folder / "wetdeck" / layer).symlink_to(f"../{layer}")
    except OSError:
        pytest.skip("this system makes no links")
    for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "Add all"]):
        git("-C", folder, *step)
    return folder


def test_each_layer_has_its_link():
    if (ROOT / "PKG-INFO").exists():
        pytest.skip("the sdist has no links")
    assert {path.parent.name for path in ROOT.glob("*/__init__.py")} - {"wetdeck", "benchmarks"} == set(
        LAYERS
    )
    for layer in LAYERS:
        link = ROOT / "wetdeck" / layer
        assert (link.readlink().as_posix() if link.is_symlink() else link.read_text()) == f"../{layer}"


def test_the_wheel_holds_each_module_once(wheel):
    modules = [
        f"wetdeck/{path.relative_to(ROOT).as_posix()}" for it in LAYERS for path in (ROOT / it).rglob("*.py")
    ]
    names = [name for name, _ in package_files(wheel)]
    assert set(modules) <= set(names) and len(names) == len(set(names))


def test_the_sdist_builds_the_same_wheel(wheel, unpacked_sdist, tmp_path):
    assert package_files(build(unpacked_sdist, "wheel", tmp_path)) == package_files(wheel)


@needs_git
def test_a_checkout_without_links_runs_and_builds_the_same_wheel(wheel, repository, tmp_path):
    checkout = tmp_path / "checkout"
    git("clone", "-q", "-c", "core.symlinks=false", repository, checkout)
    assert (checkout / "wetdeck" / "hydro").read_text() == "../hydro"
    assert package_files(build(checkout, "wheel", tmp_path / "dist")) == package_files(wheel)
    assert_runs_from(checkout, tmp_path)


@needs_git
def test_an_install_from_a_git_url_runs(repository, tmp_path):
    pytest.importorskip("pip")
    options = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index", "--no-compile", "--no-cache-dir"]
    install = ["install", *options, "--target", tmp_path / "site", f"git+{repository.as_uri()}"]
    subprocess.run([sys.executable, "-m", "pip", *install], check=True)
    assert_runs_from(tmp_path / "site", tmp_path)


def test_every_imported_package_is_declared(wheel):
    def plain(requirement):
        return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")

    project = PROJECT["project"]
    extras = [it for name, it in project["optional-dependencies"].items() if name not in ("test", "lint")]
    declared = {plain(it) for requirements in (project["dependencies"], *extras) for it in requirements}
    with zipfile.ZipFile(wheel) as archive:
        trees = [ast.parse(archive.read(name)) for name in archive.namelist() if name.endswith(".py")]
    imported = set()
    for node in (node for tree in trees for node in ast.walk(tree)):
        if isinstance(node, ast.Import):
            imported |= {alias.name.partition(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            imported.add(node.module.partition(".")[0])
    owners = packages_distributions()  # the package of an extra that is not installed has no owner here
    assert "numpy" in imported
    foreign = (imported - {"wetdeck"}) & owners.keys()
    assert {name for name in foreign if declared.isdisjoint(map(plain, owners[name]))} == set()


def test_the_wheel_works_beside_a_users_own_geometry_and_cases(wheel, tmp_path):
    site, work = tmp_path / "site", tmp_path / "work"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    assert {folder.name.split("-")[0] for folder in site.iterdir()} == {"wetdeck"}
    for name in LAYERS:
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
    assert "Compiling" in first.stderr and "Compiling" not in second.stderr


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
