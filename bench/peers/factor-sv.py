"""The sampler of Kreuzer and Czado (2018) with Gaussian links. All the margins move at once, as rows of one array."""
import time

import numpy as np
from protocol import data, report
from scipy.signal import lfilter

CHAINS, ITERATIONS, TIMED, BURN_IN = 2, 2000, 800, 250
A, B = 5, 1.5
returns = np.ascontiguousarray((data / data.std(axis=0)).T)
count, rows = returns.shape
random = np.random.default_rng(1)


def recurse(values, phi):
    return np.array([lfilter([1], [1, -persistence], row) for row, persistence in zip(values, phi[:, 0])])


def volatility_of(position):
    mu, phi, sigma = position[:, :1], np.tanh(position[:, 1:2]), np.exp(position[:, 2:3])
    steps = sigma * position[:, 3:]
    steps[:, :1] /= np.sqrt(1 - phi**2)
    deviations = recurse(steps, phi)
    return mu, phi, sigma, deviations, returns * np.exp(-(mu + deviations) / 2)


def margins(position, with_value, theta, factor):
    mu, phi, sigma, deviations, shocks = volatility_of(position)
    rest, unexplained = shocks - theta * factor, 1 - theta**2
    slopes = (shocks * rest / unexplained - 1) / 2
    adjoints = recurse(slopes[:, ::-1], phi)[:, ::-1]
    gradient = np.empty_like(position)
    gradient[:, 3:] = sigma * adjoints - position[:, 3:]
    mu, phi, sigma = mu[:, 0], phi[:, 0], sigma[:, 0]
    gradient[:, 3] = sigma * adjoints[:, 0] / np.sqrt(1 - phi**2) - position[:, 3]
    gradient[:, 0] = slopes.sum(axis=1) - mu / 100
    later = (1 - phi**2) * np.einsum("jt,jt->j", adjoints[:, 1:], deviations[:, :-1])
    gradient[:, 1] = later + phi * adjoints[:, 0] * deviations[:, 0] + A * (1 - phi) - B * (1 + phi)
    gradient[:, 2] = np.einsum("jt,jt->j", slopes, deviations) + 1 - sigma**2
    if not with_value:
        return None, gradient
    prior = A * np.log1p(phi) + B * np.log1p(-phi) + np.log(sigma) - sigma**2 / 2 - mu**2 / 200
    return prior - ((rest**2 / unexplained + deviations + position[:, 3:] ** 2).sum(axis=1) + rows * mu) / 2, gradient


def copula(position, _, shocks, squares):
    tau, factor = 1 / (1 + np.exp(-position[0, :count])), position[0, count:]
    theta = np.sin(np.pi * tau / 2)
    unexplained, products, own = 1 - theta**2, shocks @ factor, factor @ factor
    slope = rows * theta / unexplained + ((1 + theta**2) * products - theta * (squares + own)) / unexplained**2
    by_tau = slope * np.pi / 2 * np.sqrt(unexplained) * tau * (1 - tau) + 1 - 2 * tau
    by_factor = (theta / unexplained) @ shocks - (1 + (theta**2 / unexplained).sum()) * factor
    links = rows * np.log(unexplained) + (theta**2 * (squares + own) - 2 * theta * products) / unexplained
    return (np.log(tau * (1 - tau)) - links / 2).sum() - own / 2, np.concatenate([by_tau, by_factor])[None]


def transition(target, position, scales, longest, tuning, *given):
    step = longest[:, None] * random.random((len(position), 1)) * scales
    momentum, moved = random.standard_normal(position.shape), position.copy()
    value, gradient = target(moved, True, *given)
    before = value - (momentum**2).sum(axis=1) / 2
    steps = random.integers(1, 41)
    for taken in range(1, steps + 1):
        momentum += (step / 2 if taken == 1 else step) * gradient
        moved += step * momentum
        value, gradient = target(moved, taken == steps, *given)
    momentum += step / 2 * gradient
    chance = np.nan_to_num(np.exp(np.minimum(0, value - (momentum**2).sum(axis=1) / 2 - before)))
    accepted = random.random(len(position)) < chance
    position[accepted] = moved[accepted]
    longest *= np.exp((chance - 0.8) * tuning)


volatilities = np.hstack([np.tile([0, np.arctanh(0.8), np.log(0.25)], (count, 1)), np.zeros((count, rows))])
ties = np.concatenate([np.zeros(count), returns.mean(axis=0) / returns.mean(axis=0).std()])[None]
margin_scales = np.sqrt(np.concatenate([[4 / rows, 0.04, 0.03], np.ones(rows)]))
copula_scales = np.concatenate([np.full(count, rows**-0.5), np.full(rows, 0.4)])
margin_steps, copula_step, taus = np.full(count, 0.2), np.full(1, 0.2), []
start = time.perf_counter()
with np.errstate(all="ignore"):
    for iteration in range(TIMED):
        tuning = (iteration < BURN_IN) / np.sqrt(iteration + 10)
        taus.append(1 / (1 + np.exp(-ties[0, :count])))
        theta = np.sin(np.pi * taus[-1] / 2)[:, None]
        transition(margins, volatilities, margin_scales, margin_steps, tuning, theta, ties[0, count:])
        shocks = volatility_of(volatilities)[-1]
        transition(copula, ties, copula_scales, copula_step, tuning, shocks, (shocks**2).sum(axis=1))
report(
    (time.perf_counter() - start) * CHAINS * ITERATIONS / TIMED,
    np.mean(taus[BURN_IN:], axis=0),
    f"scaled from one chain of {TIMED} iterations",
)
