"""A t copula by maximum pseudo-likelihood: L-BFGS-B over the correlations and log nu, from Kendall's tau."""
from functools import lru_cache

import numpy as np
from protocol import data, report, timed
from scipy import optimize, stats

rows, count = data.shape
upper = np.triu_indices(count, 1)


def correlations(free):
    """The rows of a unit triangle, scaled to length 1, give a valid matrix for any numbers."""
    factor = np.eye(count)
    factor.T[upper] = free
    factor /= np.linalg.norm(factor, axis=1, keepdims=True)
    return factor @ factor.T


def fit():
    points = stats.rankdata(data, axis=0) / (rows + 1)

    # Most trial points differ from the last in a correlation only, and can keep its quantiles.
    @lru_cache(maxsize=4)
    def margins(nu):
        scores = stats.t.ppf(points, nu)
        return scores, stats.t.logpdf(scores, nu).sum()

    def loss(free):
        nu = np.exp(free[-1])
        scores, marginal = margins(nu)
        return (marginal - stats.multivariate_t(shape=correlations(free[:-1]), df=nu).logpdf(scores).sum()) / rows

    start = np.eye(count)
    for first, second in zip(*upper):
        tau = stats.kendalltau(points[:, first], points[:, second])[0]
        start[first, second] = start[second, first] = np.sin(np.pi * tau / 2)
    factor = np.linalg.cholesky(start)
    free = np.append((factor / np.diag(factor)[:, None]).T[upper], np.log(8))
    free = optimize.minimize(loss, free, method="L-BFGS-B", options={"ftol": 1e-11, "eps": 1e-6}).x
    return np.append(correlations(free[:-1])[upper], np.exp(free[-1]))


report(*timed(fit))
