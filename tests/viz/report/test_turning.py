"""Scenes and the filter, used with a mouse in headless Chromium, from their files."""

import io
import json
import os
import shutil

import lxml.html
import numpy as np
import pytest
from PIL import Image
from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait

import wetdeck
from tests.awkward import CONDITION, DAMAGE, NAMES, SHIP, awkward_ship
from wetdeck._api.snapshots import snapshot_of
from wetdeck.viz.report.document import Document, Section
from wetdeck.viz.report.figures import FloodedState
from wetdeck.viz.report.web import html_of
from wetdeck.viz.tables.model import Column, Row, Table

_FLAGS = (
    "--headless --disable-gpu --enable-unsafe-swiftshader --disable-quic --no-first-run "
    "--disable-background-networking --disable-component-update --disable-sync --window-size=900,700"
)
_VENT = "</script><b>vent</b> &amp; <br> $x$ %{y}"


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    vent = {"name": _VENT, "kind": "unprotected", "position": [40, -8, 5.5], "leads_to": NAMES[0]}
    return wetdeck.load(awkward_ship(tmp_path_factory.mktemp("ship"), openings=[vent]).path)


@pytest.fixture(scope="module")
def scene(ship):
    return wetdeck.view(ship, damage=DAMAGE, hw=0.3, heel=20, output=ship.path.with_name("scene.html")).path


@pytest.fixture(scope="module")
def report(ship):
    columns = [Column("Case"), Column("Result")]
    mixed = [Row(("a", "pass")), Row(("b", "lost"), marked=True), Row(("c", "FAIL")), Row(("d", "withheld"))]
    tables = [Table("", columns, rows) for rows in (mixed, [Row(("e", "pass"))], [Row(("f", "3 m"))])]
    document = Document(SHIP, "Report", "", [Section("1", "Results", tables)], {}, {})
    case = wetdeck.damage(ship, damage=DAMAGE, jobs=1).cases[0]
    path = ship.path.with_name("report.html")
    path.write_bytes(html_of(document, [FloodedState(DAMAGE, snapshot_of(ship, case))] * 2))
    return path


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    driver = shutil.which("chromedriver")
    if not (program and driver):
        pytest.skip("no Chromium and ChromeDriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    options.set_capability("goog:loggingPrefs", {"performance": "ALL", "browser": "SEVERE"})
    for flag in _FLAGS.split() + ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0):
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as opened:
        yield opened


def _all(root, selector):
    return root.find_elements("css selector", selector)


def _drawn_stage(browser):
    stage = _all(browser, ".stage")[-1]
    browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", stage)
    WebDriverWait(browser, 60, 0.1).until(lambda _: _all(stage, ".annotation-text"))
    return stage


def _floodwater(stage):
    """Its pixels: nothing else is so dark and so blue."""
    red, _, blue = np.array(Image.open(io.BytesIO(stage.screenshot_as_png)).convert("RGB"), int).T
    return (red < 110) & (blue - red > 60)


def _assert_turns_offline(browser, stage, path):
    before = _floodwater(stage)
    drag = webdriver.ActionChains(browser, duration=0).click_and_hold(stage)
    drag.move_by_offset(40, 10).move_by_offset(80, 20).release().perform()
    assert before.sum() > 300
    WebDriverWait(browser, 60, 0.1).until(lambda _: (_floodwater(stage) & ~before).sum() > 300)
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    asked = {e["params"]["request"]["url"] for e in events if e["method"] == "Network.requestWillBeSent"}
    assert {url for url in asked if not url.startswith(("data:", "chrome:"))} == {path.as_uri()}
    assert browser.get_log("browser") == []


def test_the_scene_holds_the_water_where_the_solver_has_it(scene):
    plot = json.loads(lxml.html.parse(scene).find(".//script[@type='application/json']").text)
    water = next(trace for trace in plot["traces"] if trace.get("name") == f"floodwater: {NAMES[3]}")
    assert max(water["z"]) == pytest.approx(0, abs=1e-3)  # open to the sea, so level with it


def test_a_scene_turns_offline_and_shows_names_as_typed(browser, scene):
    browser.get(scene.as_uri())
    stage = _drawn_stage(browser)
    labels = [label.get_attribute("textContent") for label in _all(stage, ".annotation-text")]
    assert labels == [_VENT, "○ B", "● G"]
    text = _all(browser, "body")[0].text
    assert all(name in text for name in (SHIP, CONDITION, DAMAGE, _VENT)) and not _all(browser, "b, i")
    _assert_turns_offline(browser, stage, scene)


def test_the_reports_scenes_turn_with_one_copy_of_the_library(browser, report):
    assert report.read_text(encoding="utf-8").count("* plotly.js v") == 1
    browser.get(report.as_uri())
    assert len(_all(browser, ".stage")) == 2
    _assert_turns_offline(browser, _drawn_stage(browser), report)


def test_the_filter_hides_only_rows_that_pass(browser, report):
    browser.get(report.as_uri())

    def shown(selector):
        return [found.text for found in _all(browser, selector) if found.is_displayed()]

    _all(browser, "#failures")[0].click()
    assert shown("td:first-child") == list("bcdf")
    assert shown(".filtered") == ["Failures only: 3 of 4 rows shown.", "Failures only: 0 of 1 rows shown."]
    _all(browser, "#failures")[0].click()
    assert shown("td:first-child") == list("abcdef") and not shown(".filtered")
