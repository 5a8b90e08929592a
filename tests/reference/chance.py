"""Reference values for the examples in dsl-examples/chance, with NumPy and SciPy alone."""

import numpy as np
from scipy import integrate, stats

rng = np.random.default_rng(1)


def report(name, values):
    print(f"{name}: {values.mean():.4f} +- {values.std() / np.sqrt(values.size):.4f}")


def lottery(edge, death=0.1):
    """E log(1 - d + d exp(X)), where X is the invader's luck less the resident's."""
    luck = stats.norm(edge, np.sqrt(0.5))
    return integrate.quad(lambda x: np.log(1 - death + death * np.exp(x)) * luck.pdf(x), -9, 9)[0]


def barren_share(runs=40000, until=2000):
    kelp, settled, barren = np.full(runs, 226.77), np.full(runs, -1000.0), np.zeros(runs)
    for t in range(until):
        barren += kelp < 25
        appetite = np.maximum(0, 15 * (1 - np.exp(-0.2 * (kelp - 1.2))) - 2)
        kelp = kelp * np.exp(0.6 * (1 - kelp / 250)) - (1 - np.exp(-0.11 * (t - settled))) * appetite
        severe = rng.poisson(0.005, runs) > 0
        kelp[severe | (rng.poisson(0.01, runs) > 0)] = 1
        settled[severe] = t + 1
    return barren / until


def prey_lost(runs=6000, size=100, until=60, capacity=4):
    """Gillespie's direct method, on all runs at once."""
    prey, predator, t = np.full(runs, 1.0 * size), np.full(runs, 1.0 * size), np.zeros(runs)
    while (live := np.flatnonzero((t < until) & (prey > 0))).size:
        n, p = prey[live], predator[live]
        meals = p * n / (size + n)
        sums = np.cumsum([n, n * n / size / capacity + meals / 2, meals / 2, p / 4], axis=0)
        t[live] += rng.exponential(1 / sums[-1])
        jump = (sums < rng.random(live.size) * sums[-1]).sum(axis=0)
        made = t[live] < until
        prey[live] += made * np.array([1, -1, -1, 0])[jump]
        predator[live] += made * np.array([0, 0, 1, -1])[jump]
    return prey == 0


print(f"lottery: a in b {lottery(0.05):.7f}, b in a {lottery(-0.05):.7f}")
report("share of 2,000 steps barren", barren_share())
report("prey lost by t = 60", prey_lost())
