format_version: 2
name: Rival rules
description: >
  Every rule, with its thresholds tuned for the least risk, against the regression's rule and its certificate, from 2
  causes to 100, with and without hidden states.
models:
  - ../models/either-or-both.yaml
  - {family: dice, causes: [2, 10]}
  - {family: growing, causes: [2, 10]}
  - {family: dice, causes: 100}
  - {family: growing, causes: 100}
methods:
  - {method: regression, certify: 0.1}
  - threshold
  - cause-thresholds
  - pair-thresholds
  - shiryaev-roberts
  - min-cusum
  - cusum
  - {method: matrix-cusum, max_states: 101}
  - {method: adaptive-cusum, max_states: 101}
  - {method: window-cusum, max_states: 101}
test_paths: 10000
figures:
  - {x: causes, y: difference_percent, per: family, only: {family: [dice, growing]}, log: x}
  - {x: model, y: difference_percent, only: {method: [threshold, cause-thresholds, pair-thresholds]}}
