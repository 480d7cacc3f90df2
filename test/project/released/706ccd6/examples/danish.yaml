# Barrier, affine and threshold dividends on 2,167 Danish fire losses of 1980 to 1990, in million DKK of 1985.
# The losses were collected at Copenhagen Re (McNeil 1997; "danishuni" in R's fitdistrplus).
title: Danish fire insurance
currency: DKK
unit: million

model:
  type: compound-poisson
  surplus: 200
  loading: 0.2 # the premium is 20% above expected claims
  claimRate: 197 # 2,167 claims in 11 years
  claims: { distribution: empirical, file: data/danish-fire.csv, column: loss }

discount: 0.05
costOfCapital: 0.06

strategies:
  - type: barrier
  - type: affine
  # Without a cap on its rate, the best threshold rule is the barrier itself.
  - { type: threshold, rate: { max: 120 } }

objective:
  maximize: dividends
