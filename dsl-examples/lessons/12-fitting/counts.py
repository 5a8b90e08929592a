"""Writes counts.csv, which is simulated, and prints its least-squares fit by SciPy."""
import pathlib

import numpy as np
from scipy import integrate, optimize, stats

DAYS = np.arange(0, 25)


def course(a, h, days=DAYS):
    def change(t, state):
        algae, rotifers = state
        intake = a * algae / (1 + a * h * algae)
        return [algae * (1 - algae / 10) - intake * rotifers, (0.5 * intake - 0.3) * rotifers]

    return integrate.solve_ivp(change, (0, days[-1]), [8, 0.5], t_eval=days, rtol=1e-10, atol=1e-12).y


noise = np.random.default_rng(1).normal(0, 0.15, (2, DAYS.size))
counts = np.round(course(0.3, 0.6) + noise, 2)
rows = "".join(f"{day},{algae},{rotifers}\n" for day, (algae, rotifers) in zip(DAYS, counts.T))
pathlib.Path(__file__).with_name("counts.csv").write_text("time,algae,rotifers\n" + rows)

fit = optimize.least_squares(lambda p: (course(*p) - counts).ravel(), [0.3, 0.6], xtol=1e-12)
free = counts.size - 2
errors = np.sqrt(np.diag(np.linalg.inv(fit.jac.T @ fit.jac)) * 2 * fit.cost / free)
print("a, h", fit.x, "+-", stats.t.ppf(0.975, free) * errors, "sse", 2 * fit.cost)
linear = optimize.least_squares(lambda p: (course(p[0], 0) - counts).ravel(), [0.15], xtol=1e-12)
print("without handling: a", linear.x, "sse", 2 * linear.cost)
print("day 200", course(*fit.x, np.array([200]))[:, 0])
