"""Hong and Lee's M with the Daniell kernel: pivoted Cholesky, principal components, then every lag by FFT."""
import numpy as np
from protocol import data, report, timed
from scipy.fft import irfft, next_fast_len, rfft


def features_of(values):
    left = np.ones(len(values))
    factor = np.empty((300, len(values)))
    pivot, rank = np.argmin(np.abs(values)), 0
    while left.mean() > 1e-6:
        column = np.exp(-((values - values[pivot]) ** 2) / 2) - factor[:rank, pivot] @ factor[:rank]
        factor[rank] = column / np.sqrt(left[pivot])
        left -= factor[rank] ** 2
        pivot, rank = np.argmax(left), rank + 1
    centred = factor[:rank] - factor[:rank].mean(axis=1, keepdims=True)
    variances, directions = np.linalg.eigh(centred @ centred.T)
    return directions[:, variances > 1e-5 * variances.sum()].T @ centred


def profile_of(features):
    rows = features.shape[1]
    counts = np.arange(rows, 0, -1)
    later = np.cumsum(features[:, ::-1], axis=1)[:, ::-1] / counts
    earlier = np.cumsum(features, axis=1)[:, ::-1] / counts
    size = next_fast_len(2 * rows - 1, real=True)
    spectra = rfft(features, size)
    squares, traces = np.zeros(rows), np.zeros(rows)
    for first in range(len(features)):
        sums = irfft(spectra[first] * spectra[: first + 1].conj(), size)
        forward = sums[:, :rows] / counts - later[first] * earlier[: first + 1]
        backward = np.hstack([sums[:first, :1], sums[:first, :-rows:-1]]) / counts - later[:first] * earlier[first]
        squares += np.einsum("ij,ij->j", forward, forward) + np.einsum("ij,ij->j", backward, backward)
        traces += forward[first]
    return squares, traces


def statistic(values):
    rows = len(values)
    squares, traces = profile_of(features_of((values - values.mean()) / values.std()))
    lags = np.arange(1.0, rows)
    pilot = 2 * (rows - lags) * np.maximum(1 - lags / 10, 0) ** 2
    ratio = (pilot * lags**4) @ squares[1:] / (rows * traces[0] ** 2 + pilot @ traces[1:] ** 2)
    weights = np.sinc(lags / max(2, (4 * (np.pi**2 / 6) ** 2 * rows * ratio) ** 0.2)) ** 2
    excess = weights @ ((rows - lags) * squares[1:] - traces[0] ** 2)
    return excess / (squares[0] * np.sqrt(2 * np.sum(weights[:-1] ** 2)))


report(*timed(lambda: statistic(data[:, 0])))
