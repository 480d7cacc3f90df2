# Today's payout ratio against the best rule, on 10,000 simulated yearly results. The results are made up.
title: Dividends on a capital model's results
currency: EUR
unit: million

model:
  type: yearly
  surplus: 800
  minimumCapital: 250 # below this, the firm must stop
  result: { distribution: empirical, file: data/capital-model.csv, column: result }

discount: 8%

strategies:
  - { type: payout-ratio, ratio: 40%, floor: 800, level: 1100, current: true }
  - type: barrier

objective:
  maximize: ownersValue
  subjectTo:
    yearlyRuinProbability: { max: 0.5% } # in every year
