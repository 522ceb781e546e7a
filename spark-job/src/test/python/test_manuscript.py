"""A LaTeX document made of `describe`, tables and PDF figures, and tables for Word, all read back.

Needs pytest, R, pdflatex and bibtex with the packages booktabs and natbib, LibreOffice Writer, and
Poppler's pdftotext and pdffonts.
"""

import json
import re
import subprocess
from pathlib import Path

import pytest

TESTS = Path(__file__).resolve().parents[1]
METASIM = TESTS.parents[2] / "submit" / "metasim"
LABEL = r"50% of a_b & \input{x} #1 [$]"
DOCUMENT = r"""
\documentclass{article}
\usepackage[a4paper,textwidth=171mm]{geometry}
\usepackage{booktabs,longtable,graphicx,natbib}
\begin{document}
\input{methods}
\input{short}
\input{long}
\input{own-methods}
\input{own}
See table \ref{tab:coverage-delta-block-1-REML-HKSJ-REML-MH}.
\begin{figure}\noindent\includegraphics{figure}\end{figure}
\bibliographystyle{plainnat}
\bibliography{references}
\end{document}
"""


def run(folder: Path, *command: str | Path) -> str:
    done = subprocess.run(command, cwd=folder, capture_output=True, check=False)
    output = done.stdout.decode(errors="replace")
    assert done.returncode == 0, output[-3000:] + done.stderr.decode(errors="replace")
    return output


@pytest.fixture(scope="module")
def manuscript(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """Runs a study of every model and method, and compiles a paper about it."""
    folder = tmp_path_factory.mktemp("manuscript")
    study = (TESTS / "resources" / "report" / "mixed.yaml").read_text(encoding="utf-8")
    study = study.replace("  - effect: [log-or", f"  - label: '{LABEL}'\n    effect: [log-or")
    (folder / "study.yaml").write_text(
        re.sub(r"(?m)^methods:.*", "methods: [all, 'SM(0.025,0.5)']", study), "utf-8"
    )
    run(folder, METASIM, "run", "study.yaml", "--out", "results", "--quiet")

    own = TESTS / "resources" / "report" / "own"
    run(folder, METASIM, "run", f"{own}.yaml", f"--scripts={own}.R", "--out=own", "--quiet")

    chosen = "results --estimand delta --methods REML,HKSJ_REML,MH --where block=1"
    table = f"table {chosen} --format latex --rows effect,p_c,k,tau2 --measure"
    for name, command in {
        "methods.tex": "describe results --format latex",
        "references.bib": "describe results --format bibtex",
        "own-methods.tex": "describe own --format latex",
        "own.tex": "table own --estimand mid_point --measure bias,width --rows shape,weights"
        " --where n_per_arm=10 --where shown=true --methods M(.25) --format latex",
        "short.tex": f"{table} coverage",
        "long.tex": f"{table} bias,coverage,width --where tau2=0.5,0 --label width=Width",
        "figure.txt": f"figure {chosen} --measure coverage --where effect=log-or"
        " --columns p_c --rows k --out figure.pdf",
    }.items():
        (folder / name).write_text(run(folder, METASIM, *command.split()), "utf-8")
    (folder / "paper.tex").write_text(DOCUMENT, "utf-8")

    latex = ("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "paper")
    run(folder, *latex)
    assert "Warning" not in run(folder, "bibtex", "paper")
    for _ in range(3):  # The references move the tables, and then their labels settle.
        run(folder, *latex)
    return folder


def test_every_citation_resolves_and_the_tables_and_figure_fit(manuscript: Path) -> None:
    log = (manuscript / "paper.log").read_text(errors="replace")
    assert re.findall(r"(?m)^.*(?:Warning|warning|Missing character).*$", log) == []
    assert [w for w in re.findall(r"Overfull \\hbox \(([\d.]+)pt", log) if float(w) > 10] == []
    assert r"\begin{longtable}" in (manuscript / "long.tex").read_text("utf-8")


def test_the_paper_says_what_was_run(manuscript: Path) -> None:
    text = " ".join(run(manuscript, "pdftotext", "-layout", "paper.pdf", "-").split())
    assert "Using simulation studies to evaluate statistical methods" in text
    assert re.search(r"\[DerSimonian and Laird, 1986\]", text)
    assert re.search(r"[01]\.\d+ \(0\.\d+\)", text)
    assert "Between-study variance, τ²" in text
    # LaTeX's default font draws an underscore as a rule, which is no text.
    assert re.search(r"50% of a.?b & \\input\{x\} #1 \[\$\]", text)


def test_a_study_of_ones_own_is_described_without_its_script(manuscript: Path) -> None:
    text = " ".join(run(manuscript, "pdftotext", "paper.pdf", "-").split())
    assert re.search(r"our own function generate.?G .* columns yi and vi. Where it declined", text)
    assert re.search(r"ran in R \d\.\d", text)
    assert "M(0.25): [describe your own method here]" in text
    assert "some limits are infinite" in text
    assert "q: 0.3" in text
    assert text.count("=1+1, <b>") == 5  # Once in the design, and in four rows of the table.


def test_the_reports_commands_keep_a_generators_factors_as_text(manuscript: Path) -> None:
    run(manuscript, METASIM, "report", "own")
    page = (manuscript / "own/report/index.html").read_text("utf-8")
    assert "<b>" not in page
    assert "dropped-table" not in page
    figures = json.loads(re.findall(r'id="figure-list">(.*)</script>', page)[0])
    options = {figure["name"]: " ".join(figure["options"]) for figure in figures}
    for name in (
        "reject-rate-normality_generic-effect_by-weights",
        "bias-difference-spread_generic-effect_weights-0.25-1",
    ):
        run(manuscript, "bash", "-c", f'"$0" figure own {options[name]} --out a.svg', METASIM)
        drawn = (manuscript / "a.svg").read_text("utf-8")
        assert drawn == (manuscript / f"own/report/figures/{name}.svg").read_text("utf-8")
        assert "n_per_arm" in drawn
    assert "\"'=1+1, <b>" in (manuscript / f"own/report/numbers/{name}.csv").read_text("utf-8")


def test_the_figure_carries_its_font(manuscript: Path) -> None:
    fonts = run(manuscript, "pdffonts", "figure.pdf").splitlines()[2:]
    assert len(fonts) == 1
    assert re.search(r"LiberationSans .* yes yes yes", fonts[0])


def test_a_wide_table_for_word_fits_a_page_in_libreoffice(manuscript: Path) -> None:
    methods = ["DL", "REML", "MP", "FE", "ML", "SSW", "EW", "MH", "PETO"]
    table = "table results --estimand delta --measure bias --where block=1 --where effect=log-or"
    chosen = [*table.split(), "--rows=p_c,k,tau2", f"--methods={','.join(methods)}"]
    run(manuscript, METASIM, *chosen, "--label=MH=<w:b> & Haenszel", "--out=wide.docx")
    profile = f"-env:UserInstallation={(manuscript / 'profile').as_uri()}"
    run(manuscript, "soffice", profile, "--convert-to", "pdf", "wide.docx")

    text = run(manuscript, "pdftotext", "-layout", "wide.pdf", "-")
    number = r"−?\d\.\d+ \(<?\d\.\d+\)"
    expected = re.findall(number, run(manuscript, METASIM, *chosen))
    assert len(expected) == 8 * len(methods)
    assert sorted(re.findall(number, text)) == sorted(expected)
    assert all(words in text for words in ("(continued)", "<w:b> &", "%]"))

    boxes = run(manuscript, "pdftotext", "-bbox", "wide.pdf", "-")
    ends = re.findall(r'xMax="([\d.]+)"[^>]*>([^<]*)<', boxes)
    assert max(float(end) for end, _ in ends) <= 595 - 72
    # The numbers of a column end at one place, whatever their signs.
    errors = {round(float(end)) for end, word in ends if re.fullmatch(r"\(.*\d\)", word)}
    assert len(errors) <= len(methods)
