# A rule from never-cut.mjs. Run with: --plugin examples/plugins/never-cut.mjs
title: What a promise never to cut the dividend costs
model:
  type: yearly
  surplus: 700
  minimumCapital: 400
  lastDividend: 60
  result: { distribution: normal, mean: 100, sd: 150 }
discount: 8%
horizon: 10
strategies:
  - type: barrier
  - { type: never-cut, share: 25% }
metrics: [ownersValue, yearlyRuinProbability, yearsWithoutDividend]
