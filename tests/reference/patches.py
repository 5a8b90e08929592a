"""Diggers and grazers on renewing patches, after Richards et al. 2000."""

import numpy as np
from confirm import confirm
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq, fsolve

R0, H, XD, XG, SD, SG, QG = 20, 0.01, 0.1, 0.5, 100, 200, 0.15
# The time that a patch takes to reach a density, up to a constant factor and offset.
AGES = {
    "linear": lambda x: x,
    "free space": lambda x: -np.log(1 - x),
    "logistic": lambda x: np.log(x / (1 - x)),
    "late": lambda x: np.log(x / (1 - x)) - 1 / x,
    "early": lambda x: np.log(x / (1 - x)) + 1 / (1 - x),
}


def bound(shape, need):
    """The food within a grazer's reach where diggers leave themselves just their need."""
    age, top = AGES[shape], np.inf if shape == "linear" else 1
    above = lambda x, visits: quad(lambda u: np.exp(-visits * (age(u) - age(XD))), x, top, epsabs=1e-13)[0]
    return above(XG, brentq(lambda visits: above(XD, visits) - need, 0.01, 12, xtol=1e-13))


def growth(food, need, search):
    return (H * search + 1 / need) * food / (1 + search * H * food) - 1


def steady(dug, grazed):
    """The food within reach of each, under steady visits and free-space renewal."""
    reach = ((1 - XG) / (1 - XD)) ** (dug / R0)
    upper = reach * (1 - XG) / (1 + (dug + grazed) / R0)
    return ((1 - XD) - reach * (1 - XG)) / (1 + dug / R0) + upper, upper


def run(need, times):
    """The paper's delay equations, by the method of steps. Diggers arrive at time 10."""
    lag = np.log((1 - XD) / (1 - XG)) / R0

    def visits(y):
        n, _, low, high, digger, grazer = y
        foods = low + high - XD, high - (1 - n) * XG
        return SD * digger / (1 + SD * H * foods[0]), SG * grazer / (1 + SG * H * foods[1]), *foods

    def rates(t, y, past):
        n, s, low, high, digger, grazer = y
        mu, nu, deep, shallow = visits(y)
        m = visits(past(t - lag))[0] if past else 0
        return [
            mu * (1 - n) - s * m,
            (m - mu) * s,
            mu * XD - s * m * XG + R0 * (n - low) - mu * low,
            (s * m + nu * (1 - n)) * XG + R0 * (1 - n - high) - (mu + nu) * high,
            digger * growth(deep, need, SD),
            grazer * growth(shallow, QG, SG),
        ]

    # The grazers start at their own equilibrium.
    y, past, t, rows = [0, 1, 0, XG + QG, 0.01, 0.91 / 3], None, 10, []
    while t < times[-1]:
        step = solve_ivp(rates, (t, t + lag), y, "DOP853", dense_output=True, args=(past,), rtol=1e-10, atol=1e-14)
        rows += [step.sol(at) for at in times if t < at <= t + lag]
        y, past, t = step.y[:, -1], step.sol, t + lag
    return [(low + high, digger, grazer) for _, _, low, high, digger, grazer in rows]


for shape in AGES:
    confirm("PatchesTest", f"bounds, {shape}", *(bound(shape, need) for need in (0.2, 0.4, 0.5, 0.6)))
for need in 0.4, 0.5, 0.6:
    invasion = growth(bound("free space", need), QG, SG), growth(QG + XG - XD, need, SD)
    confirm("PatchesTest", f"invasion, QD = {need}", *invasion)
    course = [value for row in run(need, (35, 110)) for value in row]
    confirm("PatchesTest", f"run, QD = {need}", *(value for value in course if value > 1e-8))
dug, grazed = fsolve(lambda v: np.subtract(steady(*v), (0.5, QG)), (10, 20), xtol=1e-13)
confirm("PatchesTest", "coexistence", dug * (1 + SD * H * 0.5) / SD, grazed * (1 + SG * H * QG) / SG)
