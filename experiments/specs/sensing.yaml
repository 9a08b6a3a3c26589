format_version: 1
name: How many sensors to read
description: Each of 20 causes shifts its own sensor, by 0.5 to 3, and only some sensors can be read at a step.
models: ../models/patrol-20.yaml
parameters:
  read: [1, 2, 4, 8, 20]
methods:
  - {method: regression, effort: 0.5}
  - {method: threshold, reading: likeliest, label: likeliest, paths: 3000}
  - {method: threshold, reading: in-turn, label: in turn, paths: 3000}
test_paths: 10000
figures:
  - {x: read, y: risk, log: [x, y]}
