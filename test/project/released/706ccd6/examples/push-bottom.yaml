# Two firms with correlated results: how much safer are they if the stronger supports the weaker?
title: Mutual support between two firms

model:
  type: brownian-pair
  firms:
    - { surplus: 10, drift: 5, volatility: 10 } # drift is the expected profit a year
    - { surplus: 20, drift: 5, volatility: 10 }
  correlation: 0.5 # from -1 to 1

strategies:
  - type: none
  - type: push-bottom
    overdraft: 0 # above 0, the stronger firm gives more than its profit; below 0, it keeps some

objective:
  maximize: survival # of both firms, for ever
