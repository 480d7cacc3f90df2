# Three made-up quotes against no cover, on the Danish fire losses of 1980 to 1990, in million DKK of 1985.
# The losses were collected at Copenhagen Re (McNeil 1997; "danishuni" in R's fitdistrplus).
title: Danish fire insurance, year by year
currency: DKK
unit: million

model:
  type: yearly
  surplus: 400
  premium: 860
  expenses: 60
  loss:
    distribution: compound
    claimRate: 197
    dispersion: 4.9 # the yearly counts vary 4.9 times as much as Poisson counts would
    claims: { distribution: empirical, file: data/danish-fire.csv, column: loss, tail: { above: 10 } }

discount: 5%
horizon: 5

strategies:
  - { type: barrier, label: no cover }
  - type: barrier
    label: 150 xs 50
    reinsurance:
      { type: excess-of-loss, retention: 50, limit: 150, reinstatements: 1, reinstatementPremium: 100%, premium: 26 }
  - type: barrier
    label: 800 xs 200
    reinsurance: { type: excess-of-loss, retention: 200, limit: 800, premium: 9 }
  - type: barrier
    label: stop-loss
    reinsurance: { type: bounded-stop-loss, retention: 950, limit: 500, premium: 14 }

objective:
  maximize: ownersValue
