# Three Gaussian faults that end, with unlike lengths and costs.
name: three-faults
change: {p: 0.004}
before: {law: gaussian, mean: 0, sd: 1}
causes:
  - {name: up, ends: 0.01, after: {law: gaussian, mean: 0.8, sd: 1}}
  - {name: far, ends: 0.03, delay: 4, after: {law: gaussian, mean: 1.5, sd: 1}}
  - {name: wide, ends: 0.005, delay: 0.5, after: {law: gaussian, mean: 0, sd: 1.5}}
costs: {delay: 1, false_alarm: 100, misdiagnosis: 30, alarm: 8, stale: 0.7}
