name: A first study
description: The default method beside two rivals, as changes grow rarer. It takes seconds.
models: models/pump.yaml
parameters:
  p: [0.05, 0.02]
methods: [regression, cause-thresholds, cusum]
paths: 2000
test_paths: 5000
