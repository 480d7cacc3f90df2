# A surplus that diffuses. The longest life that gives up at most 1% of the best dividends.
title: Long life at 99% of the dividends

model:
  type: brownian
  surplus: 2
  drift: 1 # expected profit a year
  volatility: 1 # standard deviation of a year's profit

discount: 0.05

strategies:
  - type: barrier
  - type: affine

objective:
  maximize: lifetime
  subjectTo:
    dividends: { minShareOfBest: 0.99 }
