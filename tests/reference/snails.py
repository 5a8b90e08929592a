"""The snails of Wilson et al. 1999: a run, the equilibria, the invasion rates and a fit."""

import numpy as np
from confirm import ROOT, confirm
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, least_squares

THIN, THICK = 0.0888, 1.81
# Half-saturations, gains and losses of the digger and the grazer, and the ratio of regrowth rates.
PAPER = (6.13e-3, 1.89e-4, 4.12e-5, 8.37e-6, 0.00177, 0.00907, 0.06)


def outputs(thin, thick, p=PAPER):
    """The algae, and the growth of each snail."""
    algae = THIN * thin + THICK * thick
    return algae, p[2] / p[0] * algae - p[4], p[3] / p[1] * (THICK - THIN) * thick - p[5]


def steady(digger, grazer, p=PAPER):
    """The shares of thin and thick algae under fixed snails."""
    dug, topped = digger / p[0], grazer * p[6] / p[1]
    thick = p[6] / ((p[6] + dug + topped) * (1 + dug))
    return 1 / (1 + dug) - thick, thick


def rates(t, y):
    thin, thick, digger, grazer = y
    dug, topped = digger / PAPER[0], grazer * PAPER[6] / PAPER[1]
    _, diggers, grazers = outputs(thin, thick)
    return [
        1 - thin - thick - (PAPER[6] + dug) * thin + topped * thick,
        PAPER[6] * thin - (dug + topped) * thick,
        diggers * digger,
        grazers * grazer,
    ]


def alone(snail, p=PAPER):
    """The equilibrium of the digger (0) or the grazer (1): its density, and the algae's shares."""
    shares = lambda n: steady(n * (1 - snail), n * snail, p)
    density = brentq(lambda n: outputs(*shares(n), p)[1 + snail], 0, 1, xtol=1e-18)
    return density, *shares(density)


def grazer_invades(ratio):
    p = (*PAPER[:6], ratio)
    return outputs(*alone(0, p)[1:], p)[2]


times = [10, 73, 1000, 10000]
run = solve_ivp(rates, (0, 10000), [0, 1, 5e-4, 5e-4], "LSODA", times, rtol=1e-12, atol=1e-16)
for t, y in zip(times, run.y.T):
    confirm("SnailsTest", f"day {t}", outputs(*y[:2])[0], *y)
digger, thin, thick = alone(0)
confirm("SnailsTest", "diggers alone", digger, 1 - thin - thick, thin, outputs(thin, thick)[0])
grazer, thin, thick = alone(1)
confirm("SnailsTest", "grazers alone", grazer, thick, (THICK - THIN) * thick)
confirm("SnailsTest", "invasion", outputs(thin, thick)[1], grazer_invades(0.06), grazer_invades(0.2))
confirm("SnailsTest", "critical ratio", brentq(grazer_invades, 0.06, 0.2))

lines = (ROOT / "dsl-examples/papers/snails-simulated.csv").read_text().splitlines()
data = np.genfromtxt([line for line in lines if not line.startswith("#")][1:], delimiter=",")


def residuals(logs):
    p = np.exp(logs)
    gaps = np.array(outputs(*steady(data[:, 0], data[:, 1], p), p)) - data[:, 2:].T
    return [column[~np.isnan(column)] for column in gaps]


# Each column has its own variance, so the weights and the estimates are found in turn.
logs = np.log(PAPER)
for _ in range(60):
    spreads = [np.sqrt(np.mean(column**2)) for column in residuals(logs)]
    weighted = lambda x: np.concatenate([r / s for r, s in zip(residuals(x), spreads)])
    logs = least_squares(weighted, logs, "3-point", xtol=1e-15, ftol=1e-15, gtol=1e-15).x
deviance = sum(len(r) * (np.log(2 * np.pi * np.mean(r**2)) + 1) for r in residuals(logs))
confirm("PublishedTest", "estimates and AIC", *np.exp(logs), deviance + 2 * (len(logs) + 3), within=1e-7)
