# Every key of the first release, and a plug-in.
name: first-release
seed: 5
replicates: 600
level: 0.9
keep_replicates: 3
design:
  - {k: [2, 6], sizes: [20, [12, 16, 84]], q: 0.75, tau2: [0, 1], delta: 0.5, effect: [g, d]}
  - label: random
    k: 4
    sizes: [{uniform: [10, 90]}, {mix: [12, {normal: {mean: 40, sd: 10, min: 8}}]}]
    sizes_of: arm
    i2: 0.5
    delta: 0
    variance: large-sample
    distribution: [{t: 9}, {skewness: -1}]
methods: [paper, NNF, HKSJ_NNF, SJ_CA, FPC, BM, SSW_H, FE, MKH_ML]
