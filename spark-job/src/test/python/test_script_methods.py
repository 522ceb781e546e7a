"""Methods in R and Python give the built-in methods' results. Needs R with metafor, and NumPy."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

import pytest
from script_runs import (
    EXAMPLES,
    ROOT,
    SCRIPTS,
    STUDIES,
    Row,
    metasim,
    rows,
    start,
    study,
    summary,
    wait_until,
    write,
)

RANDOM_R = """
delta_RAND <- function(studies, level) mean(sample(studies$yi, replace = TRUE))
batch_delta_BRAND <- function(studies, level) rnorm(nrow(studies$yi))
"""
RANDOM_PYTHON = """
import random
import numpy as np
def delta_PRAND(studies, level, seed):
    return random.random() + np.random.normal() + np.random.default_rng(seed).normal()
def batch_delta_BPRAND(studies, level):
    return np.random.normal(size=len(studies["yi"]))
"""
PEERS = """
name: peers
seed: 7
replicates: 300
keep_replicates: 10
design:
  - {k: [3, 10], sizes: [[12, 30, 84]], tau2: 0.3, delta: 0.5}
  - {generator: ORB, k: 6, tau2: 0.3, delta: 0.5, gamma: 1.5}
methods:
  tau2: [HE, HEDGES]
  delta: [DL, HKSJ_DL, RMA, HE, HEDGES, HKSJ_HE, HKSJ_HEDGES, RAND, BRAND, PRAND, BPRAND]
compare: [[HEDGES, HE]]
"""
RANDOM = ("RAND", "BRAND", "PRAND", "BPRAND")


def measures(table: list[Row], estimand: str, method: str) -> dict[tuple[str, ...], float]:
    return {
        (row["scenario_id"], row["measure"], column): float(row[column])
        for row in table
        if (row["estimand"], row["method"], row["reference"]) == (estimand, method, "")
        for column in ("value", "mcse", "replicates", "failures")
        if row[column] and row["measure"] != "warning_rate"
    }


def assert_same(table: list[Row], estimand: str, own: str, *built_in: str) -> None:
    """Each measure is compared with that of the last of the built-in methods that has it."""
    expected = {}
    for method in built_in:
        expected |= measures(table, estimand, method)
    found = measures(table, estimand, own)
    assert len(found) >= 16
    assert found == pytest.approx({key: expected[key] for key in found}, rel=0, abs=1e-9)


@pytest.fixture(scope="module")
def peers(tmp_path_factory) -> list[object]:
    folder = tmp_path_factory.mktemp("peers")
    scripts = [
        SCRIPTS / "metafor.R",
        EXAMPLES / "hedges.py",
        ROOT / "conf" / "own" / "orb.R",
        write(folder / "with space.R", RANDOM_R),
        write(folder / "random.py", RANDOM_PYTHON),
    ]
    return ["run", write(folder / "peers.yaml", PEERS), "--scripts", ",".join(map(str, scripts))]


@pytest.fixture(scope="module")
def local(peers, tmp_path_factory) -> Path:
    out = tmp_path_factory.mktemp("local")
    metasim(*peers, "--out", out, "--master", "local[2]")
    return out


@pytest.fixture
def master(tmp_path) -> Iterator[str]:
    def standalone(*words: str) -> str:
        command = [ROOT / "submit" / "standalone", *words, "--dir", tmp_path / "cluster"]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    try:
        yield standalone("start", "--workers", "1", "--cores", "2", "--port", "0").strip()
    finally:
        standalone("stop")


def test_metafor_and_numpy_give_the_built_in_summaries(local):
    table = summary(local)
    assert_same(table, "delta", "RMA", "DL", "HKSJ_DL")
    assert {"bias", "coverage"} <= {key[1] for key in measures(table, "delta", "RMA")}
    assert_same(table, "tau2", "HEDGES", "HE")
    assert_same(table, "delta", "HKSJ_HEDGES", "HKSJ_HE")
    ratios = [float(row["value"]) for row in table if row["reference"] == "HE"]
    assert ratios
    assert ratios == pytest.approx([1] * len(ratios), abs=1e-9)


def test_each_replicate_has_its_own_seed(local):
    query = "SELECT method, count(DISTINCT estimate) AS n FROM replicates GROUP BY 1"
    distinct = {row["method"]: row["n"] for row in rows("query", local, query)}
    assert [distinct[method] for method in RANDOM] == ["30"] * len(RANDOM)


def test_a_cluster_gives_the_same_bits_after_a_kill(peers, local, master, tmp_path):
    out = tmp_path / "out"
    command = [
        *peers,
        "--out",
        out,
        "--master",
        master,
        "--conf",
        "spark.metasim.task.seconds=0.01",
    ]
    with start(*command) as driver:
        wait_until(lambda: driver.poll() is not None or any(out.glob("state/*.tallies")))
        assert driver.poll() is None, driver.stderr.read()
        driver.kill()
    assert "Carrying on" in metasim(*command)[1]
    assert summary(out) == summary(local)


def test_a_killed_and_extended_run_on_one_core_gives_the_same_bits(peers, local, tmp_path):
    out = tmp_path / "out"
    command = [*peers, "--out", out, "--conf", "spark.metasim.task.seconds=0.01"]
    with start(*command, "--master", "local[1]", "--replicates", 270) as driver:
        wait_until(lambda: driver.poll() is not None or len(list(out.glob("state/*.tallies"))) > 1)
        assert driver.poll() is None, driver.stderr.read()
        driver.kill()
    assert "Carrying on" in metasim(*command)[1]
    assert summary(out) == summary(local)


def test_every_model_and_estimand(tmp_path):
    text = """
    name: models
    seed: 1
    replicates: 260
    design:
      - {effect: g, k: 4, sizes: 20, tau2: 0.1, delta: 0.2}
      - {effect: md, k: 4, sizes: 20, tau2: 0.1, delta: 0.2}
      - {effect: log-or, k: 4, sizes: 20, p_c: 0.05, tau2: 0.1, delta: 0.2}
      - {effect: generic, k: 4, se: 0.3, tau2: 0.1, delta: 0.2}
    methods: {tau2: [DL, RDL], delta: [SSW, RSSW], prediction: [PI_DL, PI_RDL, RPI]}
    """
    file = write(tmp_path / "models.yaml", text)
    metasim("run", file, "--scripts", SCRIPTS / "base.R", "--out", tmp_path / "out")
    table = summary(tmp_path / "out")
    assert_same(table, "tau2", "RDL", "DL")
    assert_same(table, "delta", "RSSW", "SSW")
    assert_same(table, "prediction", "RPI", "PI_DL")
    assert_same(table, "prediction", "PI_RDL", "PI_DL")
    assert {row["effect"] for row in table if row["method"] == "RSSW"} == {"g", "md", "log-or"}


def test_analyze_advise_and_plan(tmp_path):
    scripts = ["--scripts", EXAMPLES / "hedges.py"]
    found = rows("analyze", STUDIES, "--methods", "HE,HEDGES", *scripts)
    tau2 = {row["method"]: float(row["estimate"]) for row in found if row["estimand"] == "tau2"}
    assert tau2["HEDGES"] == pytest.approx(tau2["HE"], abs=1e-12)

    options = ["--replicates", 100, "--methods", "DL,HEDGES", "--out", tmp_path / "advice.yaml"]
    advice = metasim("advise", STUDIES, *options, *scripts)[0]
    assert "HEDGES" in advice
    assert f"--scripts {scripts[1]}" in advice

    slow = "import time\ndef tau2_SLOW(studies, level):\n    time.sleep(0.02)\n    return 0\n"
    file = study(tmp_path, "{tau2: [SLOW]}", replicates=100_000)
    plan = rows("plan", file, "--scripts", write(tmp_path / "slow.py", slow))[0]
    assert float(plan["seconds"]) * int(plan["cores"]) >= 0.02 * 100_000


def test_a_change_of_code_is_noticed_but_not_a_comment_or_another_method(tmp_path):
    # The limit is beyond the data sets whose answers are the fingerprint.
    code = "cap <- function(x) min(x, 1000)\ntau2_CAPPED <- function(s, level) cap(var(s$yi))\n"
    script = write(tmp_path / "capped.R", code)
    command = [
        "run",
        study(tmp_path, "[HKSJ_CAPPED]"),
        "--scripts",
        script,
        "--out",
        tmp_path / "o",
    ]
    metasim(*command)
    write(script, "# A comment\n" + code + "delta_NEW <- function(studies, level) 1\n")
    assert "Nothing to do" in metasim(*command)[0]
    write(script, code.replace("1000", "2000"))
    assert "tau2_CAPPED, or what it uses, has changed" in metasim(*command, status=2)[1]
