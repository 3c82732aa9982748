"""Writes reference.json: what statsmodels and SciPy make of the runs that analysis_test.go makes up.

    python3 reference.py > reference.json
"""
import itertools
import json
import math

import numpy as np
import pandas as pd
import statsmodels.formula.api as smf
from scipy import stats
from statsmodels.stats.anova import anova_lm
from statsmodels.stats.weightstats import ttost_ind


def frame(replications):
    cells = itertools.product([1, 2, 6], [10, 20], [1, 2, 3, 4], range(replications))
    return pd.DataFrame(
        dict(a=a, b=b, c=c, y=0.3 * a - 0.02 * b * c + 0.002 * a * b * c + (1 + a / 4) * math.sin(n * n))
        for n, (a, b, c, _) in enumerate(cells, 1))


def anova(data, formula):
    table = anova_lm(smf.ols(formula, data).fit(), typ=2).fillna(0)
    names = ["C(a)", "C(b)", "C(c)", "C(a):C(b)", "C(a):C(c)", "C(b):C(c)", "C(a):C(b):C(c)", "Residual"]
    return [[table.df[n], table.sum_sq[n], table.F[n], table["PR(>F)"][n], table.sum_sq[n] / table.sum_sq.sum()]
            for n in names if n in table.index]


full, single = frame(5), frame(1)
# HC2 on the model of cell means is the variance that allows each cell its own scatter.
cells = smf.ols("y ~ 0 + C(a):C(b):C(c)", full).fit(cov_type="HC2")
mean = cells.t_test(np.full(24, 1 / 24))
first, second = full.y[:5], full.y[5:10]
print(json.dumps({
    "full": anova(full, "y ~ C(a) * C(b) * C(c)"),
    "single": anova(single, "y ~ (C(a) + C(b) + C(c)) ** 2"),
    "mean": [mean.effect[0], mean.sd[0][0]],
    "slope": stats.linregress(full.a, full.y).slope,
    "cell": list(stats.ttest_1samp(first, 0).confidence_interval()),
    "welch": stats.ttest_ind(second, first, equal_var=False).pvalue,
    "equivalence": ttost_ind(second, first, -2, 2, usevar="unequal")[0],
}))
