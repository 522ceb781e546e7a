"""The likelihoods of counts and the Bayesian model, as whole commands, against metafor."""

from concurrent.futures import ThreadPoolExecutor

from common import BENCH, output, print_table, run

DESIGN = "design: {effect: log-or, k: 10, sizes: 200, p_c: 0.1, tau2: 0.1, delta: 0.5}"
PEER_SECONDS = 10
# Our method, replicates for about half a minute on two cores, and metafor's model.
CASES = (
    ("UMFS", 500_000, "UM.FS"),
    ("CMAL", 800_000, "CM.AL"),
    ("UMRS", 50_000, "UM.RS"),
    ("BAYES(half-normal(0.5))", 2_000_000, "REML"),
)


def peer_rate(model: str, cores: int) -> float:
    """Returns metafor's fits a second, with one process a core."""
    with ThreadPoolExecutor(cores) as pool:
        lines = pool.map(
            lambda seed: output("Rscript", BENCH / "glmm.R", model, seed, PEER_SECONDS).split(),
            range(cores),
        )
    return sum(float(done) / float(seconds) for done, seconds in lines)


def compare() -> None:
    rows = []
    for method, replicates, model in CASES:
        ours = run(f'{DESIGN}\nreplicates: {replicates}\nmethods: ["{method}"]')
        rate = ours.replicates / ours.seconds
        peer = peer_rate(model, ours.cores)
        times = f"{ours.seconds:.0f} ({ours.planned_seconds:.0f})"
        rows.append([method, times, f"{rate:,.0f}", model, f"{peer:,.1f}", f"{rate / peer:,.0f}"])
    header = ["method", "seconds (plan's)", "replicates a second", "metafor", "a second", "ratio"]
    print_table(header, rows)
