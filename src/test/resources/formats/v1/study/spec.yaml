format_version: 1
name: Every key <b>&
description: A spec that uses every key of version 1.
models:
  - model.yaml
  - {family: sensors, causes: [3]}
parameters:
  false_alarm_cost: [20, 50]
methods:
  - {method: threshold, label: "=1+1"}
  - {method: regression, sweeps: 2, max_causes: 2, certify: false}
bases: [polynomial]
paths: [1000]
seeds: [7]
test_paths: 2000
certify: false
figures:
  - {x: false_alarm_cost, y: risk, per: model}
  - {x: false_alarm, y: delay, along: false_alarm_cost, log: x}
  - {x: label, y: difference_percent, only: {causes: [2, 3]}}
