from protocol import data, report, timed
from statsmodels.tsa.regime_switching.markov_regression import MarkovRegression

# One start, and no standard errors.
seconds, fit = timed(lambda: MarkovRegression(data[:, 0], 2, switching_variance=True).fit(cov_type="none"))
report(seconds, fit.llf)
