name: spread-0.8
change: {p: 0.02}
before: {law: gaussian, mean: 0, sd: 0.8}
causes:
  - {name: up, after: {mean: 1}}
  - {name: down, after: {mean: -1}}
costs: {delay: 1, false_alarm: 100, misdiagnosis: 50}
