# Every effect measure, prediction intervals, and events so rare that studies are dropped.
name: mixed
seed: 11
replicates: 200
design:
  - effect: [log-or, log-rr]
    k: [2, 6]
    sizes: 40
    p_c: [0.02, [0.1, 0.2, 0.3, 0.4]]
    tau2: [0, 0.5]
    delta: -0.5
  - effect: [g, md, log-rom]
    k: 6
    sizes: 30
    var_t: [1, 2]
    mean_c: 4
    tau2: [0, 0.5]
    delta: 0.2
  - {effect: fisher-z, k: 6, sizes: [20, 80], i2: 0.5, delta: 0.3}
  - {effect: generic, k: 6, se: [0.1, [0.1, 0.5]], tau2: 0.1, delta: [0, 1]}
methods: {tau2: [REML, QP, KDB, KD], delta: [REML, HKSJ_REML, SSW], prediction: [PI_REML, HTS_REML], i2: [REML]}
differences: [[HKSJ_REML, "delta:REML"]]
