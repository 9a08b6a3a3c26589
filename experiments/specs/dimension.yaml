format_version: 1
name: From 2 causes to 1,000
description: >
  Risk, certified gap and time as M grows, beside the textbook method, the threshold, CUSUM and the grid.
  The grid is asked up to M = 10, to show where it gives out. The textbook method stops at M = 30,
  since it would need 5,151 terms at M = 100.
models:
  - {family: dice, causes: [2, 3, 5, 10, 30, 100]}
  - {family: sensors, causes: [2, 3, 10, 100, 1000]}
methods:
  - threshold
  - {method: regression, certify: 0.5}
  - {method: grid, max_causes: 10}
  - cusum
  - {method: backward, label: textbook, degree: 2, paths: 20000, horizon: 300, max_causes: 30}
figures:
  - {x: causes, y: risk, per: family, log: x}
  - {x: causes, y: difference_percent, per: family, only: {method: [threshold, regression, grid]}, log: x}
  - {x: causes, y: solve_seconds, per: family, log: [x, y]}
  - {x: causes, y: certified_percent, only: {label: regression}, log: x}
