"""The skew-t copula Markov chain of Qu (2020): tabulated quantiles, and BFGS from the outer product of differenced scores."""
from functools import lru_cache

import numpy as np
from protocol import data, report, timed
from scipy.interpolate import CubicHermiteSpline
from scipy.linalg import solve_triangular
from scipy.special import gammaln, ndtri, stdtr, stdtrit
from scipy.stats import rankdata

rows, size = data.shape
below = np.tril_indices(size, -1)
pairs = len(below[0])
nodes, weights = np.polynomial.legendre.leggauss(24)


def log_density(y, matrix, delta, nu):
    lower, d = np.linalg.cholesky(matrix), len(delta)
    z, b = solve_triangular(lower, y.T, lower=True, check_finite=False), np.linalg.solve(lower, delta)
    q = (z * z).sum(0)
    constant = np.log(2) + gammaln((nu + d) / 2) - gammaln(nu / 2) - d / 2 * np.log(np.pi * nu)
    tilt = b @ z * np.sqrt((nu + d) / (nu + q) / (1 - b @ b))
    return constant - np.log(np.diag(lower)).sum() - (nu + d) / 2 * np.log1p(q / nu) + np.log(stdtr(nu + d, tilt))


def fit():
    scores = ndtri(rankdata(data, axis=0) / (rows + 1))

    @lru_cache(maxsize=16)
    def margin(series, delta, nu):
        density = lambda y: log_density(y[:, None], np.eye(1), np.array([delta]), nu)
        s = np.linspace(-1, 1, 96) * np.arcsinh(-stdtrit(nu, 0.5 / (rows + 1)))
        y, top = np.sinh(s), np.arcsin(delta)
        kernel = (1 + y[:, None] ** 2 / (nu * np.cos(top * (nodes + 1) / 2) ** 2)) ** (-nu / 2)
        z = ndtri(stdtr(nu, y) - kernel @ weights * top / (2 * np.pi))
        slope = np.exp(-z * z / 2 - density(y)) / (np.sqrt(2 * np.pi) * np.cosh(s))
        quantiles = np.sinh(CubicHermiteSpline(z, s, slope)(scores[:, series]))
        return quantiles, density(quantiles)

    def terms(x):
        delta, nu, free = np.tanh(x[-1 - size : -1]), np.exp(x[-1]), x[pairs : -1 - size].reshape(size, size)
        g = np.eye(size)
        g[below] = x[:pairs]
        g *= (np.sqrt(1 - delta**2) / np.linalg.norm(g, axis=1))[:, None]
        h = np.linalg.solve(np.linalg.cholesky(np.eye(size) + free @ free.T), free)
        omega, c = np.outer(delta, delta) + g @ g.T, np.outer(delta, delta) + g @ h @ g.T
        y, margins = np.array([margin(j, delta[j], nu) for j in range(size)]).transpose(1, 2, 0)
        one = log_density(y, omega, delta, nu)
        two = log_density(np.hstack([y[:-1], y[1:]]), np.block([[omega, c], [c.T, omega]]), np.tile(delta, 2), nu)
        return np.append(one[0], two - one[:-1]) - margins.sum(1)

    def slopes(x, base):
        return np.array([terms(x + 1e-6 * unit) - base for unit in np.eye(len(x))]) / 1e-6

    lower = np.linalg.cholesky(np.corrcoef(scores.T))
    white = np.linalg.solve(lower, scores.T)
    lagged = white[:, :-1] @ white[:, 1:].T / rows
    x = np.concatenate([(lower / np.diag(lower)[:, None])[below], lagged.ravel(), np.zeros(size), [np.log(6)]])
    here = terms(x)
    by_row = slopes(x, here)
    gradient, inverse = by_row.sum(1), np.linalg.inv(by_row @ by_row.T)
    while gradient @ inverse @ gradient > 1e-5:
        step = inverse @ gradient
        while (there := terms(x + step)).sum() < here.sum() - 1e-9:
            step /= 2
        x, here = x + step, there
        fall = gradient - (gradient := slopes(x, here).sum(1))
        left = np.eye(len(x)) - np.outer(step, fall) / (step @ fall)
        inverse = left @ inverse @ left.T + np.outer(step, step) / (step @ fall)
    return here.sum()


report(*timed(fit))
