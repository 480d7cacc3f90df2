# Five reinsurance treaties on one year's loss, each weighed by its price against the capital that it saves.
# The loss is that of Example 3.6.4 in Cani (2018), where a stop-loss that applies only by lottery earns the most.
title: Property book, one year
currency: EUR
unit: million

model:
  type: annual-loss
  loss: { distribution: pareto, shape: 2, scale: 20, truncateAt: 80 } # the whole year's loss
  loading: 10% # the premium is this much above the expected loss; or give "premium"
  reinsurerLoading: 20% # cover costs this much above the expected ceded loss
  confidence: 95%
  riskMeasure: var # with tvar, capital covers the tail too, and the plain stop-loss wins

costOfCapital: 7%

strategies: # a parameter left out is searched; a number fixes it; { min, max } bounds the search
  - type: none
  - type: stop-loss # retention
  - type: randomized-stop-loss # retention, probability
  - type: bounded-stop-loss # retention, limit
  - type: quota-share # retained

objective:
  maximize: profit
  # subjectTo:
  #   retainedTvar: { max: 25 }
