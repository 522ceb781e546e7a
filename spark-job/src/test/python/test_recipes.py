"""The architecture page's recipes, applied to a copy of the source, compiled and run."""

import csv
import io
import re
import shutil
import subprocess

import pytest
from script_runs import ROOT, metasim, write

PAGE = (ROOT / "docs" / "internals" / "architecture.md").read_text()
RECIPES = re.findall(r"```diff\n(.*?)```", PAGE, re.DOTALL)
IMPORTS = [
    "java.util.*",
    "org.apache.commons.math3.util.*",
    *(f"org.metasim.{name}.*" for name in ("method", "internal.method", "heterogeneity")),
]
STUDY = """
name: recipes
seed: 1
replicates: 4000
design:
  - {effect: generic, k: 5, se: 0.5, inflation: [1, 4], tau2: 0, delta: 0}
  - {effect: asd, k: 5, sizes: 2000, p_c: 0.3, tau2: 0.01, delta: 0.1}
methods: [DL, HALF, HKSJ_HALF, FE, ROOT]
"""


def edits(recipe):
    """Yields each file's name, with the text that it must have and the text that replaces that."""
    for section in re.split(r"^--- ", recipe, flags=re.MULTILINE)[1:]:
        name, *lines = section.splitlines()
        yield name, *("\n".join(x[1:] for x in lines if x[0] in signs) for signs in (" -", " +"))


def apply(name, old, new, source):
    file = source / "org" / "metasim" / name
    if old:
        words = r"\s*".join(map(re.escape, re.findall(r"\w+|\S", old)))
        text, count = re.subn(words, lambda _: new, file.read_text())
        assert count == 1, f"{name} must have this once: {old}"
    else:
        text = f"package org.metasim.{file.parent.name};\n{new}"
    write(file, text.replace(";\n", ";\n" + "".join(f"import {x};" for x in IMPORTS), 1))


def output(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_each_recipe_touches_at_most_three_files_and_works(tmp_path):
    source, classes, out = (tmp_path / name for name in ("source", "classes", "out"))
    for module in ("estimators", "spark-job"):
        shutil.copytree(ROOT / module / "src" / "main" / "java", source, dirs_exist_ok=True)
    assert len(RECIPES) == 4
    for recipe in RECIPES:
        assert 1 < len({name for name, _, _ in edits(recipe)}) <= 3
        for edit in edits(recipe):
            apply(*edit, source)

    metasim("--version")
    runtime = ROOT / "spark-job" / "target" / "runtime"
    path = f"{classes}:{runtime}/metasim-job.jar:{runtime}/jars/*"
    # The job jar has the YAML library under another name, so its one user is taken from there.
    files = [file for file in source.rglob("*.java") if file.name != "YamlTree.java"]
    options = ["-J-XX:TieredStopAtLevel=1", "-proc:none", "-encoding", "UTF-8"]
    output("javac", *options, "-cp", path, "-d", classes, *files)
    java = ["java", "-XX:TieredStopAtLevel=1", f"@{ROOT}/conf/spark-jvm.options"]
    java += ["-cp", path, "org.metasim.cli.Main"]
    output(*java, "run", write(tmp_path / "study.yaml", STUDY), "--out", out)
    table = list(
        csv.DictReader(io.StringIO(output(*java, "query", out, "FROM summary", "--format=csv")))
    )

    def value(method, estimand, measure, inflation):
        wanted = {
            "method": method,
            "estimand": estimand,
            "measure": measure,
            "inflation": inflation,
        }
        (row,) = [row for row in table if wanted.items() <= row.items()]
        return float(row["value"])

    assert value("HALF", "tau2", "bias", "1.0") == pytest.approx(
        value("DL", "tau2", "bias", "1.0") / 2
    )
    assert value("HKSJ_HALF", "delta", "coverage", "1.0") == pytest.approx(0.95, abs=0.014)
    assert value("FE", "delta", "empse", "4.0") == pytest.approx(2 * 0.5 / 5**0.5, abs=0.02)
    assert value("DL", "delta", "bias", "") == pytest.approx(0, abs=0.003)
    assert value("ROOT", "tau", "mse", "1.0") == pytest.approx(value("DL", "tau2", "bias", "1.0"))
    output(*java, "report", out)
    described = output(*java, "describe", out)
    assert "the between-study SD" in described
    assert "arcsine difference" in described
