# The design of Bom and Rachinger (2019), as PublicationBiasBenchmark 0.2.1 has it. Needs --scripts conf/own/bom-2019.R.
# docs/findings/publication-bias.md has the answer. The benchmark's size is --replicates 1000.
name: bom-2019
seed: 2019
replicates: 250
design:
  generator: BOM
  k: [5, 10, 20, 40, 80, 100, 200, 400, 800]
  tau2: [0, 0.015625, 0.0625, 0.25, 1, 4, 16]   # τ is 0, 1/8, 1/4, 1/2, 1, 2 and 4
  delta: [0, 1]
  share: [0, 0.25, 0.5, 0.75]                   # this share of the studies must be significant
methods:
  # EW and the Z_ forms are those whose published figures are met.
  delta: [EW, Z_WLS, Z_WAAP, Z_WILS, Z_PET, Z_PEESE, Z_PETPEESE2, REML, EK, TF_DL, HC, 3PSM, 4PSM]
