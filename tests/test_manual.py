"""The manual's examples run, and its links lead somewhere."""

import doctest
import importlib
import re
import shlex
import shutil
from pathlib import Path

import pytest

import wetdeck
from tests.commands import run

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
WITH_DOCTESTS = [
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removeprefix("wetdeck.")
    for folder in ("wetdeck", "viz", "studies", "cases", "ship", "rules", "hydro", "geometry", "sample_hulls")
    for path in sorted((ROOT / folder).rglob("*.py"))
    if ">>> " in path.read_text(encoding="utf-8")
]


def blocks(page):
    return re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)


def links(page):
    """Each link that stays within the project, as the file and the anchor."""
    found = re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text(encoding="utf-8"))
    return [((page.parent / target).resolve() if target else page, anchor) for target, anchor in found]


def follow(page):
    """Do what a guide says, and return the names that its Python leaves."""
    names = {}
    for language, text in blocks(page):
        if language == "toml":
            Path("ferry.toml").write_text(text, encoding="utf-8")
        elif language == "python":
            exec(text, names)
        else:
            for program, *arguments in map(shlex.split, text.splitlines()):
                if program == "cp":
                    shutil.copy(*arguments)
                else:
                    done = run(*arguments)
                    assert done.status == 0 and done.out, (arguments, done.err)
    return names


def test_the_failing_ship_is_made_to_comply(tmp_path, monkeypatch, capsys):
    """The figures are those that the guide prints."""
    monkeypatch.chdir(tmp_path)
    ship = follow("guides/barriers.md")["ship"]
    before = wetdeck.stockholm(ship)
    assert before.complies_without_deck_water
    assert (before.verdict, before.greatest_wave_height) == ("does not comply", 3.94)
    assert capsys.readouterr().out == "complies\n"
    assert wetdeck.load("study/best.toml").data.positions == {"aft": 25, "fwd": 75}
    assert wetdeck.stockholm(wetdeck.variant(ship, positions={"aft": 42})).greatest_wave_height == 2.73


def test_the_tutorial(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    follow("guides/tutorial.md")
    for name in ("check.png", "gz.png", "section.png", "report/report.html", "report/report.pdf"):
        assert Path(name).stat().st_size > 10_000


def test_the_python_example(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    follow("python.md")
    assert len(capsys.readouterr().out.splitlines()) == 3


@pytest.mark.parametrize("module", WITH_DOCTESTS)
def test_doctests(module):
    failed, attempted = doctest.testmod(importlib.import_module(f"wetdeck.{module}"))
    assert attempted and not failed


def test_the_index_lists_every_page():
    index = ROOT / "docs" / "README.md"
    assert {linked for linked, _ in links(index)} == set(PAGES) - {index, ROOT / "README.md"}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links(page):
    for linked, anchor in links(page):
        assert linked.exists(), linked
        if anchor:
            headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [
                re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]
