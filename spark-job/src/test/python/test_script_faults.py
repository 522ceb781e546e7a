"""What can go wrong with a script, and that no worker is left behind. Needs R, and NumPy."""

import csv
import io
import json
import signal
import subprocess
import sys
import zlib
from pathlib import Path

import pytest
from script_runs import ROOT, STUDIES, metasim, rows, start, study, wait_until, write

R = "delta_X <- function(studies, level) "
PYTHON = "def delta_X(studies, level):\n    return "

MISTAKES = [
    ("a.R", "x <- 1\ny <- )", "line 2: syntax error"),
    ("a.py", "x = 1\ndef (", "line 2: syntax error"),
    ("a.R", "\nlibrary(nosuchpackage)", "line 2: there is no package called"),
    ("a.R", R + "nosuchpackage::f(1)", "there is no package called"),
    ("a.py", "\nimport nosuchpackage", "line 2: ModuleNotFoundError"),
    ("a.R", "estimate <- function(studies, level) 1", "no function is named tau2_NAME"),
    ("a.R", "quit(status = 3)", "R ended while loading it (exit status 3)"),
    ("a.R", R + "c(1, 2, 3)", "a numeric of length 3 without names"),
    ("a.R", R + "c(estimate = 1, lower = 0, uper = 2)", "estimate, lower, uper"),
    ("a.R", R + "c(lower = 0)", "lower without upper"),
    ("a.py", PYTHON + "None", "returned None"),
    ("a.py", "def batch_tau2_X(studies, level): return studies['yi'].var(axis=0)", "shape (10,)"),
    ("a.py", "def prediction_X(studies, level): return 1", "needs lower and upper"),
    ("a.R", "method_X <- function(studies, level) c(estimate = 1)", "in an estimand's place"),
    ("a.py", "def method_X(studies, level): return 1", "a list or a dict by estimand"),
    ("a.R", "tau2_hat <- function(y, v, w) 1", "must take (studies, level)"),
    ("a.py", "def delta_X(studies, draws=1000): return 1", "must take (studies, level)"),
    ("a.py", "import os\n" + PYTHON + "int.from_bytes(os.urandom(4), 'big')", "the same seed"),
    ("a.R", "tau2_REML <- function(studies, level) 1", "that name is taken"),
    ("a.txt", "", "must end in .R or .py"),
]


@pytest.mark.parametrize(("name", "code", "cause"), MISTAKES)
def test_a_mistake_stops_the_command_at_once(tmp_path, name, code, cause):
    script = write(tmp_path / name, code + "\n")
    out = tmp_path / "out"
    err = metasim("run", study(tmp_path, "[DL]"), "--scripts", script, "--out", out, status=2)[1]
    assert str(script) in err
    assert cause in err
    assert not out.exists()


def test_a_missing_interpreter_is_named(tmp_path):
    script = write(tmp_path / "a.R", R + "1\n")
    err = metasim("methods", "--scripts", script, status=2, METASIM_RSCRIPT="no-rscript")[1]
    assert f"{script}: cannot start R as 'no-rscript' (not found)" in err
    setting = ["--conf", "spark.metasim.rscript=true"]
    command = ["run", study(tmp_path, "[X]"), "--scripts", script, "--out", tmp_path / "out"]
    assert "cannot start R as 'true'" in metasim(*command, *setting, status=2)[1]


NOISY_R = """
cat("when loaded\\n")
delta_R <- function(studies, level) {
  cat("from cat\\n")
  if (studies$yi[1] > 2) closeAllConnections()
  if (studies$yi[1] > 2) system("echo from a child; head -c 3")
  if (studies$yi[1] > 0.8) stop("too high")
  warning("from warning")
  if (studies$yi[1] < 0) NA else c(estimate = c(mu = 1), lower = 0, upper = 2)
}
delta_MANY <- function(studies, level) if (studies$yi[1] > 0) stop(studies$yi[1]) else 0
"""
NOISY_PYTHON = """
import os
import numpy as np
def batch_delta_PY(studies, level):
    print("from print")
    os.write(1, b"from C\\xff\\n")
    first = studies["yi"][:, 0].copy()
    studies["yi"][:] = 0
    if (first > 0.8).any():
        raise ValueError("too high")
    return np.where(first < 0, np.inf, 1)
"""


def test_errors_are_failures_of_their_replicates_and_printing_is_logged(tmp_path):
    scripts = f"{write(tmp_path / 'a.R', NOISY_R)},{write(tmp_path / 'a.py', NOISY_PYTHON)}"
    out = tmp_path / "out"
    file = study(tmp_path, "[R, PY, MANY]", "keep_replicates: 300")
    printed = metasim("run", file, "--scripts", scripts, "--out", out)
    log = (out / "spark.log").read_text(errors="replace")
    for line in ("when loaded", "from cat", "from a child", "from warning", "from print", "from C"):
        assert line in log
        assert line not in "".join(printed)

    query = "SELECT status FROM replicates WHERE method = '%s' ORDER BY replicate"
    in_r, in_python = (
        [row["status"] for row in rows("query", out, query % m)] for m in ("R", "PY")
    )
    assert set(in_r) == {"ok", "failed: too high", "failed: the answer is not a finite number"}
    assert [status.replace("ValueError: ", "") for status in in_python] == in_r

    failures = json.loads((out / "manifest.json").read_text())["failures"]
    assert len([failure for failure in failures if failure["method"] == "MANY"]) <= 11
    failure = next(failure for failure in failures if failure["reason"] == "too high")
    assert failure["count"] == in_r.count("failed: too high")
    which = ["--scenario", failure["scenario_id"], "--replicate", failure["replicate"]]
    replayed = write(tmp_path / "replayed.csv", metasim("replay", out, *which)[0])
    assert "too high" in "".join(
        metasim("analyze", replayed, "--methods", "R", "--scripts", scripts)
    )


def run_where_k_is_7(folder: Path, script: Path) -> list[object]:
    """metasim tries a method on several numbers of studies beforehand, but never on 7."""
    file = study(folder, "[X]")
    write(file, file.read_text().replace("k: 5", "k: 7"))
    return ["run", file, "--scripts", script, "--out", folder / "out"]


def test_a_wrong_shape_in_a_task_is_bad_input(tmp_path):
    script = write(tmp_path / "a.R", R + "if (nrow(studies) == 7) c(lower = 0, upper = 1) else 1")
    err = metasim(*run_where_k_is_7(tmp_path, script), status=2)[1]
    assert f"{script}: delta_X" in err
    assert "limits alone" in err


def test_a_worker_that_dies_fails_the_task_and_not_the_replicate(tmp_path):
    flag = tmp_path / "died"
    code = f"""
import os
def delta_X(studies, level):
    if len(studies["yi"]) == 7 and not os.path.exists({str(flag)!r}):
        open({str(flag)!r}, "w").close()
        os.kill(os.getpid(), 9)
    return 1
"""
    command = run_where_k_is_7(tmp_path, write(tmp_path / "a.py", code))
    assert "Python died in delta_X on replicate " in metasim(*command, status=1)[1]
    metasim(*command)
    assert json.loads((tmp_path / "out" / "manifest.json").read_text())["failures"] == []


@pytest.mark.parametrize(
    ("name", "code"), [("a.R", R + "readRDS('none.rds')"), ("a.py", PYTHON + "open('none.npy')")]
)
def test_a_missing_file_is_no_failure_of_a_replicate(tmp_path, name, code):
    script = write(tmp_path / name, code)
    assert f"{script}: delta_X on " in metasim("methods", "--scripts", script, status=1)[1]


def test_the_time_limit_names_the_replicate(tmp_path):
    # The script hangs once it has seen three replicates: in the batch, and then in the third alone.
    code = """
seen = 0
def batch_delta_X(studies, level):
    global seen
    count, k = studies["yi"].shape
    seen += count if k == 7 else 0
    while seen >= 3:
        pass
    return [1] * count
"""
    command = run_where_k_is_7(tmp_path, write(tmp_path / "a.py", code))
    options = ["--master", "local[1]", "--conf", "spark.metasim.script.seconds=4"]
    err = metasim(*command, *options, status=1)[1]
    assert "batch_delta_X on replicate 3 of scenario s" in err
    assert "the limit of 4 s" in err


def is_running(pid: str) -> bool:
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, check=False)
    return state.stdout.strip()[:1] not in (b"", b"Z")


HANGING = {
    "a.R": R + "{ if (nrow(studies) == 11) system(paste(%r, Sys.getpid(), tempdir())); 1 }",
    "a.py": "import os\n"
    + PYTHON
    + "os.system(f'%s {os.getpid()} {os.environ[\"TMPDIR\"]}') if len(studies['yi']) == 11 else 1",
}


@pytest.mark.parametrize("name", HANGING)
@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_no_worker_or_child_outlives_the_command(tmp_path, name, how):
    record = tmp_path / "processes"
    child = write(tmp_path / "child", f'#!/bin/sh\necho "$$ $*" >{record}\nexec sleep 100\n')
    child.chmod(0o755)
    script = write(tmp_path / name, HANGING[name] % str(child))
    data = write(tmp_path / "data.csv", "yi,vi\n" + "".join(f"0.{i},0.1\n" for i in range(11)))
    with start("analyze", data, "--methods", "X", "--scripts", script) as command:
        wait_until(lambda: command.poll() is not None or (record.exists() and record.read_text()))
        assert command.poll() is None, command.stderr.read()
        *pids, scratch = record.read_text().split()
        assert all(map(is_running, pids))
        command.send_signal(how)
    wait_until(lambda: not any(map(is_running, pids)) and not Path(scratch).exists(), seconds=10)


def test_a_function_without_any_answer_is_warned_of(tmp_path):
    script = write(tmp_path / "a.R", R + "misspelt(studies)\n")
    out, err = metasim("analyze", STUDIES, "--methods", "X", "--scripts", script)
    assert "delta_X gave no answer on any trial data set" in err
    assert 'could not find function "misspelt"' in out + err


def estimates(script: Path, methods: str, **environment: str) -> list[str]:
    command = ["analyze", STUDIES, "--methods", methods, "--scripts", script, "--format", "csv"]
    table = csv.DictReader(io.StringIO(metasim(*command, **environment)[0]))
    return [row["estimate"] for row in table if row["method"] == "X"]


def test_the_kind_of_random_generator_leaks_neither_from_a_method_nor_from_a_profile(tmp_path):
    code = R + "rnorm(1)\n"
    switch = "RNGkind('Wichmann-Hill', 'Box-Muller')"
    plain = estimates(write(tmp_path / "a.R", code), "X")
    other = write(tmp_path / "b.R", f"delta_A <- function(studies) {{ {switch}; 1 }}\n{code}")
    profile = str(write(tmp_path / "profile", switch + "\n"))
    assert estimates(other, "A,X", R_PROFILE_USER=profile) == plain != []


def test_a_new_worker_must_repeat_the_drivers_answer(tmp_path):
    script = write(tmp_path / "a.R", R + "{ Sys.sleep(0.002); sin(Sys.getpid()) }\n")
    command = ["run", study(tmp_path, "[X]", replicates=1000), "--scripts", script]
    err = metasim(*command, "--out", tmp_path / "out", "--master", "local[2]", status=2)[1]
    assert "delta_X gives other numbers in a new worker" in err


READS_EVENTS = [
    ("a.R", R + "log((sum(studies$events_t) + 0.5) / (sum(studies[['events_c']]) + 0.5))", 2),
    ("a.R", R + "if (is.null(studies$events_t)) 0 else sum(studies$events_t)", 0),
    ("a.R", R + "{ x <- studies$events_t; if (is.null(x)) 1 else sum(x) }", 0),
    ("a.py", PYTHON + "studies['events_t'].sum()", 2),
    ("a.py", PYTHON + "sum(studies.get('events_t', [0]))", 0),
]


@pytest.mark.parametrize(("name", "code", "status"), READS_EVENTS)
def test_a_method_is_left_out_where_it_reads_a_missing_column_without_asking(
    tmp_path, name, code, status
):
    script = write(tmp_path / name, code + "\n")
    err = metasim("plan", study(tmp_path, "[X]"), "--scripts", script, status=status)[1]
    assert ("X does not apply to the effect g; it is for log-or" in err) == (status == 2)


def test_the_worst_failures_come_first(tmp_path):
    code = """
delta_A <- function(studies, level) if (max(studies$yi) > 1.7) stop(max(studies$yi)) else 0
delta_X <- function(studies, level) if (nrow(studies) == 5) stop("never") else 0
"""
    script = write(tmp_path / "a.R", code)
    out, err = metasim(
        "run", study(tmp_path, "[A, X]"), "--scripts", script, "--out", tmp_path / "o"
    )
    assert "delta X FAILED IN EVERY REPLICATE" in err
    assert out.index("delta X failed in 300 replicates (100%): never") < out.index("delta A failed")
    assert "share answered" in out


def test_a_python_method_may_spawn_processes_and_an_r_one_have_greek_names(tmp_path):
    code = """
import multiprocessing
def half(x):
    return x / 2
def delta_X(studies, level):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(half, [3])
"""
    assert estimates(write(tmp_path / "a.py", code), "X") == ["1.5"]
    greek = write(tmp_path / "a.R", R + "{ τ2 <- 0.25; τ2 + nchar('τ') }\n")
    without_locale = write(tmp_path / "bare-r", '#!/bin/sh\nLC_ALL=C exec Rscript "$@"\n')
    without_locale.chmod(0o755)
    assert estimates(greek, "X", METASIM_RSCRIPT=str(without_locale)) == ["1.25"]


def test_a_helper_with_a_name_that_now_has_a_meaning_does_no_harm(tmp_path):
    helpers = "method_of <- function(a, b, c) 1\nmethod_X <- function(s) 2\n"
    helpers += "generate_data <- function(...) stop()\ntruth_table <- function(x) x\n"
    assert estimates(write(tmp_path / "a.R", helpers + R + "method_X(1)\n"), "X") == ["2.0"]


def test_a_shipped_file_reaches_the_drivers_copy_of_the_script(tmp_path):
    helpers = write(tmp_path / "shipped-helpers.R", "three <- 3\n")
    script = write(tmp_path / "a.R", 'source("shipped-helpers.R")\n' + R + "three\n")
    command = ["run", study(tmp_path, "[X]"), "--scripts", script, "--out", tmp_path / "out"]
    assert "2.5" in metasim(*command, "--conf", f"spark.files={helpers}")[0]


def test_a_python_version_is_that_of_the_syntax_tree_in_any_interpreter():
    worker = ROOT / "spark-job/src/main/resources/org/metasim/plugin/script/python"
    code = "y, v = f'{a!r:>{w}}', [lambda x=0: ('', None)]"
    show = "import ast, sys; from metasim_worker.loading import code_text"
    show += "; print(code_text(ast.parse(sys.argv[1]).body[0]))"
    done = subprocess.run(
        [sys.executable, "-B", "-c", show, code],
        cwd=worker,
        capture_output=True,
        text=True,
        check=True,
    )
    # Python 3.9 to 3.13 all give this text.
    assert zlib.crc32(done.stdout.encode()) == 2784480596
