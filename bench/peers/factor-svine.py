"""The objective of Han and Li for a Gaussian M-vine. As in our search, a trial recomputes only the column it moves."""
import numpy as np
from protocol import data, given, report, timed
from scipy.special import ndtri

FACTORS, LAGS, LIMIT = 6, 5, -ndtri(1e-10)
trials, angles = given[0], np.reshape(given[1:], (FACTORS, FACTORS - 1))
rows = len(data)
scores = ndtri(np.arange(1, rows + 1) / (rows + 1))


def components():
    centred = data - data.mean(0)
    factors = centred @ np.linalg.eigh(centred.T @ centred)[1][:, : -FACTORS - 1 : -1]
    return factors * np.sign(factors[0]) / factors.std(0)


def margin(values):
    width = values.std(ddof=1) * rows**-0.25
    points = values / (width * np.sqrt(2))
    kernels = np.exp(-np.square(points[:, None] - points))
    np.fill_diagonal(kernels, 0)
    ranked = np.empty(rows)
    ranked[values.argsort()] = scores
    return ranked, np.log(kernels.sum(1) / ((rows - 1) * width * np.sqrt(2 * np.pi))).sum()


def edge(x, y):
    count = len(x)
    product, squares = float(x @ y) / count, float(x @ x + y @ y) / count
    rho = 2 * product / squares
    for _ in range(4):
        rho -= (((rho - product) * rho + squares - 1) * rho - product) / ((3 * rho - 2 * product) * rho + squares - 1)
    rest = 1 - rho * rho
    value = -count * (np.log(rest) + (rho * rho * squares - 2 * rho * product) / rest) / 2
    return value, *(np.clip((a - rho * b) / rest**0.5, -LIMIT, LIMIT) for a, b in ((x, y), (y, x)))


def vine(margins):
    """Factor j's partners are j - 1, ..., 0 on its own row, then 0, 1, ... on each earlier row."""
    forward, backward, total = list(margins), list(margins), 0
    for tree in range(1, FACTORS * (LAGS + 1)):
        below, behind = list(forward), list(backward)
        for factor in range(max(0, tree - FACTORS * LAGS), FACTORS):
            if factor > 0:
                partner = behind[factor - 1]
            else:
                # Yesterday's factor, given those before it and the rows since.
                lag, other = divmod(tree - 1, FACTORS)
                partner = (behind[-1] if lag else below[other])[: rows - lag - 1]
            count = min(len(below[factor]), len(partner))
            value, forward[factor], backward[factor] = edge(below[factor][-count:], partner[-count:])
            total += value
    return total


pca_seconds, factors = timed(components)
rotation = (np.column_stack([np.sin(angles), np.ones(FACTORS)]) * np.cumprod(np.column_stack([np.ones(FACTORS), np.cos(angles)]), 1)).T
known = [margin(factors @ column) for column in rotation.T]


def trial():
    margins, entropies = zip(margin(factors @ rotation[:, 0]), *known[1:])
    return rows * np.linalg.slogdet(rotation)[1] + sum(entropies) + vine(margins)


seconds, objective = timed(trial)
report(pca_seconds + trials * seconds, [objective], f"scaled from one objective value to our {trials:,.0f}")
