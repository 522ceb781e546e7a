"""Corrections and tests for publication bias: against metafor, and as K grows."""

from concurrent.futures import ThreadPoolExecutor

from common import BENCH, output, print_table, run

STUDY = """
replicates: %d
design: {effect: d, k: %d, sizes: [[32, 64, 125, 250, 500]], sizes_of: arm, delta: 0.2, tau2: 0.04,
         selection: significant, selection_share: 0.5}
methods:
  delta: [REML, WLS, WAAP, PETPEESE, TF_DL, 3PSM, 4PSM, HC]
  small_study: [EGGER, EGGER_RE, BEGG]
"""
REPLICATES_BY_K = {30: 1_500_000, 300: 80_000, 800: 30_000}
METAFOR_SECONDS = 20


def metafor_rate(k: int, cores: int) -> float:
    """Returns metafor's replicates a second, with a process on each core."""
    with ThreadPoolExecutor(cores) as pool:
        lines = pool.map(
            lambda seed: output("Rscript", BENCH / "selection.R", seed, k, METAFOR_SECONDS),
            range(cores),
        )
    peers = [[float(word) for word in line.split()] for line in lines]
    if any(failed > done / 2 for done, _, failed in peers):
        raise SystemExit("too many of metafor's steps failed for its time to mean anything")
    return sum(done / seconds for done, seconds, _ in peers)


def compare() -> None:
    rows = []
    for k, replicates in REPLICATES_BY_K.items():
        ours = run(STUDY % (replicates, k), may_fail=True)
        rate = replicates / ours.seconds
        row = [k, f"{replicates:,}", f"{ours.seconds:.1f}", f"{ours.planned_seconds:.0f}"]
        row += [f"{1e6 * ours.task_seconds / replicates / k:.2f}", f"{rate:,.0f}"]
        peer = metafor_rate(k, ours.cores) if k == min(REPLICATES_BY_K) else None
        rows.append(row + ([f"{peer:.1f}", f"{rate / peer:,.0f}"] if peer else ["", ""]))
    header = ["K", "replicates", "seconds", "plan's estimate", "µs a study on a core"]
    print_table([*header, "replicates a second", "metafor's", "ratio"], rows)
