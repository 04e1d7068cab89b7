"""The HTML, loaded from its file in headless Chromium."""

import json
import os
import re
import shutil
import subprocess

import lxml.html
import pytest

from tests.awkward import CONDITION, DAMAGE, NAMES, OPENING, SHIP

_FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --window-size=1280,800 --dump-dom"
)

# Run in the page once it has loaded. It uses the page as a reader would, and leaves what it saw behind.
_PROBE = """<script>addEventListener("load", () => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const table = all("h3").find(h => h.textContent.startsWith("Water on deck,")).parentNode.querySelector("table");
  const heading = name => all("th", table).find(th => th.firstChild.textContent === name);
  const column = name => all("tbody tr", table).map(row => row.cells[heading(name).cellIndex].textContent);
  const seen = {first: column("Case"), sorted: {}, text: document.body.innerText, title: document.title};
  for (const name of ["fr", "Range", "Case"])
    seen.sorted[name] = [1, 2, 3].map(() => (heading(name).click(), column(name)));
  seen.last = column("Case");
  seen.links = Object.fromEntries(all("a", table).map(link => {
    link.click();
    return [link.textContent, document.querySelector(":target h2").textContent];
  }));
  seen.dangling = all("a").filter(link => !document.getElementById(link.hash.slice(1))).length;
  seen.contents = all("nav a").length;
  seen.sections = all("section").length;
  seen.pictures = all("img").map(picture => picture.naturalWidth);
  seen.overflow = document.documentElement.scrollWidth - document.documentElement.clientWidth;
  seen.scenes = all(".scene").length;
  seen.markup = all("main b, main i").length;
  document.body.textContent = JSON.stringify(seen);
})</script>"""


@pytest.fixture(scope="module")
def seen(written, tmp_path_factory):
    browser = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if browser is None:
        pytest.skip("no Chromium on PATH")
    alone = tmp_path_factory.mktemp("browser")  # away from its figures, as when it has been e-mailed
    (alone / "report.html").write_bytes((written.folder / "report.html").read_bytes() + _PROBE.encode())
    command = [browser, *_FLAGS.split(), f"--user-data-dir={alone / 'profile'}"]
    command += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    page = subprocess.run([*command, (alone / "report.html").as_uri()], capture_output=True, timeout=120)
    return json.loads(lxml.html.fromstring(page.stdout.decode()).body.text_content())


def test_a_click_sorts_figures_up_then_down_with_blanks_last(seen):
    for name in ("fr", "Range"):  # the one has a negative figure; the other blanks, and figures past 10
        up, down, _ = seen["sorted"][name]
        figures = [text for text in up if text != "–"]
        blanks = ["–"] * (len(up) - len(figures))
        assert up == [*sorted(figures, key=float), *blanks]
        assert down == [*sorted(figures, key=float, reverse=True), *blanks]
    assert blanks and figures != sorted(figures)  # so sorting them as text would not have passed


def test_names_sort_and_a_third_click_brings_back_the_first_order(seen):
    up, down, _ = seen["sorted"]["Case"]
    assert up[1:] == [f"S{zone} / P{zone}" for zone in range(1, 9)] and down == up[::-1]
    assert seen["last"] == seen["first"] != down


def test_each_failing_case_links_to_its_sheet(seen, written):
    linked = {name for label in seen["links"] for name in label.split(" / ")}
    assert linked == {case.name for case in written.dossier.stockholm.cases if not case.complies}
    assert all(label.split(" / ")[0] in title for label, title in seen["links"].items())
    assert seen["dangling"] == 0 and seen["contents"] == seen["sections"]


def test_it_needs_no_other_file(seen, written):
    assert len(seen["pictures"]) >= len(list((written.folder / "figures").glob("[!.]*")))
    assert all(seen["pictures"]) and seen["scenes"] > 0
    html = (written.folder / "report.html").read_text(encoding="utf-8")
    html = re.sub(r"(?s)<script>.*?</script>", "", html)  # test_turning.py watches what they ask for
    assert not re.search(r'(src|href)="(?!data:|#)|url\(|@import', html)


def test_names_are_shown_as_typed_and_nothing_sticks_out(seen):
    assert all(name in seen["text"] for name in (*NAMES, SHIP, CONDITION, DAMAGE, OPENING))
    assert seen["title"].startswith(SHIP) and seen["markup"] == 0 and seen["overflow"] <= 0
