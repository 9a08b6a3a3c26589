format_version: 1
components: {failure: [0.5, 0.5], diagnose: first}
before: {law: gaussian, mean: [0, 0], covariance: [[1, 0.5], [0.5, 2]]}
causes:
  - after: {mean: {1: 3}}
  - after: {sd: 4}
costs: {delay: 1, false_alarm: 10, misdiagnosis: 5}
