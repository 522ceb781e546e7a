# What does it cost to ignore that effects are nested in studies? Needs --scripts conf/own/nested.R, and metafor.
name: nested
seed: 1
replicates: 300
design: {generator: NESTED, k: 10, effects: [2, 5], between: [0, 0.1], within: 0.05}
methods: [MULTILEVEL, REML, HKSJ_REML]
differences: [[MULTILEVEL, HKSJ_REML]]
