"""The launcher in the places where batch jobs and containers put it."""

import os
import subprocess
import time
from pathlib import Path

import pytest

METASIM = Path(__file__).resolve().parents[4] / "submit" / "metasim"
STUDY = """
name: größe
seed: 1
replicates: 20
methods: [DL]
design: [{label: größe, k: 5, sizes: 20, tau2: 0, delta: 0}]
"""


def environment(**variables):
    """Returns an environment with no locale."""
    kept = {name: os.environ[name] for name in ("PATH", "JAVA_HOME") if name in os.environ}
    return kept | {"METASIM_CACHE": "off"} | variables


def metasim(*arguments, shell=(), stdout=subprocess.PIPE, **variables):
    return subprocess.run(
        [*shell, METASIM, *arguments],
        env=environment(**variables),
        stdout=stdout,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        check=False,
    )


def test_a_killed_run_leaves_files_only_until_the_next_command(tmp_path):
    temporary = tmp_path / "temporary"
    (temporary / "not-ours").mkdir(parents=True)
    study = tmp_path / "study.yaml"
    study.write_text(STUDY, "utf-8")
    command = [METASIM, "run", study, "--out", tmp_path / "out", "--replicates", "1000000000"]
    with subprocess.Popen(command, env=environment(TMPDIR=str(temporary))) as run:
        try:
            while not list(temporary.glob("*/blockmgr-*")):
                assert run.poll() is None
                time.sleep(0.1)
            assert metasim("--version", TMPDIR=str(temporary)).returncode == 0
        finally:
            run.kill()
    assert list(temporary.glob("*/blockmgr-*")), "the files of a live run were removed"
    assert metasim("--version", TMPDIR=str(temporary)).returncode == 0
    assert [file.name for file in temporary.iterdir()] == ["not-ours"]


def test_names_beyond_ascii_need_no_locale(tmp_path):
    study, out = tmp_path / "étude.yaml", tmp_path / "résultats τ"
    study.write_text(STUDY, "utf-8")
    done = metasim("run", study, "--out", out, "--quiet")
    assert done.returncode == 0, done.stderr
    assert (out / "manifest.json").exists()
    table = ["table", out, "--estimand", "delta", "--measure", "bias", "--where", "label=größe"]
    for locale in ({"LC_ALL": "C"}, {"LANG": "xx_XX.UTF-8"}):
        assert "(größe; " in metasim(*table, **locale).stdout


@pytest.mark.parametrize("variable", ["METASIM_JAVA_OPTS", "JAVA_TOOL_OPTIONS"])
def test_a_user_may_choose_the_collector(variable):
    assert "Using G1" in metasim("--version", **{variable: "-XX:+UseG1GC -Xlog:gc"}).stdout


@pytest.mark.parametrize("shell", [["env", "POSIXLY_CORRECT=1"], ["bash", "--posix"], ["sh"]])
def test_a_posix_shell_starts_it(shell):
    done = metasim("plan", "--help", shell=shell)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith("Usage: metasim plan")


def test_lost_output_is_a_failure_but_a_closed_pipe_is_not():
    with Path("/dev/full").open("w") as full:
        done = metasim("methods", stdout=full)
    assert done.returncode == 1
    assert done.stderr == "error: cannot write to standard output: No space left on device\n"

    reading, writing = os.pipe()
    os.close(reading)
    done = metasim("methods", stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (0, "")
