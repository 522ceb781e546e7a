"""The cost of a user's generator: against plain R loops and SimDesign, and as NumPy batches."""

import os
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from common import BENCH, ROOT, Run, output, print_table, run

ORB = ROOT / "conf" / "own" / "orb.R"
ORB_DESIGN = "{generator: ORB, k: 15, delta: 0.4, tau2: 0.04, gamma: 1.5}"
NORMAL_DESIGN = "{generator: NORMAL, k: 10, delta: 0.5, tau2: 1}"
CORES = 2
# An R that has SimDesign, if that is not the usual one.
SIMDESIGN_R = os.environ.get("SIMDESIGN_RSCRIPT", "Rscript")
# The words for a case, its function in R, its methods in metasim, its scripts and its replicates.
CASES = [
    (
        "metafor's rma",
        "delta_RMA",
        "[RMA]",
        [ROOT / "spark-job/src/test/scripts/metafor.R"],
        30_000,
    ),
    ("DL in base R", "delta_QUICK", "[QUICK]", [BENCH / "quick_dl.R"], 300_000),
    ("the paper's built-in methods; loops only generate", "none", "paper", [], 200_000),
]


def ours(design: str, methods: str, replicates: int, scripts: list[Path]) -> Run:
    study = f"replicates: {replicates}\ndesign: {design}\nmethods: {methods}\n"
    return run(study, scripts=scripts)


def rate_in_r(rscript: str, how: str, method: str, replicates: int, scripts: list[Path]) -> float:
    """Returns the replicates a second of one whole R process on each core."""

    def one(seed: int) -> str:
        script = BENCH / "own_loop.R"
        return output(rscript, script, how, seed, replicates // CORES, method, *scripts)

    start = time.perf_counter()
    with ThreadPoolExecutor(CORES) as pool:
        list(pool.map(one, range(CORES)))
    return replicates / (time.perf_counter() - start)


def has_simdesign() -> bool:
    command = [SIMDESIGN_R, "-e", "library(SimDesign)"]
    return subprocess.run(command, capture_output=True, check=False).returncode == 0


def compare() -> None:
    rows = []
    for words, function, methods, more, replicates in CASES:
        scripts = [ORB, *more]
        plain = rate_in_r("Rscript", "loop", function, replicates, scripts)
        rate = replicates / ours(ORB_DESIGN, methods, replicates, scripts).seconds
        simdesign = ""
        if function == "delta_QUICK" and has_simdesign():
            # Its R may be another, so it is held against loops in that one.
            rates = [
                rate_in_r(SIMDESIGN_R, how, function, replicates // 10, scripts)
                for how in ("SimDesign", "loop")
            ]
            simdesign = f"{rates[0] / rates[1]:.2f}"
        rows.append([words, f"{plain:,.0f}", f"{rate:,.0f}", f"{rate / plain:.2f}", simdesign])
    header = ["an R generator with", "loops, a second", "metasim", "ratio", "SimDesign's ratio"]
    print_table(header, rows)

    rows = []
    for replicates in (2_000_000, 20_000_000):
        done = ours(NORMAL_DESIGN, "[DL]", replicates, [BENCH / "normal_batch.py"])
        rate = replicates / done.seconds / done.cores
        rows.append([f"{replicates:,}", f"{rate:,.0f}", str(done.live_heap_mb)])
    print_table(
        ["replicates of a NumPy batch generator with DL", "a second a core", "heap, MB"], rows
    )
