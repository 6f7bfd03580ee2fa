"""How a peer talks to the benchmark: two CSV files come in as arguments, and one line of JSON goes out."""
import json
import sys
import time

import numpy as np

data = np.loadtxt(sys.argv[1], delimiter=",", ndmin=2)
given = [float(word) for word in open(sys.argv[2]).read().split()]


def timed(work):
    """The median seconds of several runs after a warm-up, and the result. A slow run is repeated less."""
    times = []
    while len(times) < 2 or (len(times) < 200 and sum(times) < 2):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return float(np.median(times[1:])), result


def report(seconds, answer, scaled=""):
    """`scaled` says what was timed, if the seconds are scaled up from part of the job."""
    print(json.dumps({"seconds": seconds, "answer": np.ravel(answer).tolist(), "scaled": scaled}))
