# The small study that spark-cluster runs in three ways.
format_version: 1
name: Threads and Spark
models:
  - models/fig5.yaml
  - models/dice-10.yaml
methods:
  - threshold
  - {method: regression, certify: 0.05}
  - {method: backward, horizon: 60}
  - cusum
paths: 5000
test_paths: 10000
