# Which corrections for publication bias hold up? The design is that of Stanley, Doucouliagos and
# Ioannidis (2017) for standardized mean differences, as PublicationBiasBenchmark 0.2.1 has it.
# docs/findings/publication-bias.md has the answer. The benchmark's size is --replicates 1000.
name: stanley-2017
seed: 2017
replicates: 500
design:
  - &common
    effect: d
    k: [5, 10, 20, 40, 80, 100, 200, 400, 800]
    sizes: [[32, 64, 125, 250, 500]]
    sizes_of: arm
    tau2: [0, 0.00390625, 0.015625, 0.0625, 0.25]   # τ is 0, 1/16, 1/8, 1/4 and 1/2
    delta: [0, 0.5]
    selection: significant
    selection_share: [0, 0.5]                       # this share of the studies must be significant
  - <<: *common
    selection_share: 0.75
    selection_rest: positive                        # and here the others must be positive
methods:
  # EW and the Z_ forms are those whose published figures are met.
  delta: [EW, Z_WLS, Z_WAAP, Z_WILS, Z_PET, Z_PEESE, Z_PETPEESE2,
          REML, EK, TF_DL, HC, PUNIFORM, PUNISTAR, 3PSM, 4PSM]
  small_study: [EGGER, EGGER_N, EGGER_RE, BEGG, TES_DL, LRT_3PSM]
