# Two components in suspended animation, a sensor on each: which of them failed?
name: suspended-which
components: {failure: [0.05, 0.1], diagnose: which}
columns: [pump, valve]
before: {law: gaussian, mean: 0, sd: 1}
causes:
  - {name: pump, after: {mean: {pump: 1}}}
  - {name: valve, after: {mean: {valve: 1}}}
  - {name: both, after: {mean: 1}}
costs: {delay: 1, false_alarm: 100, misdiagnosis: 50}
