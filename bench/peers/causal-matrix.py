"""The implied causality measures of Dufour and Taamouti (2010) for every pair, with a fixed-design wild bootstrap."""
import numpy as np
from protocol import data, report, timed
from scipy.linalg import solve_discrete_are

LAGS, HORIZONS, DRAWS, TIMED = 16, 40, 999, 20
rows, count = len(data) - LAGS, data.shape[1]
design = np.column_stack([np.ones(rows)] + [data[LAGS - lag : -lag] for lag in range(1, LAGS + 1)])
projector = np.linalg.pinv(design)
random = np.random.default_rng(1)


def gains(loadings, hidden, errors):
    return np.log1p(((loadings @ hidden) * loadings).sum(axis=2) / errors).T


def measures(responses):
    """Per cause: the forecasts' loadings on its past, the covariance of that past, and the forecast error variances."""
    coefficients = projector @ responses
    residuals = responses - design @ coefficients
    slopes, covariance = coefficients[1:].T, residuals.T @ residuals / rows
    forecasts = np.zeros((HORIZONS + 1, count, count * LAGS))
    forecasts[0, :, :count] = np.eye(count)
    for step in range(HORIZONS):
        forecasts[step + 1] = forecasts[step, :, :count] @ slopes
        forecasts[step + 1, :, :-count] += forecasts[step, :, count:]
    impulses = forecasts[:-1, :, :count]
    errors = np.cumsum(((impulses @ covariance) * impulses).sum(axis=2), axis=0)
    parts = []
    for cause in range(count):
        seen = np.delete(np.arange(count), cause)
        transition, first = np.eye(LAGS, k=-1), np.eye(LAGS, 1)
        transition[0] = slopes[cause, cause::count]
        hidden = solve_discrete_are(
            transition.T,
            slopes[seen, cause::count].T,
            covariance[cause, cause] * first @ first.T,
            covariance[np.ix_(seen, seen)],
            s=first * covariance[cause, seen],
        )
        parts.append((forecasts[1:, seen, cause::count], hidden, errors[:, seen]))
    return parts


estimate = measures(data[LAGS:])
fitted = design @ projector @ data[LAGS:]
scaled = (data[LAGS:] - fitted) / np.sqrt(1 - (design * projector.T).sum(axis=1, keepdims=True))


def draw():
    drawn = measures(fitted + scaled * random.choice([-1, 1], (rows, 1)))
    return [(gains(*part), gains(part[0] - own[0], *part[1:])) for part, own in zip(drawn, estimate)]


seconds, _ = timed(lambda: [draw() for _ in range(TIMED)])
report(seconds * DRAWS / TIMED, [gains(*part) for part in estimate], f"scaled from {TIMED} draws")
