format_version: 2
name: crack
missing: [Bad]
states:
  - {name: good, law: {law: categorical, probabilities: [0.25, 0.5, 0.25]}, to: {small: 0.02}}
  - {name: small, cause: crack, law: {probabilities: [0.5, 0.25, 0.25]}, to: {large: 0.1}}
  - {name: large, cause: crack, delay: 4, law: {probabilities: [0.75, 0.125, 0.125]}}
costs: {delay: 1, false_alarm: 50}
