format_version: 1
name: The paper's figures
description: >
  Figures 2 to 6 of Dayanik, Goulding and Poor, "Bayesian sequential change diagnosis", from the grid's solution of
  their seven examples. The paper prints no risks; here are those of each optimal rule and of the best threshold on h.
models:
  - ../models/fig2a.yaml
  - ../models/fig2b.yaml
  - ../models/fig3a.yaml
  - ../models/fig3b.yaml
  - ../models/fig4a.yaml
  - ../models/fig4b.yaml
  - ../models/fig5.yaml
methods: [grid, threshold]
test_paths: 400000
paper_figures: true
figures:
  - {x: model, y: difference_percent}
