format_version: 1
name: Delay against errors
description: The price in delay of fewer false alarms and fewer misdiagnoses, traced by raising the cost of each.
models: ../models/dice-10.yaml
parameters:
  false_alarm_cost: [100, 300, 1000, 3000]
  misdiagnosis_cost: [30, 100, 300, 1000]
methods: [threshold, regression, cusum]
paths: 30000
test_paths: 60000
figures:
  - {x: false_alarm, y: delay, along: false_alarm_cost, per: misdiagnosis_cost, only: {misdiagnosis_cost: [30, 300]}, log: x}
  - {x: misdiagnosis, y: delay, along: misdiagnosis_cost, per: false_alarm_cost, only: {false_alarm_cost: [300, 3000]}, log: x}
  - {x: false_alarm_cost, y: difference_percent, only: {label: regression}, log: x}
