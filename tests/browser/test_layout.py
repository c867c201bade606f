import re
from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.browser.actions import drawn
from tests.web.pages import QUERIES

EVERYTHING = {"spot": "1.1850/52", "curve": "Bank\nON .4 .5\n3M 46.8 48\n1Y 222 228", "points": ""}
FULL = [
    *(f"/{tool}?{urlencode(query)}" for tool, query in QUERIES.items()),
    "/points?"
    + urlencode(QUERIES["points"] | EVERYTHING | {"future_spot": "1.2", "window_start": "2026-06-12"}),
    "/value?pair=USDINR&contract_rate=86.5&amount=1m&fixing=87.25&spot=86&points=20&tenor=1M",
]
PAGES = [
    *FULL,
    "/embed/check",
    "/irp?pair=USDJPY",
    "/check?pair=EURUSD&spot=x&curve=3M+y&side=hold&quoted=" + "9" * 70,
    "/guide",
    "/faq",
    "/nowhere",
]


@pytest.mark.parametrize(("theme", "width"), [("light", 1366), ("dark", 360)])
@pytest.mark.parametrize("address", PAGES, ids=lambda address: address[:24])
def test_no_axe_violation_and_no_sideways_scroll(visit, address, theme, width):
    page = visit(address, width, color_scheme=theme)
    if page.locator(".chart").count():
        drawn(page)
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    results = Axe().run(page)
    assert results.violations_count == 0, results.generate_report()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_stale_result_has_no_axe_violation(visit, theme):
    page = visit("/irp", color_scheme=theme)
    page.fill("#spot", "x")
    page.press("#spot", "Enter")
    page.locator(".error").wait_for()
    results = Axe().run(page)
    assert results.violations_count == 0, results.generate_report()


@pytest.mark.parametrize("tool", QUERIES)
def test_inputs_and_answer_share_a_laptops_first_screen(visit, tool):
    page = visit(f"/{tool}")
    for selector in ".primary", ".sentence":
        box = page.locator(selector).bounding_box()
        assert box["y"] + box["height"] < 768


@pytest.mark.parametrize("paper", ["A4", "Letter"])
@pytest.mark.parametrize("address", FULL, ids=lambda address: address[:24])
def test_a_result_prints_on_one_page(visit, address, paper):
    page = visit(address)
    drawn(page)
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 1
