# A pump whose faults come and go. experiments/recordings/make-logs draws the manual's logs from it.
name: pump-episodes
change: {p: 1/400}
columns: [flow, pressure, vibration]
before: {law: gaussian, mean: [32, 4, 3], sd: [0.5, 0.1, 0.2]}
causes:
  - {name: clog, ends: 1/150, after: {mean: {flow: 30.5}}}
  - {name: bearing, ends: 1/150, after: {mean: {vibration: 3.7}}}
costs: {delay: 1, false_alarm: 150, misdiagnosis: 150, alarm: 15}
