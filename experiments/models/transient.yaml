# A surge is plain but brief, and then settles into a faint fault. One symbol never comes from a leak.
name: transient
states:
  - {name: good, law: {law: categorical, probabilities: [0.4, 0.3, 0.2, 0.1]}, to: {surge: 0.01, leak: 0.01}}
  - {name: surge, cause: blockage, delay: 3, law: {probabilities: [0, 0.1, 0.2, 0.7]}, to: {settled: 0.3}}
  - {name: settled, cause: blockage, law: {probabilities: [0.3, 0.25, 0.25, 0.2]}}
  - {name: leak, cause: leak, law: {probabilities: [0.7, 0.2, 0.1, 0]}}
costs: {delay: 1, false_alarm: 80, misdiagnosis: 40}
