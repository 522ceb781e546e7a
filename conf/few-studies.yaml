# Intervals for an odds ratio from two to five studies, of one size or with one far larger.
# docs/findings/rare-events.md says what it finds.

name: few-studies
seed: 1
replicates: 50000

design:
  effect: log-or
  k: [2, 3, 5]
  sizes: [200, [2000, 200, 200, 200, 200]]
  p_c: 0.3
  tau2: [0, 0.04, 0.25, 1]
  delta: -0.5

methods:
  delta: [REML, HKSJ_REML, MKH_REML, IVHET, HC1_REML, CR2_REML, KR_REML, PL_ML, PLB_ML,
          BAYES(half-normal(0.5)), BAYES(half-normal(1)), BAYES(jeffreys)]
  prediction: [PI_REML, BAYES(half-normal(0.5)), BAYES(half-normal(1))]
