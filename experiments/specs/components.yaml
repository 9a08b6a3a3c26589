format_version: 1
name: Suspended animation
description: Which of 2 to 8 components failed, with a sensor on each. Every subset is a cause, so M runs from 3 to 255.
models: {family: components, causes: [3, 7, 15, 31, 63, 127, 255]}
methods:
  - threshold
  - {method: regression, certify: 0.5}
  - cusum
test_paths: 100000
figures:
  - {x: causes, y: risk, log: x}
  - {x: causes, y: difference_percent, only: {method: [threshold, regression]}, log: x}
  - {x: causes, y: certified_percent, only: {label: regression}, log: x}
  - {x: causes, y: solve_seconds, log: [x, y]}
