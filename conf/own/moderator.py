"""Tests of a moderator that splits K studies of one size into two equal groups.

Theory gives the level of both tests. With equal variances, Knapp and Hartung's is Student's
two-sample test, so its level is exact. The fixed-effect test ignores tau2, and rejects a true null
with the chance 2 P(Z > 1.96 sqrt(v / (v + tau2))).
"""

# ruff: noqa: N802

import math

import numpy as np

Columns = dict[str, np.ndarray]


def batch_generate_GROUPS(
    replicates: int, seed: int, k: int, slope: float, tau2: float, v: float = 0.04
) -> Columns:
    group = np.tile(np.arange(k) % 2, (replicates, 1))
    yi = np.random.default_rng(seed).normal(slope * group, math.sqrt(v + tau2))
    return {"yi": yi, "vi": np.full(yi.shape, v), "group": group}


def difference(studies: Columns) -> tuple[np.ndarray, np.ndarray]:
    """Returns the difference of the groups' means, and the pooled variance within them."""
    first, second = studies["yi"][:, 0::2], studies["yi"][:, 1::2]
    within = (first.var(axis=1, ddof=1) + second.var(axis=1, ddof=1)) / 2
    return second.mean(axis=1) - first.mean(axis=1), within


def student_p(t: np.ndarray, df: int) -> np.ndarray:
    """Returns the two-sided p-value of Student's t, by the finite series for an even df."""
    cosine2 = df / (df + t * t)
    series = sum(math.comb(2 * j, j) * (cosine2 / 4) ** j for j in range(df // 2))
    return np.asarray(1 - np.abs(t) / np.sqrt(df + t * t) * series).clip(0, 1)


def batch_method_FIXED_Z(studies: Columns) -> dict[str, Columns]:
    slope, _ = difference(studies)
    se = 2 * np.sqrt(studies["vi"].mean(axis=1) / studies["vi"].shape[1])
    p = np.array([math.erfc(z) for z in np.abs(slope / se) / math.sqrt(2)])
    return {"slope": {"estimate": slope, "se": se, "p": p}}


def batch_method_KNAPP_HARTUNG(studies: Columns) -> dict[str, Columns]:
    slope, within = difference(studies)
    k = studies["yi"].shape[1]
    se = 2 * np.sqrt(within / k)
    return {"slope": {"estimate": slope, "se": se, "p": student_p(slope / se, k - 2)}}
