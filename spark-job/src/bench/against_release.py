"""Whole commands against the last release, turn about, with a check that the results agree."""

import csv
import os
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from common import METASIM, PAPER, ROOT, await_class_archive, output, print_table

RELEASE = "e48fb95"
PAIRS = int(os.environ.get("PAIRS", "3"))
# The arguments of run, and whether it goes to a standalone cluster.
CASES: dict[str, tuple[list[object], bool]] = {
    "`smd-paper.yaml`": ([PAPER], False),
    "`odds-ratios.yaml`, 20,000 replicates": (
        [ROOT / "conf" / "odds-ratios.yaml", "--replicates=20000"],
        False,
    ),
    "`smd-paper.yaml` on `submit/standalone`, one worker": ([PAPER], True),
}
# The methods whose last digits have moved since the release.
MOVED = {("tau2", "BJ"), ("tau2", "J")}


def release_launcher() -> Path:
    """Builds the release from git's history, unless METASIM_RELEASES has it."""
    home = Path(os.environ.get("METASIM_RELEASES", ROOT / "spark-job" / "target")) / RELEASE
    if not home.exists():
        archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE])
        home.mkdir(parents=True)
        subprocess.run(["tar", "-x", "-C", home], input=archive, check=True)
    launcher = home / "submit" / "metasim"
    await_class_archive(launcher)
    return launcher


@contextmanager
def master(folder: Path, standalone: bool) -> Iterator[str]:
    if not standalone:
        yield "local[*]"
        return
    script = ROOT / "submit" / "standalone"
    try:
        yield output(script, "start", "--workers=1", "--port=0", "--dir", folder).strip()
    finally:
        output(script, "stop", "--dir", folder)


def seconds_of_run(launcher: Path | str, out: Path, *arguments: object) -> float:
    start = time.perf_counter()
    output(launcher, "run", *arguments, "--out", out)
    return time.perf_counter() - start


def summary(folder: Path) -> set[tuple[str, ...]]:
    """Returns the rows of the methods that have not moved."""
    query = "SELECT estimand, method, scenario_id, reference, measure, value, mcse FROM summary"
    printed = output(METASIM, "query", folder, query, "--format", "csv")
    return {tuple(row) for row in csv.reader(printed.splitlines()) if tuple(row[:2]) not in MOVED}


def compare() -> None:
    release = release_launcher()
    rows = []
    for case, (arguments, standalone) in CASES.items():
        with TemporaryDirectory() as name, master(Path(name, "cluster"), standalone) as url:
            old, new = Path(name, "old"), Path(name, "new")
            times = [
                (
                    seconds_of_run(release, old / str(i), *arguments, "--master", url),
                    seconds_of_run(METASIM, new / str(i), *arguments, "--master", url),
                )
                for i in range(PAIRS)
            ]
            if changed := summary(old / "0") - summary(new / "0"):
                raise SystemExit(f"{case}: {len(changed)} rows have changed, as has {min(changed)}")
        ratios = sorted(a / b for a, b in times)
        seconds = [f"{median(side):.1f}" for side in zip(*times, strict=True)]
        rows.append([case, *seconds, f"{median(ratios):.2f} ({ratios[0]:.2f} to {ratios[-1]:.2f})"])
    print_table(["study", f"{RELEASE}, s", "now, s", "ratio"], rows)
