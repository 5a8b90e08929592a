import sys
import timeit

import numpy as np
from scipy.integrate import odeint

import forager

model = forager.read_model(sys.argv[1])


def rates(y, t, K):
    eaten = y[0] / (0.3 + y[0]) * y[1]
    return y[0] * (1 - y[0] / K) - eaten, 0.5 * eaten - 0.2 * y[1]


runs = {
    "Python, Forager": lambda K: model.set(K=K).simulate(until=200, step=1),
    "Python, SciPy": lambda K: odeint(rates, [0.5, 0.2], np.arange(201), (K,), rtol=1e-8, atol=1e-14),
    "Python, a call with next to no work": lambda K: model.set(K=K).simulate(until=1e-6, step=1e-6),
}
for name, run in runs.items():
    seconds = timeit.repeat(lambda: [run(K) for K in np.linspace(0.5, 1.5, 100)], number=1, repeat=7)
    print(f"{name}: first {seconds[0]:.3f} s, best {min(seconds):.3f} s")
