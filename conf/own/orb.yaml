# How far does outcome reporting bias move the usual estimates? Needs --scripts conf/own/orb.R.
name: orb
seed: 1
replicates: 8000
design: {generator: ORB, k: [5, 15], delta: [0, 0.4], tau2: [0.04, 0.36], gamma: [0.5, 1.5]}
methods: [ML, HKSJ_REML]
