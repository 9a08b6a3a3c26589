# Two components in suspended animation: which failed first? A tie counts for the first.
name: suspended-first
components: {failure: [0.01, 0.02], diagnose: first}
before: {law: gaussian, mean: 0, sd: 1}
causes:
  - {name: pump, after: {mean: -1}}
  - {name: valve, after: {mean: 1}}
costs: {delay: 1, false_alarm: 100, misdiagnosis: 50}
