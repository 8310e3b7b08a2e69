"""Every kind of report in Chromium, on a desktop, on a phone and on paper."""

import os
import re
import shutil

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

import analyses
import data_loaders
import reports
from reports.images import Image
from reports.page import Page
from seastate import __version__

NAME = "<script>document.title='ran'</script>"
A4_TEXT_WIDTH = 718  # CSS pixels between margins of 10 mm
VIA = [(34.7, 141.0), (37.6, -123.5)]
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
BOTTOM = """([selector, y]) => {
    scrollTo(0, y);
    return document.querySelector(selector).getBoundingClientRect().bottom;
}"""


@pytest.fixture(scope="module")
def browser():
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    executable = next(found, None)
    if executable is None:
        missing = pytest.fail if os.environ.get("SEASTATE_REQUIRE_BROWSER") else pytest.skip
        missing("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable)


def fleet(ships=4, years=3):
    table = analyses.simulate_fleet(ships, years)
    table["platform"] = table["platform"].cat.rename_categories({"SIM0001": NAME})
    return table


def record(folder):
    time = np.arange(2400) / 2
    rng = np.random.default_rng(0)
    frequencies = rng.normal(0.7, 0.1, 60)
    surface = 0.15 * np.cos(np.outer(time, frequencies) + rng.uniform(0, 7, 60)).sum(1)
    pd.DataFrame({"time (s)": time, "elevation (m)": surface}).to_csv(folder / "r.csv", index=False)
    return analyses.record(data_loaders.load_records(folder / "r.csv", platform=NAME))


def routes():
    table = fleet(8)
    return analyses.compare_routes(
        analyses.route(table, VIA, name=NAME), analyses.route(table, VIA, legs="rhumb", name="B")
    )


def encounter(_):
    tracks, sea = analyses.demo_tracks(3, 1)
    tracks["platform"] = tracks["platform"].cat.rename_categories({"SIM0001": NAME})
    return analyses.encounter(tracks, sea, step="6h", ship=(200, 32, 11, 0.8))


KINDS = {
    "study": lambda _: analyses.study(fleet(), shuffles=99, resamples=40),
    "inspection": lambda _: analyses.inspect(fleet()),
    "homogeneity": lambda _: analyses.homogeneity(fleet(3, 12)),
    "route": lambda _: analyses.route(fleet(8), VIA, name=NAME),
    "routes": lambda _: routes(),
    "loads": lambda _: analyses.loads(fleet(1, 6), (200, 32, 11, 0.8), lives=1000),
    "extremes": lambda _: analyses.extremes(fleet(1, 6)),
    "record": record,
    "encounter": encounter,
    "hindcast": lambda _: analyses.hindcast(fleet(2, 1), 200),
}


@pytest.mark.parametrize("kind", KINDS)
def test_report(browser, kind, tmp_path):
    address = reports.write(KINDS[kind](tmp_path), tmp_path / "out").as_uri()
    page, faults, requests = browser.new_page(), [], []
    page.on("console", lambda message: faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(address)
    assert page.locator(".folded:visible").count() == 0
    page.emulate_media(media="print")
    assert page.locator(".folded:visible").count() == page.locator("details").count() > 0
    page.emulate_media(media="screen")
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.locator(".folded:visible").count() == page.locator("details").count()
    assert not re.search(r"\bp = 0(\.0+)?(?![.\d])", page.inner_text("body"))
    assert f"seastate {__version__}" in page.inner_text("dl")

    assert faults == []
    assert [url for url in requests if not url.startswith("data:")] == [address]
    assert page.locator("script").count() == 0
    assert NAME in page.inner_text("body")
    assert page.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")
    assert page.evaluate(
        "[...document.links].every(a => a.download || document.getElementById(a.hash.slice(1)))"
    )
    for width in (1280, 360):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate(OVERFLOW) == 0, f"the page scrolls sideways at {width} px"
        assert page.evaluate(BOTTOM, [".lead p", 0]) < 800, "the answer is not on the first screen"
        assert 0 < page.evaluate(BOTTOM, ["nav a", 10**6]) < 800, "the contents are out of view"

    page.emulate_media(media="print")
    page.set_viewport_size({"width": A4_TEXT_WIDTH, "height": 1000})
    assert page.evaluate(OVERFLOW) == 0, "paper would cut something off"
    assert page.pdf(format="A4").startswith(b"%PDF")
    page.close()


def test_link_saves_the_figure_unchanged(browser, tmp_path, monkeypatch):
    svg = (
        '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="20">\n'
        "<text y='15' fill='#123'>χ² &amp; 5%41 'a' ?</text></svg>"
    ).encode()
    monkeypatch.setattr("reports.page.images_of", lambda _: [None, Image(svg, "image/svg+xml", "")])
    report = Page("Figures")
    with report.folded("Nothing could be drawn"):
        report.figure(None, "Not estimable.")
    report.figure(None, "Drawn.")
    (tmp_path / "page.html").write_text(report.render(), "utf-8")
    page = browser.new_page()
    page.goto((tmp_path / "page.html").as_uri())
    assert page.evaluate("document.images[0].naturalWidth") == 90
    assert page.locator("details").count() == 0
    with page.expect_download() as saving:
        page.click("text=Save as SVG")
    assert saving.value.suggested_filename == "figure-1.svg"
    assert saving.value.path().read_bytes() == svg
    page.close()
