# A sequential test of three hypotheses (p0 = 1): is the mean low, on target or high?
name: hypotheses-3
change: {p0: 1}
causes:
  - {name: low, after: {law: gaussian, mean: -0.5, sd: 1}}
  - {name: on target, after: {law: gaussian, mean: 0, sd: 1}}
  - {name: high, after: {law: gaussian, mean: 0.5, sd: 1}}
costs: {delay: 1, misdiagnosis: 200}
