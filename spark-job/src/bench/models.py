"""The cost of a replicate under each model, and of the costliest methods, taking turns."""

from common import ROOT, VECTORS, java, print_table

MODELS = ("md", "log-or", "log-rr", "log-rom", "fisher-z")
# K, and the sizes as TurnAbout reads them.
DESIGNS = (
    (5, "20"),
    (5, "200"),
    (30, "20"),
    (30, "200"),
    (30, "24,32,36,40,168"),
    (30, "20-200"),
)
NNF = "g:50:40:prediction.NNF"


def nanoseconds(cases: list[str], seconds: int) -> dict[str, float]:
    """Times the cases under the launcher's options for the JIT."""
    options = f"@{ROOT / 'conf' / 'jit.options'}"
    printed = java(VECTORS, options, "org.metasim.benchmark.TurnAbout", seconds, *cases)
    return dict(zip(cases, map(float, printed.split()), strict=True))


def design_in_words(k: int, sizes: str) -> list[str]:
    return [str(k), sizes.replace(",", ", ").replace("-", " to ")]


def compare_models() -> None:
    cases = [f"{model}:{k}:{n}:shared" for k, n in DESIGNS for model in ("g", *MODELS)]
    time = nanoseconds(cases, 40)
    rows = []
    for k, n in DESIGNS:
        of_g = time[f"g:{k}:{n}:shared"]
        ratios = [f"{time[f'{model}:{k}:{n}:shared'] / of_g:.2f}" for model in MODELS]
        rows.append([*design_in_words(k, n), f"{of_g:,.0f}", *ratios])
    print_table(["K", "sizes", "g, ns", *MODELS], rows)


def compare_corrections() -> None:
    kinds = ("g:{}:{}:tau2.KDB", "log-or:{}:{}:tau2.KD", "g:{}:{}:paper", "log-or:{}:{}:paper")
    time = nanoseconds([kind.format(*design) for design in DESIGNS for kind in kinds], 30)
    rows = []
    for design in DESIGNS:
        kdb, kd, with_kdb, with_kd = (time[kind.format(*design)] for kind in kinds)
        ratios = [f"{kd / kdb:.1f}", f"{with_kd / with_kdb:.1f}"]
        rows.append([*design_in_words(*design), f"{kdb:,.0f}", f"{kd:,.0f}", *ratios])
    print_table(["K", "sizes", "KDB, ns", "KD, ns", "ratio", "ratio with all methods"], rows)


def compare_numbers_of_studies() -> None:
    patterns = ("40", "24,32,36,40,168")
    time = nanoseconds([f"g:{k}:{n}:paper" for n in patterns for k in (30, 300)], 15)
    rows = []
    for n in patterns:
        few, many = (time[f"g:{k}:{n}:paper"] for k in (30, 300))
        rows.append([n.replace(",", ", "), f"{few:,.0f}", f"{many:,.0f}", f"{many / few:.1f}"])
    print_table(["sizes", "K = 30, ns", "K = 300, ns", "ratio"], rows)


def compare() -> None:
    compare_models()
    compare_corrections()
    print_table(["a replicate", "ns"], [["NNF, K = 50", f"{nanoseconds([NNF], 3)[NNF]:,.0f}"]])
