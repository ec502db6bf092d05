title: Testing whether data are Student t
description: |
  Draft
kind: goodness-of-fit
seed: 1
replications: 100_000
model: student-t(min-df=1,max-df=90)
alternatives: [laplace, normal]
grid:
  distribution: student-t(df=[3, 6, 12, 90])
  n: [30, 60, 100, 1000]
  significance: [0.01, 0.05, 0.1]
methods:
  kd: kolmogorov
  ad: anderson-darling-sup
  A²: anderson-darling
published: published/goodness-of-fit.csv
presets:
  quick: { replications: 2000 }
  full: { replications: 1_000_000 }
