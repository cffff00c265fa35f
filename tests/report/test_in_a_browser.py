import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from mpmd.report.html import render_html

from ..conftest import ROOT
from .conftest import NASTY
from .publish import REPORTS

pytestmark = pytest.mark.end_to_end

EXAMPLES = ROOT / "docs" / "examples"


@pytest.fixture(scope="module")
def browser():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    if not (path := next(filter(None, map(shutil.which, names)), None)):
        pytest.skip("no Chromium is on PATH or named by CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.fixture
def visit(browser):
    """Opens a page, and fails the test if it complains, raises a dialog or asks for anything."""
    context, trouble = browser.new_context(offline=True), []

    def open_page(path, width=1200):
        page = context.new_page()
        page.set_viewport_size({"width": width, "height": 800})
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda happening: trouble.append(happening))
        page.on("request", lambda request: request.url == path.as_uri() or trouble.append(request.url))
        page.goto(path.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert (page.locator("script").count(), page.locator("img, [onerror]").count()) == (1, 0)
        return page

    yield open_page
    context.close()
    assert trouble == []


@pytest.mark.parametrize("width", [1200, 360])
def test_the_report_fits_and_its_links_lead_somewhere(visit, width):
    page = visit(REPORTS / "report.html", width)
    assert page.evaluate(
        "[...document.querySelectorAll('a')].every(a => document.querySelector(a.getAttribute('href')))"
    )
    assert page.locator("article math").first.bounding_box()["height"] > 10
    if width == 1200:
        picture = page.locator("figure").first
        assert "the true exponent" in picture.text_content()
        assert picture.locator("svg").evaluate("picture => picture.getBoundingClientRect().bottom") < 800


def test_stepping_through_a_witness(visit):
    page = visit(REPORTS / "report.html")
    figure = page.locator("#erratum-lemma-11-ties figure")

    def step(button):
        figure.get_by_role("button", name=button).click()
        return figure.locator("li:visible").inner_text(), figure.locator("[data-until][opacity='1']").count()

    assert step("Next") == ("Time 0: a arrives.", 0)
    assert step("Next") == ("Time 2: b arrives.", 1)
    assert step("Next") == ("Time 3: c arrives.", 2)
    assert step("Next") == ("Time 4: ALG joins a and b.", 3)
    assert step("Back")[0] == "Time 3: c arrives."
    assert figure.locator("[data-until] polygon").nth(1).get_attribute("transform").startswith("scale(0.5")
    page.emulate_media(media="print")
    assert (figure.locator("li:visible").count(), figure.locator("button:visible").count()) == (7, 0)


def test_hostile_results_stay_text(visit, hostile, write):
    page = visit(write(render_html(hostile), "report.html"))
    assert "<script>alert(1)</script>" in page.locator("article h3").first.inner_text()


def test_the_page_of_a_check_keeps_ids_as_text(visit, cli, write, tmp_path):
    requests = [
        {"id": f"{p}{NASTY}", "time": 10**30 + p * p, "place": [p, p % 3], "class": NASTY * (1 + p % 2)}
        for p in range(6)
    ]
    assert cli("check", write({"requests": requests}), "--html", tmp_path / "page.html").code == 0
    page = visit(tmp_path / "page.html", 360)
    assert page.locator("svg text", has_text="0<script>").count() >= 1
    assert "hold on this run" in page.locator(".banner.good").inner_text()


@pytest.mark.parametrize(
    ("words", "text"),
    [
        (["falsify", "erratum-zero-cycle"], "FOUND a witness"),
        (["falsify", "erratum-lemma-11-ties"], "ALG's pairs"),
        (["falsify", "lemma-7", "--tries", "10"], "not a proof"),
        (["conform", f"{EXAMPLES / 'matcher.py'}:forgets_time"], "the matcher's pairs"),
        (["worst", "--requests", "4", "--bipartite"], "exactly 7/3"),
        (["worst", "--requests", "12", "--epsilon", "3", "--timeout", "0.01"], "UNDECIDED"),
        (["compare", EXAMPLES / "rides.csv"], "The best ε"),
    ],
)
def test_the_other_commands_pages(visit, cli, tmp_path, words, text):
    cli(*words, "--jobs", "1", "--out", tmp_path, "--html", tmp_path / "page.html")
    assert text in visit(tmp_path / "page.html", 360).locator("main").text_content()
