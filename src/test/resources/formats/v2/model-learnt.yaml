format_version: 2
name: fitted
change: {p0: 0, p: 0.01}
correction: {tempering: 0.71}
before: {law: gaussian, mean: [0.0212, -0.093], sd: [1.0558, 1.0147]}
causes: [{name: rise, after: {mean: [3.037, -0.0443]}}]
costs: {delay: 1, false_alarm: 1000}
evidence:
  type: blend
  parts:
    - evidence:
        type: tree-votes
        scales:
          centres: [-0.1896357718231955, -0.10465264900672669]
          spreads: [0.9476468504181621, 1.0393211335277386]
        regimes: 2
        usual: [0.20603427, 0.2230734, 0.22273995, 0, 0, 0, 0, 0, 1.0739737, 1.0719118, 0, 0, 0, 0, -0.7096181, 0, -0.10051471, -0.018588256, -0.021918267, 0, 0, 0, 0, 0, 1.2418445, 1.3217725, 0, 0, 0, 0, -0.14368002, 0]
        trees:
          - code: "BwAAALB9MD+gAAAABAAAABv1sT0gAAAA////////AAAEAAAArqVzPlwAAAAGAAAAskGDP0AAAAD///////8AABgAAACGONc/VAAAAP///////wEA////////AAAZAAAA4YiKP3AAAAD///////8BABwAAADINAq+mAAAABwAAAD+W8W+kAAAAP///////wAA////////AQD///////8BAP///////wEA"
          - code: "AwAAABgFvT+0AAAAAwAAANy4Cr4gAAAA////////AAAAAAAAATFHPzQAAAD///////8AAAYAAACk+AM/SAAAAP///////wAADQAAALKjsr5cAAAA////////AAATAAAAnDUFPqwAAAABAAAAzhMNP3wAAAD///////8AAA0AAADoGFo9kAAAAP///////wEABAAAAMIeiz6kAAAA////////AAD///////8BAP///////wEA////////AQA="
          - code: "AwAAANLwpD+gAAAAGAAAAAhE6T+YAAAABwAAAJ6PRT5oAAAAGgAAAEJSy71gAAAAHAAAAExoKz5YAAAADgAAAHzMo71QAAAA////////AAD///////8BAP///////wAA////////AAAcAAAA4qwivpAAAAAaAAAAINbBvIgAAAD///////8BAP///////wAA////////AQD///////8AAP///////wEA"
          - code: "AwAAADDSmj+MAAAADwAAAHZj/rpIAAAACAAAAJI0DD8sAAAA////////AQAYAAAAUsoFQEAAAAD///////8BAP///////wAABAAAAIXX9T1cAAAA////////AAAOAAAASnQkP4QAAAAdAAAAZjHUPXwAAAD///////8AAP///////wEA////////AQD///////8BAA=="
          - code: "BwAAAKKzhT0UAAAA////////AAAZAAAAr+SKPygAAAD///////8BAAcAAAAHtgI/tAAAAAMAAACL2RI/SAAAAP///////wAABAAAAArsiz6sAAAAGgAAANQ+2j2kAAAACQAAAOTSmj90AAAA////////AQAOAAAA7L97vYgAAAD///////8AAAcAAADSe2Q+nAAAAP///////wEA////////AAD///////8AAP///////wEA////////AQA="
          - code: "BwAAAPuR1T6gAAAABAAAAIbJVD5wAAAAAAAAANKZJr4sAAAA////////AAAZAAAAmDSnP2gAAAAAAAAAuiuZP0wAAAD///////8AABoAAADUApO9YAAAAP///////wEA////////AAD///////8AAAEAAACEg00/mAAAABMAAADylVy+kAAAAP///////wAA////////AQD///////8BAP///////wEA"
      weight: 0.3
      memory: 24
    - evidence:
        type: autoregression
        scales:
          centres: [-0.1896357718231955, -0.10465264900672669]
          spreads: [0.9476468504181621, 1.0393211335277386]
        forecast: [[0, 0.2, 0], [0, 0.1, 0.1]]
        shapes:
          - {mean: [0, 0], whitening: [[1], [0.1, 1]], log_scale: 0}
          - {mean: [2.4, 0], whitening: [[0.9], [0, 1]], log_scale: -0.1}
        freedom: 8
        clip: 6
      weight: 0.1
      memory: 6
  lean: 0.05
recorded:
  fitted_to: f1727823
  traces:
    - run: 0
      onset: 15
      cause: 0
      rest: 0
      states: 2
      unit: 1.6318861251255308e-4
      deficits: "AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AADdEAACPhgAAghoAALP4"
    - run: 1
      onset: 14
      cause: 1
      rest: 0
      states: 2
      unit: 1.6318861251255308e-4
      deficits: "AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AADdEAACPhgAAghoVDQAAFQ0AAIIaAACPhgAAs/gAANAuAADQLgAAn54AANAuAACz+AAAs/gAAFKUAABi9AAAn54AAJ+eAACfngAA0C4AAP//AAD//wAA//8AAP//AAD//wAA0C4AAP//AAD//wAA//8AALP4AAD//wAA//8AAP//AAA9mwAAYvQAACtDAABLMwAAbDsAAHaBAAB2gQAAbDsAAGw7AACPhgAAghoAANAuAACz+AAAn54AAJ+eAAAAADEqn54AANAuAACz+AAAWnUAALP4AADQLgAA0C4AANAuAAD//wAA//8AAP//AAD//wAA0C4AAP//AAA="
    - run: 2
      onset: 15
      cause: 0
      rest: 0
      states: 2
      unit: 1.6318861251255308e-4
      deficits: "AAD//wAA//8AAP//AABLMwAA0C4AANAuAACz+AAA//8AAP//AAD//wAA//8AAP//AAD//wAAUpQAANAu"
    - run: 13
      onset: 12
      cause: 1
      rest: 0
      states: 2
      unit: 1.6318861251255308e-4
      deficits: "AAD//wAAYvQAALP4AACz+AAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AAFKUn54AANAuAAD//wAA//8AAP//AAD//wAA//8AANAuAAD//wAA//8AAP//AACz+AAA//8AAP//AAD//wAAPZsAAGL0AAArQwAASzMAAGw7AAB2gQAAdoEAAGw7AABsOwAAj4YAAIIaAADQLgAAs/gAAJ+eAACfngAAAAAxKp+eAADQLgAAs/gAAFp1AACz+AAA0C4AANAuAADQLgAA//8AAP//AAD//wAA//8AANAuAAD//wAAFQ0AABUNAACCGgAAj4YAALP4AADQLgAA0C4AAJ+eAADQLgAAs/gAALP4AABSlAAAYvQAAJ+eAACfngAA"
    - run: 4
      onset: 15
      cause: 0
      rest: 0
      states: 2
      unit: 1.6318861251255308e-4
      deficits: "AAD//wAA//8AAP//AAD//wAA//8AANAuAAD//wAA//8AALP4AACPhgAA//8AANAuAADQLgAAn54AALP4"
    - run: 13
      onset: 13
      cause: 1
      rest: 0
      states: 2
      unit: 1.6318861251255308e-4
      deficits: "AAD//wAA//8AAP//AAD//wAA0C4AAP//AAD//wAAs/gAAJ+eAAD//wAA//8AAP//AACfnj2bAABi9AAAK0MAAEszAABsOwAAdoEAAHaBAABsOwAAbDsAAI+GAACCGgAA0C4AALP4AACfngAAn54AAAAAMSqfngAA0C4AALP4AABadQAAs/gAANAuAADQLgAA0C4AAP//AAD//wAA//8AAP//AADQLgAA//8AABUNAAAVDQAAghoAAI+GAACz+AAA0C4AANAuAACfngAA0C4AALP4AACz+AAAUpQAAGL0AACfngAAn54AAJ+eAADQLgAA//8AAP//AAD//wAA//8AAP//AADQLgAA//8AAP//AAD//wAAs/gAAP//AAD//wAA//8AAA=="
    - run: 6
      onset: 15
      cause: 0
      rest: 0
      states: 2
      unit: 1.6318861251255308e-4
      deficits: "AACz+AAAn54AANAuAADQLgAA0C4AAP//AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AAP//"
    - run: 13
      onset: 12
      cause: 1
      rest: 0
      states: 2
      unit: 1.6318861251255308e-4
      deficits: "AAD//wAA0C4AAP//AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AAP//AAAxKp+eAADQLgAAs/gAAFp1AACz+AAA0C4AANAuAADQLgAA//8AAP//AAD//wAA//8AANAuAAD//wAAFQ0AABUNAACCGgAAj4YAALP4AADQLgAA0C4AAJ+eAADQLgAAs/gAALP4AABSlAAAYvQAAJ+eAACfngAAn54AANAuAAD//wAA//8AAP//AAD//wAA//8AANAuAAD//wAA//8AAP//AACz+AAA//8AAP//AAD//wAAPZsAAGL0AAArQwAASzMAAGw7AAB2gQAAdoEAAGw7AABsOwAAj4YAAIIaAADQLgAAs/gAAJ+eAACfngAA"
    - run: 8
      onset: 29
      cause: 0
      rest: 0
      states: 2
      unit: 1.6318861251255308e-4
      deficits: "AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AADdEAACPhgAAghoAAJ+eAAAKdQAAWnUAALP4AACz+AAA0C4AAJ+eAADQLgAAn54AAI+GAACfngAA//8AAJ+eAACz+AAA0C4="
    - run: 9
      onset: 27
      cause: 0
      rest: 0
      states: 2
      unit: 1.6318861251255308e-4
      deficits: "AAD//wAAYvQAALP4AACz+AAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AAFKUAAArQwAA0C4AAP//AADQLgAA//8AAP//AAD//wAA//8AAP//AAAKdQAAs/glhgAAAACCGgAAPZsAAIIa"
    - run: 10
      onset: 28
      cause: 0
      rest: 0
      states: 2
      unit: 1.6318861251255308e-4
      deficits: "AAD//wAA//8AAP//AAD//wAA0C4AAP//AAD//wAAs/gAAJ+eAAD//wAA//8AAP//AACfngAAs/gAALP4AACz+AAA0C4AAHaBAACfngAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AANAuAADQLg=="
    - run: 11
      onset: 27
      cause: 0
      rest: 0
      states: 2
      unit: 1.6318861251255308e-4
      deficits: "AAD//wAA0C4AAP//AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AAP//AAD//wAA//8AALP4AAD//wAA//8AAP//"
  normal_rows: 60
  doubt: 0.69
  unseen: 0.025
  familiarity:
    columns:
      - step: 1.0790383210825838
        floor: -16.140909676058296
        ceiling: 19.534453773474446
        repeats: 16
        partner: 0
        slope: 0
      - step: 1.1202318509761722
        floor: -12.485116404672887
        ceiling: 12.42232571147859
        repeats: 16
        partner: 1
        slope: 0
    low: [-0.2727102288758531, -0.47808835784255765, -0.2727102288758531, -0.154862096852043, -0.5182351574080528, -0.154862096852043]
    high: [3.239789776533467, 0.2347844840276711, 3.239789776533467, 0.19232821768122632, 0.16627434763015167, 0.19232821768122632]
    tolerance: [18.206135367256934, 1.2824131338834823, 18.206135367256934, 1.2826672529088037, 1, 1.2826672529088037]
    examples: BJMEJnomHgMeG6Yb
    reach: 1.4092076402063458
