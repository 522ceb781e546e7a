# The level and the power of two tests of a moderator. Needs --scripts conf/own/moderator.py, and NumPy.
name: moderator
seed: 1
replicates: 100000
design: {generator: GROUPS, k: [6, 10, 20], slope: [0, 0.2, 0.4], tau2: [0, 0.04, 0.12]}
methods: [FIXED_Z, KNAPP_HARTUNG]
