# Two insurers of one group: should they exchange capital, at which barriers, and who gains?
title: Capital exchange between two insurers

model:
  type: compound-poisson-group
  firms: # two to ten
    - surplus: 4
      premium: 6 # or loading: 0.2
      claimRate: 5
      claims: { distribution: exponential, mean: 1 }
    - surplus: 6
      premium: 4
      claimRate: 2
      claims: { distribution: exponential, mean: 1.5 }

discount: 0.05

strategies:
  - type: barrier # each firm alone
  - type: capital-exchange # the barriers are searched; levels: [8, 8] would fix them

objective:
  maximize: dividends # of the whole group
  subjectTo: # no firm pays less than it could alone
    dividends1: { minShareOfAlone: 1 }
    dividends2: { minShareOfAlone: 1 }
