"""Values that need a limit cycle: an invasion rate, and the first doubling in a food chain."""

import numpy as np
from confirm import confirm
from scipy.integrate import solve_ivp
from scipy.optimize import fsolve

EXACT = {"method": "DOP853", "rtol": 1e-12, "atol": 1e-14}


def resident(t, y):
    """Rosenzweig and MacArthur's pair, with the integral of a linear rival's growth."""
    food, eater, _ = y
    intake = food / (1 + food)
    return [food * (1 - food / 6) - intake * eater, (intake - 0.5) * eater, 0.2 * food - 0.3]


def rising(t, y):
    return y[0] - 1


rising.direction = 1
run = solve_ivp(resident, (0, 1500), [1, 0.5, 0], events=rising, **EXACT)
times, gains = run.t_events[0], run.y_events[0][:, 2]
confirm("HiddenStructureTest", "mean growth", (gains[-1] - gains[-11]) / (times[-1] - times[-11]))


def chain(y, b):
    """Hastings and Powell's food chain."""
    grazed, hunted = 5 * y[0] * y[1] / (1 + b * y[0]), 0.1 * y[1] * y[2] / (1 + 2 * y[1])
    return np.array([y[0] * (1 - y[0]) - grazed, grazed - hunted - 0.4 * y[1], hunted - 0.01 * y[2]])


def with_variations(t, y, b):
    # A complex step gives the derivative along each variation to full precision.
    slopes = [chain(y[:3] + 1e-30j * v, b).imag / 1e-30 for v in y[3:].reshape(3, 3)]
    return np.concatenate([chain(y[:3], b), *slopes])


def flip(unknowns):
    """0 on a closed orbit, begun where the carnivore turns, that has the multiplier -1."""
    *start, period, b = unknowns
    end = solve_ivp(with_variations, (0, period), [*start, *np.eye(3).ravel()], args=(b,), **EXACT).y[:, -1]
    return [*(end[:3] - start), chain(start, b)[2], np.linalg.det(end[3:].reshape(3, 3) + np.eye(3))]


def peak(t, y):
    return chain(y, 2.28)[2]


peak.direction = -1
run = solve_ivp(lambda t, y: chain(y, 2.28), (0, 5000), [0.8, 0.2, 8], events=peak, **EXACT)
times, states = run.t_events[0], run.y_events[0]
last = len(times) - 10 + np.argmax(states[-10:, 2])
before = max(range(last - 4, last), key=lambda i: (round(states[i, 2], 1), i))
*_, period, b = fsolve(flip, [*states[last], times[last] - times[before], 2.28], xtol=1e-11)
confirm("ClassicExamplesTest", "flip", b, period)
