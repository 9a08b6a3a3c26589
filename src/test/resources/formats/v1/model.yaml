# Every key of version 1, but for those of model-components.yaml.
format_version: 1
name: press
change: {p0: 0.01, p: 1/200}
columns: [force, rejects, lamp]
correction:
  autoregression:
    centre: [40, 0, 0]
    coefficients: [[0.5, 0, 0], [-0.25, 0, 0]]
  tempering: 0.8
  clip: 6
before:
  law: independent
  parts:
    - {law: student-t, location: 40, scale: 2, df: 5}
    - {law: poisson, rate: 0.5}
    - {law: categorical, symbols: [green, red], probabilities: [0.75, 0.25]}
causes:
  - {name: wear, prior: 0.75, after: {parts: {force: {location: 43}}}}
  - {name: jam, prior: 0.25, after: {parts: {rejects: {rate: 2}, lamp: {probabilities: [0.5, 0.5]}}}}
costs:
  delay: 2
  false_alarm: [100, 300]
  misdiagnosis: [[0, 30], [60, 0]]
