# yaml-language-server: $schema=manifest.schema.json
#
# Run `shortfall report`, and open reports/example/report.html.
# Then change something and run it again: only what is new is simulated.
# `shortfall list` shows every distribution and estimator, with its parameters.

title: Which estimator of Expected Shortfall suits heavy-tailed returns?
description: |
  Three estimators of the 97.5% ES, on one, two and four years of daily returns.
  A Student t with 4 degrees of freedom has tails like those of a stock index.

kind: accuracy          # or coverage, goodness-of-fit, efficiency, density
seed: 1
replications: 10_000
tail: lower             # the data are returns; upper if they are losses

grid:                   # every combination is simulated
  distribution:
    - normal
    - student-t(df=[4, 8])
    # Your own data, relative to this file:
    # - empirical(file="prices.csv", as=prices)
  n: [250, 500, 1000]
  level: 0.975

methods:                # label: spec
  Historical: historical
  Normal fit: normal
  EVT: evt
baseline: Historical    # the others are compared with it on the same samples

presets:                # shortfall report --preset NAME
  quick: { replications: 1000 }
  full: { replications: 1_000_000 }
