# Odds ratios with few events: the usual methods against the likelihoods of the counts.
# docs/findings/rare-events.md says what it finds.

name: rare-events
seed: 1
replicates: 4000

design:
  effect: log-or
  k: [5, 20]
  sizes: uniform(100,700)
  p_c: [logit-normal(0.005,0.5), logit-normal(0.02,0.5), logit-normal(0.08,0.5)]   # 1, 4 and 16 events in a typical arm
  split: 0.5              # both arms vary, as UMFS and UMRS assume
  double_zeros: counts    # UMRS and BB use the studies without events; the others drop them
  tau2: [0, 0.5]
  delta: [0, -0.7]

methods:
  tau2: [REML, KD, UMFS, UMRS, CMEL, BAYES(half-normal(0.5))]
  delta: [MH, PETO, REML, HKSJ_REML, SSW, SSW_KD, BAYES(half-normal(0.5)),
          UMFS, T_UMFS, UMRS, T_UMRS, CMEL, T_CMEL, CMAL, T_CMAL, BB, T_BB]
