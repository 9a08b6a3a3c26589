format_version: 1
name: Hidden states
description: >
  Where regression gains over the threshold and CUSUM on hidden chains, and how risk, certified gap and time grow from
  4 states to 1,000.
models:
  - ../models/wear.yaml
  - ../models/growth.yaml
  - ../models/sizes.yaml
  - ../models/flicker.yaml
  - ../models/transient.yaml
  - {family: growing, causes: [1, 3, 10, 33, 333]}
methods:
  - threshold
  - {method: regression, certify: 0.25}
  - cusum
figures:
  - {x: model, y: difference_percent}
  - {x: states, y: risk, only: {family: growing}, log: x}
  - {x: states, y: certified_percent, only: {family: growing, label: regression}, log: x}
  - {x: states, y: solve_seconds, only: {family: growing}, log: [x, y]}
