format_version: 1
name: Bases and regressors
description: Each basis with each regressor, and both targets, on ten unlike causes and an equal number of paths.
models: ../models/dice-10.yaml
methods:
  - {method: threshold, paths: 100000}
  - {method: regression, label: least squares}
  - {method: regression, label: ridge, regressor: ridge}
  - {method: regression, label: boosting, regressor: boosting, sweeps: 4}
  - {method: regression, label: forest, regressor: forest, sweeps: 4}
  - {method: regression, label: neural, regressor: neural}
  - {method: regression, label: ridge on fitted values, regressor: ridge, target: fitted}
bases: [loss, polynomial, legendre, radial, random]
paths: 16000
test_paths: 50000
figures:
  - {x: basis, y: difference_percent}
  - {x: basis, y: solve_seconds, log: y}
