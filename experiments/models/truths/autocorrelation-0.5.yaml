name: autocorrelation-0.5
change: {p: 0.02}
# The laws are those of the residuals. The readings have sd 1, and their mean moves by 1 in the end.
correction: {autoregression: {centre: [0], coefficients: [[0.5]]}}
before: {law: gaussian, mean: 0, sd: 0.866}
causes:
  - {name: up, after: {mean: 0.5}}
  - {name: down, after: {mean: -0.5}}
costs: {delay: 1, false_alarm: 100, misdiagnosis: 50}
