"""A generator in NumPy, for many replicates at once."""

# ruff: noqa: N802

import numpy as np


def batch_generate_NORMAL(
    replicates: int, seed: int, k: int, delta: float, tau2: float
) -> dict[str, np.ndarray]:
    random = np.random.default_rng(seed)
    vi = random.uniform(0.02, 0.2, (replicates, k))
    return {"yi": random.normal(delta, np.sqrt(vi + tau2)), "vi": vi}
