name: size-0.5
change: {p: 0.02}
before: {law: gaussian, mean: 0, sd: 1}
causes:
  - {name: up, after: {mean: 0.5}}
  - {name: down, after: {mean: -0.5}}
costs: {delay: 1, false_alarm: 100, misdiagnosis: 50}
