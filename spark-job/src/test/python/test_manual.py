"""Runs the manual's shell commands, page by page, and follows its links."""

import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[4]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
SHELL_BLOCK = re.compile(r"^(<!-- not run: .+ -->\n+)?```sh\n((?s:.*?))^```", re.MULTILINE)
CODE = re.compile(r"^```.*?^```", re.MULTILINE | re.DOTALL)


def name(page):
    return str(page.relative_to(ROOT))


def commands(page):
    return "".join(block for excuse, block in SHELL_BLOCK.findall(page.read_text()) if not excuse)


def run(page, folder):
    environment = {**os.environ, "METASIM_STANDALONE_DIR": str(folder / "standalone")}
    try:
        subprocess.run(
            ["bash", "-exo", "pipefail", "-c", commands(page)],
            cwd=folder,
            env=environment,
            check=True,
            timeout=600,
        )
    finally:
        subprocess.run([folder / "submit/standalone", "stop"], env=environment, check=False)


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=name)
def test_commands_run_in_a_checkout(page, tmp_path):
    for folder in ["conf", "docs", "notebooks", "spark-job", "submit"]:
        (tmp_path / folder).symlink_to(ROOT / folder)
    run(page, tmp_path)


def test_a_java_method_compiles_and_runs_in_the_archive(tmp_path, monkeypatch):
    monkeypatch.setenv("METASIM_CACHE", "off")
    [archive] = ROOT.glob("spark-job/target/metasim-*.zip")
    subprocess.run(["unzip", "-q", archive, "-d", tmp_path], check=True)
    [home] = tmp_path.iterdir()
    run(ROOT / "docs/how-to/own-methods.md", home)
    assert (home / "results/average/manifest.json").exists()


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_no_command_escapes_by_its_fence(page):
    fences = re.findall(r"^ *```(?:sh|bash|shell|console)\b", page.read_text(), re.MULTILINE)
    assert len(fences) == len(SHELL_BLOCK.findall(page.read_text()))


def test_the_java_listing_is_the_whole_example():
    example = (ROOT / "docs/examples/AverageOfMpAndKdb.java").read_text()
    assert example in (ROOT / "docs/how-to/own-methods.md").read_text()


def anchors(page):
    headings = re.findall(r"^#+ (.*)", CODE.sub("", page.read_text()), re.MULTILINE)
    # As GitHub makes them: it keeps letters, digits, spaces, hyphens and underscores.
    return {re.sub(r"[^\w -]|²", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=name)
def test_links_lead_somewhere(page):
    broken = []
    for link in re.findall(r"\]\((?!http)([^)\s]+)\)", CODE.sub("", page.read_text())):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []
