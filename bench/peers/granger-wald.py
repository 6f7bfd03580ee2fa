from protocol import data, report, timed
from statsmodels.tsa.stattools import grangercausalitytests

# statsmodels takes the effect first. A list of lags tests that lag alone.
seconds, tests = timed(lambda: grangercausalitytests(data[:, ::-1], [4], verbose=False))
report(seconds, tests[4][0]["ssr_ftest"][0])
