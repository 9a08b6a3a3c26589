format_version: 2
name: Rival rules at matched error levels
description: >
  Each rule is calibrated to the same limits on a false alarm and on a wrong cause. The worst cases are over the causes,
  and over a change at the first row or the 50th.
models: ../models/either-or-both.yaml
parameters:
  false_alarm_limit: [0.1, 0.01, 0.001]
  misdiagnosis_limit: 0.05
methods: [regression, pair-thresholds, shiryaev-roberts, cusum, matrix-cusum, adaptive-cusum, window-cusum]
paths: 12000
change_at: [1, 50]
test_paths: 8000
figures:
  - {x: quiet_rows, y: delay, along: false_alarm_limit, per: misdiagnosis_limit, log: x}
  - {x: quiet_rows, y: worst_delay, along: false_alarm_limit, per: misdiagnosis_limit, log: x}
  - {x: quiet_rows, y: worst_wrong, along: false_alarm_limit, per: misdiagnosis_limit, log: x}
