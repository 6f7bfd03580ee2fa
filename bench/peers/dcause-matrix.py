"""Candelon and Tokpavi (2016) for every ordered pair: AR(1)-GARCH(1,1) filters, then one matrix product per lag."""
import numpy as np
from protocol import data, report, timed
from scipy.optimize import minimize
from scipy.signal import lfilter
from scipy.stats import norm

REGIONS = [np.arange(2, 9) / 10, [0, 0.01, 0.05, 0.1], [0.9, 0.95, 0.99, 1]]


def filtered(parameters, returns):
    constant, ar, omega, alpha, beta = parameters
    shocks = np.concatenate([[0], returns[1:] - constant - ar * returns[:-1]])
    squares = shocks**2
    driving = omega + np.concatenate([[(alpha + beta) * squares.mean()], alpha * squares[:-1]])
    return shocks, lfilter([1], [1, -beta], driving)


def misfit(parameters, returns):
    shocks, variances = filtered(parameters, returns)
    return np.mean(np.log(variances) + shocks**2 / variances)


def ranks(returns):
    returns = returns / returns.std()
    bounds = [(None, None), (None, None), (1e-8, None), (0, None), (0, 1)]
    fit = minimize(misfit, [0, 0, 0.05, 0.08, 0.87], (returns,), "SLSQP", bounds=bounds, tol=1e-13)
    shocks, variances = filtered(fit.x, returns)
    return (shocks / np.sqrt(variances))[1:].argsort().argsort()


def p_values(ranked, levels):
    rows, series = ranked.shape
    size = len(levels)
    labels = np.searchsorted(np.ceil(np.multiply(levels, rows) - 1e-9), ranked, side="right") % size
    dummies = np.eye(size)[labels].reshape(rows, -1)
    shares = dummies.mean(axis=0)
    scaled = (dummies - shares) / np.sqrt(shares)
    lags = np.arange(1, rows)
    weights = np.sinc(lags / round(1.5 * rows**0.3)) ** 2
    total = sum(weight * (scaled[:-lag].T @ scaled[lag:]) ** 2 for lag, weight in zip(lags, weights))
    weighted = total.reshape(series, size, series, size).sum(axis=(1, 3)) / rows
    centre = (1 - lags / rows) @ weights
    variance = 2 * ((1 - lags / rows) * (1 - (lags + 1) / rows)) @ weights**2
    df = (size - 1) ** 2
    return norm.sf((weighted - df * centre) / np.sqrt(df * variance))[~np.eye(series, dtype=bool)]


def matrices():
    ranked = np.column_stack([ranks(returns) for returns in data.T])
    return [p_values(ranked, levels) for levels in REGIONS]


report(*timed(matrices))
