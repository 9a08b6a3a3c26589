# One cause, which comes after two stages of ageing that nothing shows, and then grows dear.
name: ageing
states:
  - {name: new, law: {law: gaussian, mean: 0, sd: 1}, to: {old: 0.05}}
  - {name: old, to: {rough: 0.05}}
  - {name: rough, cause: bearing, delay: 0.5, law: {mean: 0.5}, to: {seized: 0.04}}
  - {name: seized, cause: bearing, delay: 10, law: {mean: 1.2}}
costs: {delay: 1, false_alarm: 100}
