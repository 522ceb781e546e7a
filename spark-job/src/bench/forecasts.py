"""How near plan's estimate is to the time of the run, for every study file in conf."""

from common import ROOT, print_table, run


def compare() -> None:
    rows = []
    for study in sorted((ROOT / "conf").rglob("*.yaml")):
        scripts = [path for path in study.parent.glob(study.stem + ".*") if path != study]
        done = run(study, scripts=scripts, may_fail=True)
        ratio = done.planned_seconds / done.seconds
        name = study.relative_to(ROOT / "conf")
        rows.append([name, f"{done.seconds:.1f}", f"{done.planned_seconds:.1f}", f"{ratio:.2f}"])
    print_table(["study", "seconds", "plan's estimate", "ratio"], rows)
