# Reinsurance that follows the surplus: which treaty, and what retention at each surplus?
title: Dynamic reinsurance of a liability book
currency: EUR
unit: million

model:
  type: compound-poisson
  surplus: 6
  loading: 0.3 # the insurer's margin over expected claims
  claimRate: 5 # claims a year
  claims: { distribution: gamma, shape: 2, rate: 1 }

discount: 0.05

# A dynamic treaty has no parameter to search: its result is a curve of retention against surplus.
strategies:
  - { type: dynamic-excess-of-loss, reinsurerLoading: 0.35 }
  - { type: dynamic-quota-share, reinsurerLoading: 0.35 }
  - { type: none, label: no cover }

# The other objective that a dynamic treaty serves is { minimize: ruinProbability }.
objective: { maximize: discountedSurplus }
metrics: [discountedSurplus, ruinProbability]
