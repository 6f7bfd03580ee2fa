"""The lag-augmented Wald test of Shi, Hurn and Phillips (2020), by a fresh QR factorisation of each window."""
import numpy as np
from protocol import data, given, report, timed

LAGS, EXTRA, WINDOW, CONTROL, DRAWS = 2, 1, 72, 12, 499
robust = given[0] == 1
rows, depth = len(data), LAGS + EXTRA

lagged = {(lag, series): data[depth - lag : rows - lag, series] for lag in range(1, depth + 1) for series in range(4)}
tested = [lagged.pop((lag, 0)) for lag in range(1, LAGS + 1)]
design = np.column_stack([np.ones(rows - depth), np.arange(rows - depth), *lagged.values(), *tested, data[depth:, 1]])


def wald(start, end):
    window = design[start : end - depth]
    if not robust:
        last = np.linalg.qr(window, mode="r")[-1 - LAGS :, -1]
        return len(window) * (last[:-1] @ last[:-1]) / last[-1] ** 2
    q, r = np.linalg.qr(window)
    scores = q[:, -1 - LAGS : -1] * (q[:, -1:] * r[-1, -1])
    projection = r[-1 - LAGS : -1, -1]
    return projection @ np.linalg.solve(scores.T @ scores, projection)


windows = [(start, end) for end in range(WINDOW, rows + 1) for start in range(end - WINDOW + 1)]
of_a_draw = [(start, end) for start, end in windows if end < WINDOW + CONTROL]
STEP = 50
sample_seconds, _ = timed(lambda: [wald(*window) for window in windows[::STEP]])
draw_seconds, _ = timed(lambda: [wald(*window) for window in of_a_draw])
report(
    STEP * sample_seconds + DRAWS * draw_seconds,
    [wald(end - WINDOW, end) for end in range(WINDOW, rows + 1)],
    f"scaled from every {STEP}th window and one draw",
)
