# A crack that grows or heals, beside another fault that may turn into it.
name: healing
states:
  - {name: good, start: 1, law: {law: categorical, probabilities: [0.25, 0.25, 0.25, 0.25]}, to: {small: 0.004, other: 0.002}}
  - {name: small, cause: crack, delay: 0.2, law: {law: categorical, probabilities: [0.35, 0.25, 0.2, 0.2]}, to: {good: 0.01, large: 0.02}}
  - {name: large, cause: crack, delay: 4, law: {law: categorical, probabilities: [0.6, 0.2, 0.15, 0.05]}, to: {good: 0.02}}
  - {name: other, cause: other, law: {law: categorical, probabilities: [0.35, 0.4, 0.15, 0.1]}, to: {good: 0.006, small: 0.002}}
costs: {delay: 1, false_alarm: 50, misdiagnosis: 10, alarm: 2, stale: 0.3}
