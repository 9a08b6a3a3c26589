# Three components in suspended animation: how many failed? Each failure adds to a count of errors.
name: suspended-count
components: {failure: [0.05, 0.05, 0.1], diagnose: count}
before: {law: poisson, rate: 1}
causes:
  - {name: one, after: {rate: 2}}
  - {name: two, after: {rate: 3}}
  - {name: three, after: {rate: 4}}
costs: {delay: 1, false_alarm: 100, misdiagnosis: 50}
