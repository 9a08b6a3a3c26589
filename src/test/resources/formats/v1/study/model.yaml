name: "<b>&"
change: {p0: 0.02, p: 0.05}
before: {law: categorical, probabilities: [0.25, 0.25, 0.25, 0.25]}
causes:
  - {name: "<b>&", after: {probabilities: [0.4, 0.3, 0.2, 0.1]}}
  - {name: "=1+1", after: {probabilities: [0.1, 0.2, 0.3, 0.4]}}
costs: {delay: 1, false_alarm: 50, misdiagnosis: 3}
