# A regulator's limit on ruin within a year: the most dividends that it allows.
title: Dividends under a solvency limit

model:
  type: compound-poisson
  surplus: 80
  loading: 0.15
  claimRate: 100
  claims: { distribution: lognormal, mean: 1, sd: 2 }

discount: 0.1
horizon: 1 # years

strategies:
  - type: barrier
  - type: affine

objective:
  maximize: dividends
  subjectTo:
    ruinProbabilityByHorizon: { max: 0.5% }
