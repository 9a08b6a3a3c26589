# Two components in suspended animation, each with a flickering warning light: which of them failed?
name: suspended-which
components: {failure: [0.05, 0.1], diagnose: which}
columns: [pump, valve]
before: {law: bernoulli, probability: 0.1}
causes:
  - {name: pump, after: {probability: {pump: 0.6}}}
  - {name: valve, after: {probability: {valve: 0.6}}}
  - {name: both, after: {probability: 0.6}}
costs: {delay: 1, false_alarm: 100, misdiagnosis: 50}
