# Do the corrections survive questionable research practices? The design is that of Carter,
# Schönbrodt, Gervais and Hilgard (2019), with the larger K that PublicationBiasBenchmark 0.2.1 adds.
# docs/findings/publication-bias.md has the answer. The benchmark's size is --replicates 1000.
#
# The benchmark passes selection and practices in each other's place. So its figures for "No
# Questionable Research Practices" are those of the scenarios here that have no selection.
name: carter-2019
seed: 2019
replicates: 100
design:
  effect: d
  k: [10, 30, 60, 100, 200, 400, 800]
  sizes: inverse-gamma(1.15326986,21.6321688,5,1905)
  sizes_of: arm
  tau2: [0, 0.04, 0.16]
  delta: [0, 0.2, 0.5, 0.8]
  selection: [none, carter-medium, carter-high]
  selection_test: t
  practices: [none, medium, high]
methods:
  # EW and the Z_ forms are those whose published figures are met.
  delta: [EW, Z_WLS, Z_WAAP, Z_WILS, Z_PET, Z_PEESE, Z_PETPEESE2,
          REML, EK, TF_DL, HC, PUNIFORM, PCURVE, PUNISTAR, 3PSM, 4PSM]
