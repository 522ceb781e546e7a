"""The report's page, opened from disk in a real Chromium.

Needs pytest, playwright, and chromium on the PATH (or its path in METASIM_CHROMIUM). The tests use
a small study that they run first. Those that hold for any study also use the folder in
METASIM_RESULTS, if that is set; it must have a report.
"""

import csv
import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest
from playwright.sync_api import Browser, Page, expect, sync_playwright

TESTS = Path(__file__).resolve().parents[1]
METASIM = TESTS.parents[2] / "submit" / "metasim"
NAME = "<script>alert('name')</script> & ${style}"
LABEL = "</script><img src=x onerror=alert('label')> ../../up"
GIVEN = os.environ.get("METASIM_RESULTS")


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    names = [os.environ.get("METASIM_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    found = next(filter(None, map(shutil.which, names)), None)
    assert found, "no chromium on the PATH; set METASIM_CHROMIUM"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=["--disable-quic"])


def reported(study: str, folder: Path) -> Path:
    file = TESTS / "resources" / "report" / f"{study}.yaml"
    subprocess.run([METASIM, "run", file, "--out", folder, "--quiet"], check=True)
    subprocess.run([METASIM, "report", folder], check=True)
    return folder


@pytest.fixture(scope="session")
def awkward_results(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return reported("awkward", tmp_path_factory.mktemp("report") / "a folder's name #1")


@pytest.fixture(scope="session")
def measures_results(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return reported("measures", tmp_path_factory.mktemp("report") / "measures")


@contextmanager
def opened(browser: Browser, results: Path) -> Iterator[Page]:
    """Opens a report, and fails on any error, dialog, or request for what is not in it."""
    report = (results / "report").resolve().as_uri()
    problems: list[str] = []
    requests: list[str] = []
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: problems.append(message.text))
        page.on("pageerror", lambda error: problems.append(error.message))
        page.on("dialog", lambda dialog: dialog.dismiss())
        page.on("dialog", lambda dialog: problems.append(dialog.message))
        page.goto(f"{report}/index.html")
        yield page
    assert problems == []
    assert [url for url in requests if not url.startswith(f"{report}/")] == []


@pytest.fixture(params=["awkward", "given"] if GIVEN else ["awkward"])
def results(request: pytest.FixtureRequest) -> Path:
    if request.param == "given":
        return Path(str(GIVEN))
    return Path(request.getfixturevalue("awkward_results"))


@pytest.fixture
def page(browser: Browser, results: Path) -> Iterator[Page]:
    with opened(browser, results) as page:
        yield page


@pytest.fixture
def awkward(browser: Browser, awkward_results: Path) -> Iterator[Page]:
    with opened(browser, awkward_results) as page:
        yield page


@pytest.fixture
def measures(browser: Browser, measures_results: Path) -> Iterator[Page]:
    with opened(browser, measures_results) as page:
        yield page


def shown(page: Page) -> str:
    """Returns the name of the figure on show, once the browser has decoded it."""
    return Path(page.locator("#figure").evaluate("img => img.decode().then(() => img.src)")).stem


def choose(page: Page, question: str, answer: str) -> None:
    page.locator(f'select[name="{question}"]').select_option(answer)


def test_leads_with_pictures_that_sum_the_study_up(page: Page) -> None:
    expect(page.locator("h2")).to_have_text(
        ["Summary", "Figures", "Rankings", "Failures and dropped studies", "What was run"]
    )
    pictures = page.locator("#pictures img")
    expect(pictures).to_have_count(page.locator(".ranking").count())
    assert all(pictures.evaluate_all("all => all.map(img => img.naturalWidth > 0)"))
    expect(pictures.first).to_be_in_viewport(ratio=1)

    pictures.first.click()
    expect(page.locator(".ranking").first).to_be_in_viewport()
    expect(page.locator(".ranking tbody tr").first.locator(".rank")).to_have_text("1")


def test_next_goes_through_every_figure(page: Page, results: Path) -> None:
    seen = [shown(page)]
    while page.locator("#next").is_enabled():
        page.locator("#next").dispatch_event("click")
        seen.append(shown(page))
    assert sorted(seen) == sorted(svg.stem for svg in (results / "report/figures").glob("*.svg"))


def test_the_download_is_the_numbers_of_the_figure(page: Page, results: Path) -> None:
    page.get_by_role("button", name="Next").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the numbers").click()
    name = f"{shown(page)}.csv"
    assert download.value.suggested_filename == name
    assert download.value.path().read_bytes() == (results / "report/numbers" / name).read_bytes()


def test_can_be_read_on_a_phone(page: Page) -> None:
    page.set_viewport_size({"width": 390, "height": 800})
    page.reload()
    shown(page)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    expect(page.locator("#pictures img").first).to_be_in_viewport(ratio=1)
    assert "/narrow/" in page.locator("#figure").evaluate("img => img.currentSrc")
    # No figure is shrunk, so its smallest text keeps its 7 points.
    scales = page.locator("img").evaluate_all("all => all.map(i => i.width / i.naturalWidth)")
    assert min(scales) >= 1


def test_every_cell_is_on_a_phones_screen_under_its_heading(measures: Page) -> None:
    measures.set_viewport_size({"width": 390, "height": 800})
    cells = measures.locator("td:not(:empty), tbody th")
    edges = cells.evaluate_all("all => all.map(cell => cell.getBoundingClientRect().right)")
    assert 0 < min(edges) <= max(edges) <= 390
    last = measures.locator("#dropped-table td").last
    assert last.evaluate("cell => getComputedStyle(cell, '::before').content") == '"Scenario"'


def test_a_link_shows_the_heading_that_it_leads_to(measures: Page) -> None:
    links = measures.locator('a[href^="#"]').all()
    assert len(links) > 10
    for link in links:
        link.click()
        heading = measures.locator(f"{link.get_attribute('href')} :is(h2, h3)").first
        expect(heading).to_be_in_viewport(ratio=1)


def test_the_figure_can_be_saved(page: Page, results: Path) -> None:
    page.get_by_role("button", name="Next").click()
    with page.expect_download() as download:
        page.get_by_role("link", name="Save the figure").click()
    name = f"{shown(page)}.svg"
    assert download.value.suggested_filename == name
    assert download.value.path().read_bytes() == (results / "report/figures" / name).read_bytes()


def assert_draws_the_figure(command: str, name: str, results: Path, folder: Path) -> None:
    assert command.endswith(f"--out {name}.pdf")
    (folder / "submit").symlink_to(METASIM.parent)
    subprocess.run(["bash", "-c", command.removesuffix("pdf") + "svg"], cwd=folder, check=True)
    drawn = (folder / f"{name}.svg").read_bytes()
    assert drawn == (results / "report/figures" / f"{name}.svg").read_bytes()


def test_the_command_under_a_figure_draws_it(
    awkward: Page, awkward_results: Path, tmp_path: Path
) -> None:
    choose(awkward, "Measure", "Coverage of δ")
    choose(awkward, "Panels", "δ and K")
    expect(awkward.locator("#fill-in")).to_be_hidden()
    command = awkward.locator("#command").inner_text()
    assert_draws_the_figure(command, shown(awkward), awkward_results, tmp_path)


def test_a_served_page_says_what_to_fill_in_and_draws_one_of_two_measures(
    browser: Browser, measures_results: Path, tmp_path: Path
) -> None:
    files = partial(SimpleHTTPRequestHandler, directory=measures_results / "report")
    with ThreadingHTTPServer(("127.0.0.1", 0), files) as server, browser.new_context() as context:
        Thread(target=server.serve_forever, daemon=True).start()
        page = context.new_page()
        page.goto(f"http://127.0.0.1:{server.server_port}/")
        choose(page, "Effect measure", "Cohen's d")
        expect(page.get_by_text("First replace RESULTS_FOLDER by")).to_be_visible()
        command, name = page.locator("#command").inner_text(), shown(page)
        with page.expect_download() as download:
            page.get_by_role("link", name="Save the figure").click()
        assert download.value.suggested_filename == f"{name}.svg"
        server.shutdown()
    command = command.replace("RESULTS_FOLDER", str(measures_results))
    assert_draws_the_figure(command, name, measures_results, tmp_path)


def test_an_html_table_fits_a_page_with_its_numbers_at_the_right(
    browser: Browser, awkward_results: Path
) -> None:
    options = "--estimand delta --measure bias,coverage --where block=1 --rows label,k,sizes,tau2"
    command = [METASIM, "table", awkward_results, *options.split(), "--format=html"]
    html = subprocess.check_output([*command, "--where=q=0.5", "--where=delta=0.5"], text=True)
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.set_content(html)
        widths = page.locator("table").evaluate_all("all => all.map(t => t.offsetWidth)")
        numbers = page.locator("td", has_text=re.compile(r"\d\)$"))
        aligned = numbers.evaluate_all("all => all.map(cell => getComputedStyle(cell).textAlign)")
    assert len(widths) > 1
    assert max(widths) <= 600  # The 450 points of an A4 page's text.
    assert set(aligned) == {"right"}


def test_dropped_studies_have_one_count(measures: Page) -> None:
    text = measures.locator("main").inner_text()
    counts = re.findall(r"dropped in (\d+) scenario", text)
    assert counts == [str(measures.locator("#dropped-table tbody tr").count())] * 2


def test_a_method_that_never_answered_cannot_be_missed(measures: Page) -> None:
    alarm = measures.locator("#summary .alarm")
    expect(alarm).to_have_text("KDB for τ² failed in every replicate.")
    expect(alarm).to_be_in_viewport(ratio=1)
    expect(measures.locator("#failing-table tbody tr").first).to_contain_text("KDB")


def test_the_methods_of_a_figure_are_spelt_out_beside_it(awkward: Page) -> None:
    expect(awkward.locator("#key dt")).to_have_text(["DL", "REML", "MP", "J", "KDB"])
    expect(awkward.locator("#key dd").nth(1)).to_have_text("restricted maximum likelihood")
    choose(awkward, "Measure", "Coverage of δ")
    expect(awkward.locator("#key")).to_contain_text("Hartung-Knapp-Sidik-Jonkman")


def test_text_stays_within_a_figure_in_any_font(awkward: Page) -> None:
    awkward.goto(awkward.locator("#narrow").evaluate("s => new URL(s.srcset, location).href"))
    beyond = awkward.evaluate(
        """() => {
          const svg = document.documentElement;
          svg.setAttribute("font-family", "monospace");
          return [...svg.querySelectorAll("text")]
            .filter(t => t.getBoundingClientRect().right > svg.getBoundingClientRect().right)
            .map(t => t.textContent);
        }"""
    )
    assert awkward.locator("text").count() > 20
    assert beyond == []


def test_choices_lead_to_their_figure_and_survive_a_reload(
    awkward: Page, awkward_results: Path
) -> None:
    choose(awkward, "Share in the control arm, q", "0.75")
    choose(awkward, "Overall effect, δ", "0.5")
    choose(awkward, "Measure", "Coverage of δ")
    name = shown(awkward)
    with (awkward_results / "report/numbers" / f"{name}.csv").open(encoding="utf-8") as numbers:
        rows = {(r["measure"], r["estimand"], r["delta"], r["q"]) for r in csv.DictReader(numbers)}
    assert rows == {("coverage", "delta", "0.5", "0.75")}

    awkward.get_by_role("link", name="Rankings").click()
    awkward.reload()
    assert shown(awkward) == name
    awkward.go_back()
    assert shown(awkward) == name
    choose(awkward, "Design", "random sizes")
    assert shown(awkward) == "coverage-delta_random-sizes"
    expect(awkward.locator("select")).to_have_count(2)


def test_a_heading_sorts_its_table(awkward: Page) -> None:
    table = awkward.locator("#bias-delta")
    for descending in (False, True):
        table.get_by_role("button", name="Median", exact=True).click()
        texts = table.locator("tbody td:nth-of-type(6)").all_inner_texts()
        medians = [float(text.replace("−", "-")) for text in texts]
        assert len(set(medians)) > 1
        assert medians == sorted(medians, reverse=descending)


def test_names_stay_text(awkward: Page) -> None:
    expect(awkward.locator("h1")).to_have_text(NAME)
    expect(awkward).to_have_title(f"{NAME}: metasim report")
    expect(awkward.locator("#design td").first).to_have_text(LABEL)
    expect(awkward.locator('select[name="Design"] option').first).to_have_text(LABEL)
    expect(awkward.locator("img:not([src$='.svg'])")).to_have_count(0)

    awkward.goto(awkward.locator("#svg").evaluate("link => link.href"))
    expect(awkward.locator("text").nth(1)).to_contain_text(LABEL)
    expect(awkward.locator("img, script")).to_have_count(0)


def test_failures_and_warnings_are_shown(awkward: Page) -> None:
    expect(awkward.locator("#summary .warning")).to_contain_text("failed in some replicates")
    expect(awkward.locator("#failing-table")).to_contain_text("100%")
    expect(awkward.locator("#failure-table")).to_contain_text("KDB")
    expect(awkward.locator(".warning", has_text="cut at k")).to_be_visible()
