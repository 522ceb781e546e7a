# A study of own.R, beside a built-in model. Its text would break a page, a command or a spreadsheet.
name: own
seed: 5
replicates: 30
alpha: 0.1
design:
  - generator: G
    n_per_arm: [10, 20, 40]
    shape: ["=1+1, <b>'τ²' \"x\" $_%", "01"]
    shown: [false, true]
    weights: [[0.25, 1], [0, 0]]
  - {k: 4, sizes: 20, tau2: 0, delta: [0, 1]}
methods: [M(0), M(0.25), DL, 'SM(0.025,0.5)', EGGER]
differences: [[M(0), M(0.25)]]
