format_version: 1
name: When the model is wrong
description: Rules for shifts of one standard deviation, on streams with another size, spread, p or dependence.
models: ../models/truths/size-1.yaml
truths:
  - ../models/truths/size-1.yaml
  - ../models/truths/size-0.5.yaml
  - ../models/truths/size-2.yaml
  - ../models/truths/spread-0.8.yaml
  - ../models/truths/spread-1.25.yaml
  - ../models/truths/p-0.002.yaml
  - ../models/truths/p-0.1.yaml
  - ../models/truths/autocorrelation-0.5.yaml
methods: [regression, threshold, cusum]
paths: 20000
test_paths: 40000
figures:
  - {x: truth, y: risk}
  - {x: truth, y: quiet_rows, log: y}
