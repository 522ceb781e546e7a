# Every effect measure and every key that this release added, with a plug-in and two scripts.
name: second-release
seed: 8
replicates: 600
keep_replicates: 3
design:
  - {effect: [g, d, fisher-z], k: 4, sizes: 30, tau2: 0.2, delta: 0.3}
  - {effect: [md, log-rom], k: 4, sizes: 30, mean_c: 4, var_t: [[1, 2]], subjects: lognormal, i2: 0.5, delta: 0.2}
  - {effect: [log-or, log-rr], k: 4, sizes: uniform(10,60), p_c: [0.05, 0.9], zeros: [only, always], tau2: 0.3, delta: 0}
  - {effect: generic, k: 4, se: [[0.1, 0.5]], tau2: 0.1, delta: 1}
methods: [paper, MH, PETO, CDL, DLB, PI_REML, NNF, PET, IN_R, HKSJ_IN_PYTHON, IN_PYTHON]
