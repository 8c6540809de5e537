"""The report in headless Chromium. These tests are skipped without it."""

import os
import shutil

import pytest

webdriver = pytest.importorskip("selenium.webdriver")
FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    driver = shutil.which("chromedriver")
    if not (chromium and driver):
        pytest.skip("chromium and chromedriver are not on the PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in FLAGS + ["--no-sandbox"] * as_root:
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as opened:
        yield opened


@pytest.fixture
def visit(browser):
    def open_page(site, page, width=1280, height=800):
        screen = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        browser.get(f"{site.as_uri()}/{page}")
        return lambda selector: browser.find_elements("css selector", selector)

    yield open_page
    assert browser.get_log("browser") == []


def test_the_first_screen(visit, paper_report):
    find = visit(paper_report, "index.html")
    for section in find("#table, #grades, #main-errata"):
        assert section.rect["y"] + section.rect["height"] <= 800
    assert len(find("#table td, #main-errata li")) == 24 + 4
    assert len(find("#prices td")) == 24


@pytest.mark.parametrize(
    "page", ["index.html", "errata.html", "figures.html", "claims/4.1.html", "claims/5.6.html"]
)
def test_nothing_overflows_a_phone(browser, visit, paper_report, page):
    visit(paper_report, page, width=360)
    assert browser.execute_script("return document.documentElement.scrollWidth") <= 360


def test_search_by_word_and_by_id(visit, own_report):
    find = visit(own_report, "index.html")
    find("#search")[0].send_keys("SUMMIT")
    assert [link.text for link in find("#found .id")] == ["1.3"]
    find("#found .id")[0].click()
    find("#search")[0].send_keys("1.4\n")
    assert [link.text for link in find("#found .id")] == ["1.4"]


def test_the_graph_narrows_and_marks_the_weakest_link(visit, own_report):
    find = visit(own_report, "index.html")
    assert len(find("#canvas a")) == 5
    find("#canvas [data-id='1.3']")[0].click()
    assert [node.text for node in find("#canvas text")] == [
        "▲ 1.3",
        "▲ 1.2",
        "▲ 1.1 · weakest link",
    ]
    assert len(find("#canvas .edge.weak")) == 2


def test_formulas_are_typeset_and_witnesses_drawn(visit, own_report):
    top, bottom = visit(own_report, "claims/1.2.html")("mfrac > *")[:2]
    assert top.rect["y"] + top.rect["height"] <= bottom.rect["y"]
    labels = [text.text for text in visit(own_report, "errata.html")("svg text")]
    assert {"1/3", "bin 1"} <= set(labels)


@pytest.mark.parametrize("page", ["index.html?q=img", "errata.html", "claims/1.2.html"])
def test_users_text_stays_text(browser, visit, own_report, page):
    find = visit(own_report, page)
    assert find("img, b") == []
    assert "</script><img src=x" in find("main")[0].text
    assert browser.title.endswith("<img src=y>.py")
