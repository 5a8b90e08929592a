"""Breitburg's kelp and urchins: equilibria with their multipliers, and runs with growing larvae."""

import numpy as np
from confirm import confirm
from scipy.optimize import brentq


def saturating(most, half, least):
    return lambda x: max(0, most * x / (x + half) - least)


def with_refuge(refuge):
    return lambda x: max(0, 15 * (1 - np.exp(-0.2 * (x - refuge))) - 2)


CASES = {
    "undergrazed": (0.5, 100, saturating(10, 100, 0)),
    "two states": (0.6, 250, with_refuge(1.2)),
    "two states, as printed": (0.6, 250, with_refuge(12)),
    "overgrazed": (0.72, 110, saturating(32, 10, 2)),
    "overgrazed, as printed": (0.72, 110, saturating(18.5, 5, 2)),
}


def step(case, x, size=1):
    r, capacity, eaten = CASES[case]
    return x * np.exp(r * (1 - x / capacity)) - size * eaten(x)


def after(case, steps, slowness):
    x = 1
    for t in range(steps):
        x = step(case, x, 1 - np.exp(-0.11 * t / slowness) if slowness else 1)
    return x


for case in CASES:
    grid = np.linspace(0.01, 250, 25000)
    gain = lambda x: step(case, x) - x
    for low, high in zip(grid, grid[1:]):
        if gain(low) * gain(high) < 0:
            x = brentq(gain, low, high)
            slope = (step(case, x + 1e-6) - step(case, x - 1e-6)) / 2e-6
            confirm("KelpExamplesTest", f"{case}, equilibrium", x, slope)
    for steps in 10, 2000:
        confirm("KelpExamplesTest", f"{case}, step {steps}", *(after(case, steps, s) for s in (0, 1, 6)))
confirm("KelpExamplesTest", "overgrazed, slow larvae at step 200", after("overgrazed", 200, 6))
