"""Least-squares estimates with their errors, profile intervals and AIC.

The lynx and hare counts are read from the file that FORAGER_LYNX_HARE names, if it is set.
"""

import os

import numpy as np
from confirm import confirm
from scipy import stats
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, least_squares

TIMES = np.array([0.5, 1, 1, 2.5, 4, 4, 5.5, 7, 7, 9, 12])
COUNTS = np.array([1.9, 2.1, 2.9, 5.2, 11.9, 9.8, 15.1, 19.4, 17.2, 19.1, 20.8])
FALLING = np.array([3.1, 2.2, 2.9, 0.4, -1.7, -2.4, -3.6, -6.3, -5.8, -9.2, -13.1])


def solved(residuals, start):
    return least_squares(residuals, start, "3-point", xtol=1e-14, ftol=1e-14, gtol=1e-14, x_scale=np.abs(start))


class Fit:
    def __init__(self, residuals, start):
        best = solved(residuals, start)
        self.residuals, self.x, self.sse, n = residuals, best.x, 2 * best.cost, len(best.fun)
        self.freedom = n - len(start)
        self.se = np.sqrt(np.diag(np.linalg.inv(best.jac.T @ best.jac)) * self.sse / self.freedom)
        self.aic = n * (np.log(2 * np.pi * self.sse / n) + 1) + 2 * (len(start) + 1)

    def interval(self, k, level=0.95):
        """Where the profile of one unknown rises by Student's t squared, in variances."""
        limit = self.sse * (1 + stats.t.ppf((1 + level) / 2, self.freedom) ** 2 / self.freedom)
        rise = lambda v: 2 * solved(lambda x: self.residuals(np.insert(x, k, v)), np.delete(self.x, k)).cost - limit
        return [brentq(rise, self.x[k], self.x[k] + side * 4 * self.se[k], xtol=1e-11) for side in (-1, 1)]


def logistic(r, capacity, start):
    return capacity / (1 + (capacity / start - 1) * np.exp(-r * TIMES))


fit = Fit(lambda x: logistic(*x) - COUNTS, [0.7, 20, 1])
confirm("EstimatesTest", "normal", *fit.x, *fit.se, *fit.interval(0), fit.sse, fit.aic, within=1e-7)
fit = Fit(lambda x: np.log(logistic(*x) / COUNTS), [0.7, 20, 1])
aic = fit.aic + 2 * np.log(COUNTS).sum()
confirm("EstimatesTest", "lognormal", *fit.x[:2], *fit.se[:2], *fit.interval(0), fit.sse, aic, within=1e-7)
fit = Fit(lambda x: x[0] + x[1] * TIMES - FALLING, [4, -1])
confirm("EstimatesTest", "line", *fit.x, *fit.se, *fit.interval(0, 0.9), *fit.interval(1, 0.9), fit.aic)

if os.environ.get("FORAGER_LYNX_HARE"):
    year, lynx, hare = np.genfromtxt(os.environ["FORAGER_LYNX_HARE"], delimiter=",")[1:].T

    def pelts(x):
        a, b, c, d = x
        rates = lambda t, y: [(a - b * y[1]) * y[0], (d * y[0] - c) * y[1]]
        run = solve_ivp(rates, (year[0], year[-1]), [30, 4], "DOP853", year, rtol=1e-12, atol=1e-12)
        return np.ravel(run.y - [hare, lynx])

    fit = Fit(pelts, [0.55, 0.028, 0.84, 0.026])
    confirm("PublishedTest", "lynx and hare", *fit.x, fit.sse, fit.se[0], *fit.interval(0))
