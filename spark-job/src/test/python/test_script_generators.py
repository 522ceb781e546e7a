"""Users' own studies: the shipped ones, both languages alike, and what can go wrong."""

import csv
import json
import math
import re
import shlex
from pathlib import Path
from statistics import NormalDist

import pytest
from script_runs import ROOT, metasim, rows, summary, write

OWN = ROOT / "conf" / "own"


def shipped(script: str, out: Path, replicates: int) -> list[dict[str, str]]:
    study = (OWN / script).with_suffix(".yaml")
    metasim("run", study, "--scripts", OWN / script, "--out", out, "--replicates", replicates)
    return summary(out)


def pick(table, **cells):
    def matches(found, wanted):
        return found == wanted if isinstance(wanted, str) else found and float(found) == wanted

    return [row for row in table if all(matches(row[key], x) for key, x in cells.items())]


def assert_near(row, expected, other_error=0.0):
    error = math.hypot(float(row["mcse"]), other_error)
    assert abs(float(row["value"]) - expected) <= 4 * error + 1e-12, row


def test_outcome_reporting_bias_meets_the_outside_figures(tmp_path):
    table = shipped("orb.R", tmp_path, 1000)
    with (ROOT / "spark-job" / "src" / "test" / "resources" / "orb.csv").open() as file:
        outside = list(csv.DictReader(file))
    assert len(outside) == 8
    for figure in outside:
        keys = re.findall(r"(k|tau2|delta|gamma)=([\d.]+)", figure["design"])
        design = {key: float(value) for key, value in keys}
        (row,) = pick(table, estimand="delta", method="ML", measure="bias", **design)
        assert_near(row, float(figure["value"]), float(figure["mcse"]))
        assert float(row["conducted_mean"]) >= 1
        assert 3 <= float(row["k_mean"]) < design["k"]
        assert (row["generator"], row["n"]) == ("ORB", "50.0")


def test_the_tests_of_a_moderator_have_the_levels_of_theory(tmp_path):
    table = pick(shipped("moderator.py", tmp_path, 4000), estimand="slope")
    null = pick(table, measure="reject_rate", slope=0)
    assert len(null) == 18
    for row in null:
        spread = math.sqrt(1 + float(row["tau2"]) / float(row["v"]))
        fixed = 2 * NormalDist().cdf(NormalDist().inv_cdf(0.025) / spread)
        assert_near(row, fixed if row["method"] == "FIXED_Z" else 0.05)
    for row in pick(table, method="KNAPP_HARTUNG", measure="model_se"):
        assert_near(row, 2 * math.sqrt((float(row["v"]) + float(row["tau2"])) / int(row["k"])))
    (power,) = pick(table, method="FIXED_Z", measure="reject_rate", slope=0.2, tau2=0, k=10)
    assert_near(power, 0.352608)


def test_ignoring_the_nesting_loses_coverage(tmp_path):
    table = shipped("nested.R", tmp_path, 60)
    assert {row["estimand"] for row in table} == {"delta", "tau2", "between", "within"}
    worst = pick(table, estimand="delta", effects=5, between=0.1)
    (gain,) = pick(worst, measure="coverage_difference", reference="HKSJ_REML")
    assert float(gain["value"]) > 2 * float(gain["mcse"]) > 0
    for row in pick(table, method="MULTILEVEL", measure="bias", between=0.1):
        assert_near(row, 0)


def test_medians_have_a_text_factor_and_infinite_limits(tmp_path):
    table = shipped("medians.R", tmp_path, 250)
    for row in pick(table, method="REML", measure="bias", shape="skewed"):
        assert float(row["value"]) < -1
    # Five studies give the sign test no finite limits, and ten the exact level 1 - 22/1024.
    for row in pick(table, method="MEDIANS", measure="coverage", k=10):
        assert abs(float(row["value"]) - 1002 / 1024) <= 4 * math.sqrt(0.021 / 250)
    few = pick(table, method="MEDIANS", k=5, n=23, shape="normal")
    assert pick(few, measure="coverage", value=1, failures=0)
    (width,) = pick(few, measure="width")
    assert (width["value"], "infinite" in width["note"]) == ("", True)


# The two scripts draw the same data, since they take their numbers from the seed alone.
TWINS = {
    "twin.R": """
source("HELPERS.R")
generate_G <- function(k, tag, flag, weights, seed, shift = 0.5) {
  if (flag && seed %% 7 == 0) return(NULL)
  i <- seq_len(k + seed %% 3)
  studies <- data.frame(events_t = (seed %/% i) %% 9, n_t = 20, events_c = 3, n_c = 20, tag = tag)
  studies$events_t[1] <- NA
  list(studies = studies, truth = list(size = length(i)))
}
truth_G <- function(weights, shift) list(delta = sum(weights) + shift)
method_M <- function(studies, level, design) {
  cat("x", file = "CALLS", append = TRUE)
  stopifnot(all(studies$tag == design$tag))
  if (nrow(studies) == design$k) warning("no extra study")
  list(size = doubled(nrow(studies)) / 2, free = c(estimate = 3, se = 2), test = c(p = 0.07))
}
delta_SHIFT <- function(studies, level, by) mean(studies$yi, na.rm = TRUE) + by
tau2_ZERO <- function(studies, level) 0
""",
    "twin.py": """
import warnings
import numpy as np
from HELPERS import doubled
def generate_G(k, tag, flag, weights, seed, shift=0.5):
    if flag and seed % 7 == 0:
        return None
    i = np.arange(1, k + seed % 3 + 1)
    events = (seed // i % 9).astype(float)
    events[0] = np.nan
    columns = {"n_t": 20, "events_c": 3, "n_c": 20, "tag": tag}
    studies = {"events_t": events} | {name: [x] * len(i) for name, x in columns.items()}
    return {"studies": studies, "truth": {"size": len(i)}}
def truth_G(weights, shift):
    return {"delta": weights.sum() + shift}
def method_M(studies, level, design):
    with open("CALLS", "a") as calls:
        calls.write("x")
    assert all(studies["tag"] == design["tag"])
    if len(studies["tag"]) == design["k"]:
        warnings.warn("no extra study")
    size = doubled(len(studies["tag"])) / 2
    return {"size": size, "free": {"estimate": 3, "se": 2}, "test": {"p": 0.07}}
def delta_SHIFT(studies, level, by):
    return np.nanmean(studies["yi"]) + by
def tau2_ZERO(studies, level):
    return 0
""",
}
HELPERS = {".R": "doubled <- function(x) 2 * x\n", ".py": "def doubled(x):\n    return 2 * x\n"}
TAG = "=1+1, <b>'τ²' \"x\" $_%"
TWIN_STUDY = f"""
name: twins
seed: 3
replicates: 300
alpha: 0.1
keep_replicates: all
design:
  generator: G
  effect: log-or
  k: 4
  tag: {json.dumps(TAG, ensure_ascii=False)}
  flag: [false, true]
  weights: [[0.25, 1]]
methods: [M, SHIFT(0), SHIFT(1.0), ZERO, FE, MH]
"""


class Twin:
    def __init__(self, name, folder):
        suffix = Path(name).suffix
        self.out, self.calls = folder / "out", folder / "calls"
        self.helpers = write(folder / f"helpers{suffix}", HELPERS[suffix])
        place = str(folder / "helpers") if suffix == ".R" else "helpers"
        code = TWINS[name].replace("HELPERS", place).replace("CALLS", str(self.calls))
        self.script = write(folder / name, code)
        self.study = write(folder / "study.yaml", TWIN_STUDY)
        self.run(LC_ALL="C")
        self.first_calls = len(self.calls.read_text())
        self.table = summary(self.out)

    def run(self, *more, **options):
        command = ["run", self.study, "--scripts", self.script, "--out", self.out, *more]
        return metasim(*command, **options)


@pytest.fixture(scope="module")
def twins(tmp_path_factory):
    return [Twin(name, tmp_path_factory.mktemp("twin")) for name in TWINS]


def test_r_and_python_give_the_same_results(twins):
    # After NULL, each language draws the next seed in its own way.
    in_r, in_python = (pick(twin.table, flag="false") for twin in twins)
    assert len(in_r) == 54
    for one, other in zip(in_r, in_python, strict=True):
        numbers = {key: other[key] for key in ("value", "mcse") if other[key]}
        assert one | numbers == other
        assert [float(one[key]) for key in numbers] == pytest.approx(
            [float(x) for x in numbers.values()], abs=1e-12
        )


@pytest.mark.parametrize("which", [0, 1])
def test_factors_truths_and_parts_become_columns_and_measures(twins, which):
    table = twins[which].table
    cells = {(row["tag"].lstrip("'"), row["weights"], row["shift"], row["tau2"]) for row in table}
    assert cells == {(TAG, "0.25,1", "0.5", "")}
    attempts = {row["flag"]: float(row["conducted_mean"]) for row in table}
    assert attempts == pytest.approx({"false": 1, "true": 7 / 6}, abs=0.1)

    def value(method, estimand, measure):
        (row,) = pick(table, flag="false", method=method, estimand=estimand, measure=measure)
        return float(row["value"])

    assert value("M", "size", "mse") == 0
    assert (value("M", "free", "mean"), value("M", "free", "model_se")) == (3, 2)
    assert value("M", "test", "reject_rate") == 1
    assert value("M", "test", "warning_rate") == pytest.approx(1 / 3, abs=0.11)
    assert value("SHIFT(1)", "delta", "bias") - value("SHIFT(0)", "delta", "bias") == pytest.approx(
        1
    )
    assert value("ZERO", "delta", "bias") == pytest.approx(value("FE", "delta", "bias"))
    mean = "SELECT avg(estimate) AS x FROM replicates JOIN scenarios USING (scenario_id)"
    (stored,) = rows("query", twins[which].out, mean + " WHERE method = 'MH' AND NOT flag")
    assert value("MH", "delta", "bias") == pytest.approx(float(stored["x"]) - 1.75)
    # Beyond the 600 replicates there are only the calls that try and time the method.
    assert 600 < twins[which].first_calls < 1200


@pytest.mark.parametrize("which", [0, 1])
def test_replay_gives_what_the_methods_were_given(twins, which):
    twin = twins[which]
    replay = ["replay", twin.out, "--replicate", "249-252"]
    assert "give its script to --scripts" in metasim(*replay, status=2)[1]
    studies = rows(*replay, "--scripts", twin.script)
    query = "FROM replicates WHERE method = 'SHIFT(0)' AND replicate BETWEEN 249 AND 252"
    answers = rows("query", twin.out, query)
    assert len(answers) == 8
    for answer in answers:
        own = pick(studies, scenario_id=answer["scenario_id"], replicate=answer["replicate"])
        assert (own[0]["events_t"], own[0]["yi"], own[0]["tag"].lstrip("'")) == ("", "", TAG)
        mean = sum(float(row["yi"]) for row in own[1:]) / (len(own) - 1)
        assert mean == pytest.approx(float(answer["estimate"]))


@pytest.mark.parametrize("which", [0, 1])
def test_an_edit_is_named_and_only_that_function_is_computed_again(twins, which):
    twin = twins[which]
    original = twin.script.read_text()
    write(twin.script, original + "unrelated = 5\n# A comment\nprint('loaded')\n")
    assert "Nothing to do" in twin.run()[0]

    # No answer shows this edit, which is in a file that the script loads.
    write(twin.helpers, twin.helpers.read_text().replace("2 * x", "x + x"))
    refusal = twin.run(status=2)[1]
    assert "method_M, or what it uses, has changed" in refusal
    assert "--recompute M " in refusal
    assert "SHIFT" not in refusal.split("does not extend")[1]
    assert "Computing M again" in twin.run("--recompute", "M", "--master", "local[1]")[1]
    assert summary(twin.out) == twin.table
    counts = "SELECT count(*) AS n, count(DISTINCT (scenario_id, replicate, estimand, method)) AS d"
    assert rows("query", twin.out, counts + " FROM replicates") == [{"n": "5400", "d": "5400"}]

    manifest = json.loads((twin.out / "manifest.json").read_text())
    copies = [(twin.out / name).read_text() for name in manifest["own"]["scripts"]]
    assert copies == [twin.script.read_text(), twin.helpers.read_text()]
    assert len(list(twin.out.glob("scripts/*"))) == 1
    assert ("R", "Python packages")[which] in manifest["software"]

    write(twin.script, original.replace("+ shift", "+ shift + 1"))
    assert "--recompute G " in twin.run(status=2)[1]
    write(twin.script, original)


R = "generate_G <- function(k, seed) "
PYTHON = "def generate_G(k, seed):\n    return "
GOOD = "data.frame(yi = 1:k, vi = 1)"
# The seed of replicate 1, worked out from the scenario's canonical text. It must never change.
FIRST = 653959833
LATE = f"if (seed != {FIRST}) "
MISTAKES = [
    ("a.R", R + "list(yi = 1:k, vi = 1:2)", "ragged columns: yi has 5 values, but vi has 2", 2),
    ("a.py", PYTHON + "{'yi': [1] * k, 'vi': [1]}", "ragged columns: yi has 5 values", 2),
    ("a.R", R + LATE + "list(yi = 1:k, vi = 1:2) else " + GOOD, "ragged columns", 2),
    ("a.R", R + LATE + "data.frame(y = 1) else " + GOOD, "the columns (y), but replicate 1", 2),
    (
        "a.py",
        PYTHON + f"{{'yi': [1], 'vi' if seed == {FIRST} else 'v': [1]}}",
        "the columns (yi, v),",
        2,
    ),
    ("a.R", R + f"list(studies = {GOOD}, truth = c(mu = {LATE} NA else 1))", "truth of 'mu'", 2),
    ("a.R", R + f"list(studies = {GOOD}, truth = {LATE} NULL else c(mu = 1))", "the truths ()", 2),
    ("a.R", R + "NULL", "NULL in all of 10,000 attempts", 2),
    ("a.py", PYTHON + "None", "None in all of 10,000 attempts", 2),
    ("a.R", R + LATE + "stop('no luck') else " + GOOD, "failed: no luck", 2),
    ("a.R", R + "data.frame(yi = 1:k, vi = " + LATE + "-1 else 1)", "vi is negative", 2),
    ("a.R", R + LATE + "quit() else " + GOOD, "R died in", 1),
    (
        "a.py",
        "import os\n" + PYTHON + f"{{'yi': [1]}} if seed == {FIRST} else os._exit(9)",
        "died in",
        1,
    ),
]
STUDY = "name: a\nseed: 1\nreplicates: 500\ndesign: {generator: G, k: 5}\nmethods: [X]\n"
METHOD = {".R": "\ndelta_X <- function(studies) 1\n", ".py": "\ndef delta_X(studies): return 1\n"}


@pytest.mark.parametrize(("name", "code", "cause", "status"), MISTAKES)
def test_a_generators_mistake_names_its_replicate_and_a_command_that_repeats_it(
    tmp_path, name, code, cause, status
):
    script = write(tmp_path / name, code + METHOD[Path(name).suffix])
    err = metasim("plan", write(tmp_path / "a.yaml", STUDY), "--scripts", script, status=status)[1]
    assert cause in err
    place = re.search(
        rf"generate_G on replicate {1 + (str(FIRST) in code)} of scenario s\w{{16}}", err
    )[0]
    command = shlex.split(err.split("To draw it again:")[1])[1:]
    if "negative" in cause:
        assert "-1.0" in metasim(*command)[0]
    else:
        assert place in metasim(*command, status=status)[1]


def test_a_late_mistake_keeps_the_finished_work(tmp_path):
    flag = write(tmp_path / "broken", "")
    code = R + f"if (k == 6 && seed %% 900 == 0 && file.exists('{flag}')) stop('late') else {GOOD}"
    study = STUDY.replace("k: 5", "k: [5, 6]").replace("500", "5000").replace("[X]", "[DL]")
    command = ["run", write(tmp_path / "a.yaml", study), "--out", tmp_path / "out"]
    command += ["--scripts", write(tmp_path / "a.R", code), "--master", "local[1]"]
    err = metasim(*command, "--conf", "spark.metasim.task.seconds=0.05", status=2)[1]
    assert "failed: late" in err
    assert "To draw it again" in err
    assert "changes your code, add --recompute" in err
    flag.unlink()
    assert int(re.search(r"holds (\d+)% of the work", metasim(*command)[1])[1]) >= 50


def test_all_mistakes_of_a_study_file_are_listed_at_once(tmp_path):
    code = "generate_G <- function(k, gamma, rho, value = 1, Tau2 = 0) NULL"
    design = "design: {generator: G, k: [5, 1/3], gama: 1, seed: 2}"
    file = write(tmp_path / "a.yaml", f"name: a\nseed: x\nreplicates: 1\n{design}\n")
    err = metasim("plan", file, "--scripts", write(tmp_path / "a.R", code), status=2)[1]
    causes = [
        "line 2, seed: 'x' is not a number",
        "'1/3' is not a number",
        "design.gama: is no factor of generate_G; did you mean 'gamma'?",
        "design.seed: is no factor",
        "the key 'rho' is missing",
        "'value' is named like a column",
        "'Tau2' differs only in its capitals",
    ]
    assert [cause in line for cause, line in zip(causes, err.splitlines(), strict=True)] == [
        True
    ] * 7


def test_a_method_with_arguments_can_be_named_under_its_own_estimand(tmp_path):
    code = "method_OWN <- function(studies, level, by) list(middle = by, other = 0)"
    study = "name: a\nseed: 1\nreplicates: 10\ndesign: {k: 5, sizes: 20, tau2: 0, delta: 0}\n"
    study += "methods: {middle: [OWN(0.25)]}"
    flags = ["--scripts", write(tmp_path / "own.R", code), "--out", tmp_path / "out"]
    metasim("run", write(tmp_path / "a.yaml", study), *flags)
    means = [row for row in summary(tmp_path / "out") if row["measure"] == "mean"]
    assert [(row["estimand"], row["value"]) for row in means] == [("middle", "0.25")]
