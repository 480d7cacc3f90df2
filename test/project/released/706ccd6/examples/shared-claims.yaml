# An insurer and a reinsurer split every claim: which share keeps both of them safest?
title: Quota share between an insurer and its reinsurer
currency: EUR
unit: million

model:
  type: shared-claims
  claimRate: 10 # claims a year
  claims: { distribution: lognormal, meanlog: -0.3, sdlog: 0.9 }
  firms: # each earns (1 + loading) × its share of the expected claims
    - { surplus: 12, loading: 0.25 } # the insurer
    - { surplus: 15, loading: 0.1 } # the reinsurer

strategies:
  - type: quota-share # the share retained is searched; give `retained: 0.8` to fix it

objective: { maximize: survival }
