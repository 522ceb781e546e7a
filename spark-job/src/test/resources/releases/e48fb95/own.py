# ruff: noqa: N802, ANN001, ANN201


def batch_tau2_IN_PYTHON(studies, level):
    effects, variances = studies["yi"], studies["vi"]
    return (effects.var(axis=1, ddof=1) - variances.mean(axis=1)).clip(min=0)
