# Studies that report medians: turn them into means, or pool them as they are? Needs --scripts conf/own/medians.R.
name: medians
seed: 1
replicates: 4000
design: {generator: QUARTILES, k: [5, 10, 20], n: [23, 99], shape: [normal, skewed]}
methods: {delta: [REML, HKSJ_REML], median: [MEDIANS]}
