# A small book with exponential claims. Replace the numbers with your own, then run: finetti optimize scenario.yaml
title: Motor book
currency: EUR
unit: million

model:
  type: compound-poisson
  surplus: 10 # what the firm holds today
  premium: 3.5 # a year; or give the margin over expected claims, as in "loading: 20%"
  claimRate: 1 # claims a year
  claims: { distribution: exponential, mean: 3 } # "finetti list" names the other laws

discount: 0.05 # the force of interest at which owners value dividends
costOfCapital: 0.06 # the yearly cost of each unit of surplus held

strategies: # a parameter left out is searched; a number fixes it; { min, max } bounds the search
  - type: barrier # pay out all surplus above a level
  - type: affine # pay q × surplus + beta a year

objective:
  maximize: dividends
  # subjectTo:
  #   lifetime: { min: 10 }
