# Normal running has two modes, and each fault looks like one of them.
name: modes
states:
  - {name: idle, law: {law: categorical, probabilities: [0.5, 0.3, 0.1, 0.1]}, to: {busy: 0.05, slip: 0.005, jam: 0.005}}
  - {name: busy, law: {probabilities: [0.1, 0.1, 0.3, 0.5]}, to: {idle: 0.1, slip: 0.01, jam: 0.04}}
  - {name: slip, cause: slip, law: {probabilities: [0.3, 0.55, 0.1, 0.05]}}
  - {name: jam, cause: jam, delay: 2, law: {probabilities: [0.05, 0.1, 0.6, 0.25]}}
costs: {delay: 1, false_alarm: 80, misdiagnosis: 40}
