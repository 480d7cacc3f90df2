# A whole insurer at its renewal: 10,000 years of its capital model, today's policy and ten quotes. All of it is made up.
title: Dividend and reinsurance for next year
currency: EUR
unit: million

model:
  type: yearly
  surplus: 340
  capitalRequirement: { confidence: 99.5% } # worked out after each programme; no dividend is paid below it
  minimumCapital: 45% # of the requirement; below it, the firm is closed
  expenses: 104
  interest: 2.5%
  tax: { rate: 25%, lossRelief: 50% }
  growth: 2%
  sameYears: true # both files number the same years
  lines: # &name marks a block, and <<: *name copies it
    motor:
      premium: 230
      loss:
        &years { distribution: empirical, file: data/insurer-years.csv, column: motor, groupBy: year, periods: 10000 }
    property: { premium: 165, loss: { <<: *years, column: property } } # its premium also pays for fire, storm and hail
    fire:
      loss: &events
        distribution: empirical
        file: data/insurer-events.csv
        column: loss
        where: { line: fire }
        groupBy: year
        periods: 10000
        eventColumn: event # an event that hits two lines is one claim to a layer
    storm: { loss: { <<: *events, where: { line: storm } } }
    hail: { loss: { <<: *events, where: { line: hail } } }
    reserves: { result: { <<: *years, column: reserves } }
    investments: { result: { <<: *years, column: investments } }

discount: 8%

strategies:
  - type: payout-ratio
    label: today's policy
    current: true
    ratio: 60%
    floor: 140%
    level: 200%
    reinsurance:
      - &second
        type: excess-of-loss
        lines: [storm, hail]
        retention: 40
        limit: 40
        premium: 4.4
        reinstatements: 1
        reinstatementPremium: 100%
      - &third { <<: *second, retention: 80, limit: 70, premium: 3.1 }
  - type: barrier # pay out all capital above a level, which is searched with the programme
    reinsurance:
      - { <<: *second, retention: 20, limit: 20, premium: 5.2, optional: true }
      - { <<: *second, optional: true }
      - { <<: *third, optional: true }
      - { <<: *second, retention: 40, limit: 110, premium: 8.6, optional: true }
      - { <<: *second, retention: 150, limit: 150, premium: 2.2, optional: true }
      - { <<: *second, retention: 300, limit: 200, premium: 1.9, optional: true }
      - { type: excess-of-loss, lines: [fire], retention: 10, limit: 70, premium: 4.6, optional: true }
      - { type: excess-of-loss, lines: [fire], retention: 25, limit: 55, premium: 1.5, optional: true }
      - { type: quota-share, lines: [motor], retained: 75%, commission: 24.5%, optional: true }
      - { type: bounded-stop-loss, retention: 300, limit: 80, premium: 7, optional: true }

objective:
  maximize: ownersValue
  subjectTo:
    yearlyBreachProbability: { max: 5% } # of ending any year below the requirement
