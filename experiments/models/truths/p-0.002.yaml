name: p-0.002
change: {p: 0.002}
before: {law: gaussian, mean: 0, sd: 1}
causes:
  - {name: up, after: {mean: 1}}
  - {name: down, after: {mean: -1}}
costs: {delay: 1, false_alarm: 100, misdiagnosis: 50}
