"""The shipped studies of publication bias, against PublicationBiasBenchmark's published figures."""

import csv
import math
import re
from pathlib import Path

import pytest
from script_runs import ROOT, metasim, rows, write

PUBLISHED = ROOT / "estimators/src/test/resources/reference/bias/published.csv"

# The root of a mean square from few replicates is too low, by the second term of its series.
MEANS = """
    SELECT method, replace(measure, 'mse', 'rmse') AS measure, count(*) AS scenarios,
      avg(if(measure = 'mse', sqrt(value) + mcse * mcse / (8 * value ** 1.5), value)) AS value,
      sqrt(sum(if(measure = 'mse', mcse * mcse / (4 * value), mcse * mcse))) / count(*) AS mcse
    FROM summary WHERE estimand = 'delta' AND {} GROUP BY ALL
"""


def distances(mechanism: str, folder: Path) -> dict[tuple[str, str], float]:
    """Returns how many Monte Carlo errors each published mean is from a folder's."""
    scenarios = "coalesce(selection, 'none') = 'none'" if mechanism == "Carter2019" else "true"
    ours = {(r["method"], r["measure"]): r for r in rows("query", folder, MEANS.format(scenarios))}
    found = {}
    with PUBLISHED.open() as file:
        for theirs in csv.DictReader(file):
            if theirs["mechanism"] == mechanism:
                key = theirs["method"], theirs["measure"]
                assert ours[key]["scenarios"] == theirs["scenarios"]
                error = math.hypot(float(ours[key]["mcse"]), float(theirs["mcse"]))
                found[key] = (float(ours[key]["value"]) - float(theirs["value"])) / error
    return found


@pytest.mark.parametrize(
    ("mechanism", "study", "replicates", "figures"),
    [
        ("Stanley2017", "stanley-2017.yaml", 40, 26),
        ("Carter2019", "carter-2019.yaml", 12, 14),
        ("Bom2019", "own/bom-2019.yaml", 10, 14),
    ],
)
def test_a_study_meets_the_published_means(mechanism, study, replicates, figures, tmp_path):
    shipped = ROOT / "conf" / study
    # To be quick, it leaves out the methods and the scenarios that have no published figure.
    text = re.sub(r"(?s)(Z_PETPEESE2),.*", r"\1]\n", shipped.read_text(encoding="utf-8"))
    text = text.replace("[none, carter-medium, carter-high]", "none")
    script = shipped.with_suffix(".R")
    flags = ["--scripts", script] if script.exists() else []
    flags += ["--replicates", replicates, "--out", tmp_path / "out"]
    metasim("run", write(tmp_path / "study.yaml", text), *flags, METASIM_JAVA_OPTS="")
    found = distances(mechanism, tmp_path / "out")
    assert len(found) == figures
    assert {key: z for key, z in found.items() if abs(z) > 4} == {}
