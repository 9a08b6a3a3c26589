format_version: 1
name: Bases and regressors
description: Each basis with each regressor, and both targets, on ten unlike causes and an equal number of paths.
models: ../models/dice-10.yaml
methods:
  - {method: threshold, paths: 100000}
  - {method: regression, label: realised cost, regressor: [least-squares, ridge, boosting, forest]}
  - {method: regression, label: fitted value, regressor: ridge, target: fitted}
bases: [loss, polynomial, legendre, radial, random]
paths: 20000
test_paths: 40000
figures:
  - {x: basis, y: difference_percent}
  - {x: basis, y: solve_seconds, log: y}
