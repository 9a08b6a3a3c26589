# Twelve causes that differ in mean and in spread.
name: gaussians-12
change: {p: 0.02}
before: {law: gaussian, mean: 0, sd: 1}
causes:
  - {name: c1, after: {mean: -1.5, sd: 0.5}}
  - {name: c2, after: {mean: -1.5, sd: 1}}
  - {name: c3, after: {mean: -1.5, sd: 2}}
  - {name: c4, after: {mean: -0.7, sd: 0.5}}
  - {name: c5, after: {mean: -0.7, sd: 1}}
  - {name: c6, after: {mean: -0.7, sd: 2}}
  - {name: c7, after: {mean: 0.7, sd: 0.5}}
  - {name: c8, after: {mean: 0.7, sd: 1}}
  - {name: c9, after: {mean: 0.7, sd: 2}}
  - {name: c10, after: {mean: 1.5, sd: 0.5}}
  - {name: c11, after: {mean: 1.5, sd: 1}}
  - {name: c12, after: {mean: 1.5, sd: 2}}
costs: {delay: 1, false_alarm: 100, misdiagnosis: 50}
