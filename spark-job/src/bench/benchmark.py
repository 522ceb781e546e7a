"""The benchmark of docs/performance.md. Each part prints its tables in Markdown."""

import json
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import against_glmm
import against_pymare
import against_release
import forecasts
import generators
import models
import scripts
import selection
from common import (
    BENCH,
    PAPER,
    VECTORS,
    await_class_archive,
    java,
    output,
    print_table,
    run,
    seconds_of,
)

STUDIES = ("5", "30", "300")
METAFOR_SECONDS = 15


def jmh(methods: list[str], jvm_option: str, label: str = "") -> list[list[str]]:
    """Returns a row for each method: at each K, the nanoseconds and the bytes of a replicate."""
    with TemporaryDirectory() as folder:
        file = Path(folder, "jmh.json")
        options = ["-p", "methods=" + ",".join(methods), "-prof", "gc", "-foe", "true"]
        options += ["-jvmArgs", f"-XX:+UseSerialGC {jvm_option}", "-rf", "json", "-rff", str(file)]
        if methods == ["paper"]:
            options += ["-wi", "14", "-i", "6"]
        java("org.openjdk.jmh.Main", *options)
        results = json.loads(file.read_text())
    cells = {
        (result["params"]["methods"], result["params"]["k"]): (
            f"{result['primaryMetric']['score']:,.0f} "
            f"({result['secondaryMetrics']['gc.alloc.rate.norm']['score']:.0f} B)"
        )
        for result in results
    }
    return [[method + label, *(cells[method, k] for k in STUDIES)] for method in methods]


def methods() -> None:
    rows = jmh(["draw"], VECTORS)
    rows += jmh(["paper"], VECTORS)
    rows += jmh(["paper"], "-XX:-UseSuperWord", ", without vectors")
    print_table(["ns a replicate", *(f"K = {k}" for k in STUDIES)], rows)


def metafor() -> None:
    if shutil.which("Rscript") is None:
        raise SystemExit("this part needs R with metafor, such as Debian's r-cran-metafor")
    ours = run(PAPER)
    with ThreadPoolExecutor(ours.cores) as pool:
        lines = pool.map(
            lambda seed: output("Rscript", BENCH / "metafor.R", seed, METAFOR_SECONDS).split(),
            range(ours.cores),
        )
    peers = list(lines)
    peer_rate = sum(float(done) / float(seconds) for done, seconds, _ in peers)
    rate = ours.replicates / ours.seconds
    rows = [
        ["share of the time in simulating", f"{ours.task_seconds / ours.cores / ours.seconds:.0%}"],
        ["in merging and writing", f"{ours.merge_seconds / ours.seconds:.0%}"],
        ["largest heap after a collection", f"{ours.live_heap_mb} MB"],
        ["metasim, replicates a second", f"{rate:,.0f}"],
        [f"metafor {peers[0][2]}, replicates a second", f"{peer_rate:.1f}"],
        ["ratio", f"{rate / peer_rate:,.0f}"],
    ]
    print_table(["the paper's study", ""], rows)


def growth() -> None:
    design = "design: {k: %s, sizes: 40, tau2: 1, delta: 0.5}\nreplicates: %d"
    many = "k: 5, sizes: 40, tau2: {from: 0.01, to: 2, by: 0.01}, delta: {from: 1, to: 100, by: 1}"
    runs = {
        "K = 30, 500,000 replicates": run(design % (30, 500_000)),
        "K = 30, 5,000,000 replicates": run(design % (30, 5_000_000)),
        "K = 30, 5,000,000 replicates, one core": run(
            design % (30, 5_000_000), ["taskset", "--cpu-list", "0"]
        ),
        "K = 300, 500,000 replicates": run(design % (300, 500_000)),
        "20,000 scenarios, 100 replicates": run(f"design: {{{many}}}\nreplicates: 100"),
    }
    rows = [
        [name, f"{r.seconds:.1f}", f"{r.planned_seconds:.1f}", r.live_heap_mb]
        for name, r in runs.items()
    ]
    print_table(["study", "seconds", "plan's estimate", "heap, MB"], rows)
    commands = {"plan": seconds_of("plan", PAPER), "methods": seconds_of("methods")}
    print_table(["command", "seconds"], [[name, f"{s:.1f}"] for name, s in commands.items()])


def release() -> None:
    against_release.compare()
    models.compare_numbers_of_studies()


PARTS = {
    "release": release,
    "metafor": metafor,
    "pymare": against_pymare.compare,
    "jmh": methods,
    "models": models.compare,
    "counts": against_glmm.compare,
    "growth": growth,
    "scripts": scripts.compare,
    "generators": generators.compare,
    "selection": selection.compare,
    "plan": forecasts.compare,
}

if __name__ == "__main__":
    chosen = list(PARTS) if sys.argv[1] == "all" else sys.argv[1].split(",")
    if not set(chosen) <= set(PARTS):
        raise SystemExit(f"the parts are {', '.join(PARTS)}")
    await_class_archive()
    for part in chosen:
        PARTS[part]()
