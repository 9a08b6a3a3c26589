format_version: 1
name: A fault of unknown size
description: The mean rises or falls by 0.25 to 2 standard deviations. Rules that assume one size meet that truth.
models:
  - ../models/truths/any-size.yaml
  - ../models/truths/size-0.5.yaml
  - ../models/truths/size-1.yaml
  - ../models/truths/size-2.yaml
truths: ../models/truths/any-size.yaml
methods: [regression, threshold, cusum]
paths: 20000
test_paths: 40000
figures:
  - {x: model, y: risk}
