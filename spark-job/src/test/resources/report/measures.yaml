# Two scales, of which one has two effect measures; dropped studies; and a method that never answers.
name: measures
seed: 3
replicates: 40
design:
  - {effect: [g, d], k: [2, 8], sizes: [4, 6], tau2: [0, 0.3], delta: 0.5}
  - {effect: log-or, k: 4, sizes: 30, p_c: [0.02, 0.1], tau2: [0, 0.5], delta: 0}
methods: {tau2: [DL, KDB], delta: [DL]}
