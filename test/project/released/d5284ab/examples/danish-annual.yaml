# Reinsurance of a year's total of Danish fire losses, with capital at the 99.5% VaR, in million DKK of 1985.
# The losses were collected at Copenhagen Re (McNeil 1997; "danishuni" in R's fitdistrplus).
title: Danish fire insurance, one year
currency: DKK
unit: million

model:
  type: annual-loss
  loss:
    distribution: compound # a Poisson number of claims, summed by FFT
    claimRate: 197 # 2,167 claims in 11 years
    # Above 10 million the observed claims give way to a fitted generalized Pareto tail, which allows for larger ones.
    claims: { distribution: empirical, file: data/danish-fire.csv, column: loss, tail: { above: 10 } }
  loading: 15%
  reinsurerLoading: 40%
  confidence: 99.5%

costOfCapital: 6%

strategies:
  - type: none
  - type: stop-loss
  - type: randomized-stop-loss
  - type: bounded-stop-loss
  - type: quota-share
