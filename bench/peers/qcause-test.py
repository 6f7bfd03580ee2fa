"""The test of Jeong, Härdle and Song (2012) with shifts of the cause, from full kernel matrices."""
import numpy as np
from protocol import data, report, timed

SHIFTS, QUANTILES = 499, np.arange(1, 20) / 20
response, rows = data[1:, 1], len(data) - 1


def scaled(values):
    return values / min(values.std(ddof=1), np.subtract(*np.percentile(values, [75, 25])) / 1.349)


def distances(values):
    squares = np.subtract.outer(values, values) ** 2
    np.fill_diagonal(squares, np.inf)
    return squares


cause, own = scaled(data[:-1, 0]), scaled(data[:-1, 1])
bandwidth = 1.5 * rows ** (-1 / 6)


def prepare():
    squares = distances(own)
    weights = np.exp((squares.min(axis=1, keepdims=True) - squares) / (2 * rows ** (-2 / 3)))
    levels = (weights * np.greater.outer(response, response)).sum(axis=1) / weights.sum(axis=1)
    return squares, (levels[:, None] < QUANTILES - 1e-12) - QUANTILES


setup_seconds, (own_squares, errors) = timed(prepare)
residuals = cause - np.polyval(np.polyfit(own, cause, 1), own)


def curve(shift):
    shifted = cause - residuals + np.roll(residuals, -shift)
    kernel = np.subtract.outer(shifted, shifted)
    kernel *= kernel
    kernel += own_squares
    kernel *= -0.5 / bandwidth**2
    np.exp(kernel, out=kernel)
    scale = np.sqrt(rows / (rows - 1) / (2 * np.vdot(kernel, kernel)))
    return scale * ((kernel @ errors) * errors).sum(axis=0) / (QUANTILES * (1 - QUANTILES))


seconds, _ = timed(lambda: curve(rows // 2))
report(setup_seconds + (SHIFTS + 1) * seconds, curve(0), "scaled from one shift")
