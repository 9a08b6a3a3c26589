# The flow through a pump. A clog lowers it and a leak raises it, each by less than its noise.
name: pump
change: {p: 1/30}
columns: [flow]
before: {law: gaussian, mean: 32, sd: 0.5}
causes:
  - {name: clog, prior: 0.7, after: {mean: 31.7}}
  - {name: leak, prior: 0.3, after: {mean: 32.3}}
costs: {delay: 1, false_alarm: 60, misdiagnosis: 40}
