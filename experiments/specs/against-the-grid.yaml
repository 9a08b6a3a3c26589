format_version: 1
name: Regression against the grid
description: How near regression comes to the grid's rule at M = 2 and M = 3, as its paths and its basis grow.
models:
  - ../models/fig2b.yaml
  - ../models/fig4a.yaml
  - ../models/fig5.yaml
methods:
  - grid
  - threshold
  - {method: regression, label: loss basis}
  - {method: regression, label: monomials, degree: [1, 2, 4]}
  - {method: backward, degree: [1, 2, 4]}
paths: [1000, 10000, 100000]
seeds: [1, 2]
test_paths: 100000
figures:
  - {x: paths, y: difference_percent, per: model, only: {method: [threshold, regression]}, log: x}
  - {x: paths, y: difference_percent, per: model, only: {method: backward}, log: x}
  - {x: degree, y: difference_percent, only: {paths: 100000}}
