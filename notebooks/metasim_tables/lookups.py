"""What the notebooks look up in a run, with the design's factors ready for plotting."""

from pathlib import Path
from typing import Any, Protocol

import pandas as pd

PAPERS_MODEL = {
    "effect": "g",
    "variance": "unbiased",
    "distribution": "normal",
    "sizes_of": "study",
}
# The design keys of the other outcome models. Each is empty in the scenarios of a model without it.
MODEL_KEYS = ("subjects", "zeros", "mean_c", "var_t", "var_c", "p_c", "se")
# The columns that tell scenarios apart, from the slowest loop of a plot to the fastest.
FACTORS = (*PAPERS_MODEL, *MODEL_KEYS, "q", "delta", "sizes", "k", "tau2")
# The columns after k_mean hold further keys and a generator's factors, apart from these.
NOT_FACTORS = ("conducted_mean", "note")

HOW_TO_KEEP_REPLICATES = (
    "Add 'keep_replicates: all' to the study file and repeat its run, or run\n"
    "  submit/metasim run conf/open-questions.yaml\n"
    "  notebooks/start results/open-questions"
)


class Run(Protocol):
    """What `metasim.open` returns, or a `metasim_tables.results.Results`."""

    @property
    def study(self) -> dict[str, Any]: ...

    @property
    def level(self) -> float: ...

    @property
    def files(self) -> dict[str, list[Path]]: ...

    def sql(self, query: str, *parameters: object) -> pd.DataFrame: ...


def scenarios(results: Run) -> pd.DataFrame:
    """Returns the scenarios by their ids, in the order of the factors."""
    rows = _with_factors(results.sql("FROM scenarios"))
    order = [key for factor in factors_in(rows) for key in sort_keys(factor)]
    return rows.sort_values(order).set_index("scenario_id")


def factors(results: Run) -> list[str]:
    """Returns the factors that vary in this study."""
    return varying(scenarios(results))


def varying(rows: pd.DataFrame) -> list[str]:
    """Returns the factors that have more than one level in these rows."""
    return [factor for factor in factors_in(rows) if rows[factor].nunique() > 1]


def factors_in(rows: pd.DataFrame) -> list[str]:
    """Returns the factors of rows from `scenarios` or `measure`, the slowest loop first."""
    return [factor for factor in rows.attrs.get("factors", FACTORS) if factor in rows]


def sort_keys(factor: str) -> list[str]:
    """Returns the columns that put a factor's levels in order."""
    return ["n_mean", "sizes"] if factor == "sizes" else [factor]


def measure(results: Run, estimand: str, measure: str) -> pd.DataFrame:
    """Returns the rows of the summary that hold a value of one measure."""
    query = "FROM summary WHERE estimand = ? AND measure = ? AND value IS NOT NULL"
    return _with_factors(results.sql(query, estimand, measure))


def replicates(results: Run, scenario_id: str, estimand: str, method: str) -> pd.DataFrame:
    """Returns, by their numbers, the kept replicates in which a method answered."""
    return results.sql(
        """
        SELECT replicate, estimate, se, lower, upper FROM replicates
        WHERE scenario_id = ? AND estimand = ? AND method = ? AND status NOT LIKE 'failed%'
        ORDER BY replicate
        """,
        scenario_id,
        estimand,
        method,
    ).set_index("replicate")


def lacks(results: Run, estimand: str, *methods: str, replicates: bool = False) -> str:
    """Says what is missing, and how to get it; the text is empty if nothing is."""
    missing = [name for name in methods if name not in results.study["methods"].get(estimand, [])]
    if missing:
        return f"Not run: add {' and '.join(missing)} to the study's methods for {estimand}."
    if replicates and not results.files["replicates"]:
        return f"Not run: this folder has no replicates table. {HOW_TO_KEEP_REPLICATES}"
    return ""


def _with_factors(rows: pd.DataFrame) -> pd.DataFrame:
    """Notes which columns are factors. One with patterns becomes text that tells them all apart."""
    later = list(map(str, rows.loc[:, "k_mean":]))[1:] if "k_mean" in rows else []
    further = [key for key in later if key not in NOT_FACTORS and not key.endswith("_pattern")]
    rows.attrs["factors"] = (*further, *FACTORS)
    for key in factors_in(rows):
        patterns = rows.get(f"{key}_pattern")
        if patterns is not None and patterns.notna().any():
            numbers = rows[key].map("{:.15g}".format, na_action="ignore")
            rows = rows.assign(**{key: patterns.where(patterns.notna(), numbers)})
    return rows
