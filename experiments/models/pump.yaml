# The flow through a pump. A clog lowers it by half of its noise, and a leak raises it by twice that noise.
name: pump
change: {p: 1/30}
columns: [flow]
before: {law: gaussian, mean: 32, sd: 0.5}
causes:
  - {name: clog, prior: 0.6, after: {mean: 31.75}}
  - {name: leak, prior: 0.4, after: {mean: 33}}
costs: {delay: 1, false_alarm: 60, misdiagnosis: 40}
