# What do we retain, and what do we pay out? A per-claim treaty searched together with the barrier.
# The losses were collected at Copenhagen Re (McNeil 1997; "danishuni" in R's fitdistrplus).
title: Danish fire insurance with reinsurance
currency: DKK
unit: million

model:
  type: compound-poisson
  surplus: 200
  loading: 0.2
  claimRate: 197
  # Above 10 million the observed claims give way to a fitted generalized Pareto tail, which allows for larger ones.
  claims: { distribution: empirical, file: data/danish-fire.csv, column: loss, tail: { above: 10 } }

discount: 0.05
costOfCapital: 0.06

strategies:
  - type: barrier
  - type: barrier
    reinsurance: { type: excess-of-loss, loading: 0.4 } # the retention is searched
  - type: barrier
    reinsurance: { type: quota-share, loading: 0.3 } # the share retained is searched
