"""The two promises, against each release: its programs run, and its results open and extend."""

import json
import os
import re
import subprocess
from pathlib import Path

import pytest
from script_runs import METASIM, ROOT, metasim, rows

FIXTURES = ROOT / "spark-job" / "src" / "test" / "resources" / "releases"
TABLES = ("summary", "scenarios", "replicates")
NUMBERS = ("value", "mcse", "estimate", "se", "lower", "upper")
# Draws that were wrong in a release, and so may differ from its own.
CORRECTED_DRAWS = {"log-rr"}
# Methods whose last digits have moved since a release.
MOVED_METHODS = {"tau2 BJ", "tau2 J", "tau2 FPC"}
# Methods that were corrected only for extreme data, and those that rest on them.
CORRECTED_METHODS = {family + x for family in ("", "HKSJ_", "SSW_") for x in ("KDB", "KD")}


def shell(*command, cwd=None):
    # A release runs too few commands to repay the making of a class-data archive.
    environment = os.environ | ({} if command[0] == METASIM else {"METASIM_CACHE": "off"})
    words = [str(word) for word in command]
    done = subprocess.run(words, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


class Release:
    """A release, built from its commit, with a folder that it has stored."""

    def __init__(self, commit, work):
        self.fixtures, self.work = FIXTURES / commit, work
        # METASIM_RELEASES may name a folder in which the builds are kept from run to run.
        self.home = Path(os.environ.get("METASIM_RELEASES", work)) / commit
        if not self.home.exists():
            self.home.mkdir()
            shell("git", "archive", "-o", work / "release.tar", commit, cwd=ROOT)
            shell("tar", "-xf", work / "release.tar", "-C", self.home)
        self.launcher = self.home / "submit" / "metasim"
        shell(self.launcher, "--version")
        job = self.home / "spark-job" / "target" / "runtime" / "metasim-job.jar"
        sources = self.fixtures.glob("*.java")
        shell("javac", "--release", 17, "-cp", job, "-d", work / "classes", *sources)
        shell("jar", "cf", work / "own.jar", "-C", work / "classes", ".")
        self.run(self.launcher, "stored")
        self.columns = {name: self.columns_of(name) for name in TABLES}

    def columns_of(self, table):
        query = ["query", self.work / "stored", f"FROM {table} LIMIT 0", "--format", "csv"]
        return shell(self.launcher, *query).stdout.strip().split(",")

    def run(self, launcher, out, *more):
        scripts = ",".join(map(str, sorted(self.fixtures.glob("own.*"))))
        own = ["--jars", self.work / "own.jar", *(["--scripts", scripts] if scripts else [])]
        study = self.fixtures / "study.yaml"
        return shell(launcher, "run", study, *own, "--out", self.work / out, *more).stderr

    def table(self, folder, name):
        """Returns a table in the columns that the release has, in their order."""
        columns = self.columns[name]
        order = ", ".join(column for column in columns if column not in NUMBERS)
        table = rows("query", self.work / folder, f"FROM {name} ORDER BY {order}")
        assert list(table[0])[: len(columns)] == columns
        return [{column: row[column] for column in columns} for row in table]


@pytest.fixture(scope="module", params=sorted(path.name for path in FIXTURES.iterdir()))
def release(request, tmp_path_factory):
    return Release(request.param, tmp_path_factory.mktemp(request.param))


def test_every_public_class_is_still_there(release):
    metasim("--version")
    (jar,) = (release.home / "estimators" / "target").glob("estimators-*.jar")
    goals = ["jar:jar", "japicmp:cmp", f"-Drelease.jar={jar}"]
    shell("mvn", "-B", "-q", "-pl", "estimators", *goals, cwd=ROOT)


def test_its_folder_opens_reports_and_replays(release):
    stored = release.work / "stored"
    metasim("report", stored)
    assert "Monte Carlo" in metasim("describe", stored)[0]
    scenarios = release.table("stored", "scenarios")
    kept = [row["scenario_id"] for row in scenarios if row["effect"] not in CORRECTED_DRAWS]
    # The first release replays one scenario at a time.
    for scenario in kept[::5] if release.home.name == "bd478c4" else [",".join(kept)]:
        replay = ["replay", stored, "--scenario", scenario, "--replicate", 7]
        assert metasim(*replay)[0] == shell(release.launcher, *replay).stdout


def test_its_folder_extends_to_the_bits_of_a_fresh_run(release):
    shell("cp", "-r", release.work / "stored", release.work / "extended")
    said = release.run(METASIM, "extended", "--replicates", 1100)
    release.run(METASIM, "fresh", "--replicates", 1100)
    release.run(release.launcher, "released", "--replicates", 1100)

    assert re.search("(NNF|PET) is your own method", said) or release.home.name == "e48fb95"
    again = set(re.findall(r"[\w-]+", " ".join(re.findall("Computing (.*) again", said))))
    assert again - {"the", "scenarios", "of"} <= CORRECTED_DRAWS | CORRECTED_METHODS | {
        method.split()[1] for method in MOVED_METHODS
    }
    assert int(re.search(r"holds (\d+)% of the work", said)[1]) >= 20
    corrected = {
        row["scenario_id"]
        for row in release.table("fresh", "scenarios")
        if row["effect"] in CORRECTED_DRAWS
    }
    for name in TABLES:
        fresh = release.table("fresh", name)
        assert release.table("extended", name) == fresh
        # No release counted warnings, and a corrected draw may leave other rows.
        fresh, released = (
            [
                row
                for row in table
                if row.get("measure") != "warning_rate" and row["scenario_id"] not in corrected
            ]
            for table in (fresh, release.table("released", name))
        )
        for now, then in zip(fresh, released, strict=True):
            assert now == (nearly(then, now) if has_moved(now) else then)


def has_moved(row):
    return f"{row.get('estimand')} {row.get('method')}" in MOVED_METHODS


def nearly(then, now):
    """Returns the old row, with today's numbers where they are within what a release may move."""
    return then | {
        column: now[column]
        for column in NUMBERS
        if then.get(column)
        and now[column]
        and abs(float(now[column]) - float(then[column])) <= 1e-7 * (abs(float(then[column])) + 0.1)
    }


def test_the_jars_the_packages_and_the_citation_have_one_version():
    version = metasim("--version")[0].split()[-1]
    assert version != "0.1.0", "that is the version of the releases"
    for file, line in {
        "CITATION.cff": f"version: {version}",
        "notebooks/metasimr/DESCRIPTION": f"Version: {version}",
        "notebooks/pyproject.toml": f"version = {json.dumps(version)}",
    }.items():
        assert line in (ROOT / file).read_text().splitlines()
