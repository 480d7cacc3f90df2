# A book for which no single barrier is best: the search finds the number of bands and their levels.
title: Two bands beat one barrier

model:
  type: compound-poisson
  surplus: 5
  premium: 21.4
  claimRate: 10
  claims: { distribution: gamma, shape: 2, rate: 1 }

discount: 0.1

strategies:
  - type: barrier
  - type: band
