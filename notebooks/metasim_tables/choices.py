"""Picks what a plot shows from a study of any design."""

import pandas as pd

from metasim_tables.lookups import PAPERS_MODEL, factors_in, varying

__all__ = ["around_the_largest", "only_varying", "prefer", "varying"]


def prefer(rows: pd.DataFrame, **levels: object) -> pd.DataFrame:
    """Keeps the rows at each level (or list of levels) in turn, unless that would leave none."""
    for column, level in levels.items():
        chosen = rows[rows[column].isin(level if isinstance(level, list) else [level])]
        if len(chosen):
            rows = chosen
    return rows


def only_varying(rows: pd.DataFrame, *free: str) -> pd.DataFrame:
    """Holds every other factor at one level: the paper's model if it is there, or the lowest."""
    rows = prefer(rows, **PAPERS_MODEL)
    for factor in factors_in(rows):
        if factor not in free and factor in varying(rows):
            rows = rows[rows[factor] == rows[factor].dropna().min()]
    return rows


def around_the_largest(rows: pd.DataFrame, *free: str) -> pd.DataFrame:
    """Holds every other factor at its level in the row whose value is furthest from 0."""
    largest = rows.loc[[rows["value"].abs().idxmax()]].iloc[0]
    held = {factor: largest[factor] for factor in varying(rows) if factor not in free}
    return prefer(rows, **held)
