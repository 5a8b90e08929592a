"""The two models of grazing ungulates after Murray and Baird: crossings of isoclines, and end states."""

import numpy as np
from confirm import confirm
from scipy.integrate import solve_ivp
from scipy.optimize import fsolve

TEST = "UngulateExamplesTest"


def mouth(stem, leaf):
    """For the topi and the wildebeest: the share of leaf in the diet, the intake and the gain."""
    diet = 1 / (1 + np.exp(-(np.array([-5.78, -6.83]) + 45.1 * min(leaf / stem, 1))))
    quality, energy = 0.345 + diet * (0.489 - 0.345), 6.14 + diet * (8.91 - 6.14)
    cropped = 17 * np.maximum(0, np.array([-77.2, 37.3]) + 69.6 * stem) / 1000
    intake = np.minimum((14.023 * quality + 61.968 * quality**2) / energy, cropped)
    return diet, intake, intake * energy / 19 - 1


def mouth_effects(stem, leaf):
    diet, intake, gain = mouth(stem, leaf)
    return 0.01 * intake * np.array([1 - diet, diet]), gain


def body_effects(contents, wall, selection=1):
    """What each of three sizes eats of the two foods, and its gain."""
    weight, share = np.array([20, 100, 500]), contents / (contents + wall)
    retention = 29 * weight**0.12
    diet = np.maximum(share, selection * 0.45 * share**6 / (share**6 + weight**0.5 * 0.0692**6))
    digested = min(1, 0.3 + share) * (1 - np.exp(-0.05 * retention))
    fill = 24 * 0.03 * weight**0.924 / (retention * (1 - (diet + (1 - diet) * digested) / 2))
    crop = 780 * 0.00063 * weight**0.71 * (contents + wall) / (70 * weight ** (1 / 3) + contents + wall)
    intake = np.minimum(crop, fill)
    energy = intake * 0.5 * (41 * diet + 18.5 * (1 - diet) * digested)
    return intake * np.array([diet, 1 - diet]), energy / (1.8175 * 0.293 * weight**0.75) - 1


def crossing(effects, pair, near):
    return fsolve(lambda foods: effects(*foods)[1][list(pair)], near, xtol=1e-12)


def end(effects, supply, herds, until):
    """The foods, and the herds that are left. Herds are solved in logarithms."""

    def rates(t, y):
        eaten, gain = effects(*y[:2])
        return [*(0.05 * (supply - y[:2]) - eaten @ np.exp(y[2:])), *(0.01 * gain)]

    y = solve_ivp(rates, (0, until), [*supply, *np.log(herds)], "LSODA", rtol=1e-10, atol=1e-10).y[:, -1]
    return *y[:2], *(herd for herd in np.exp(y[2:]) if herd > 1e-6)


foods = crossing(mouth_effects, (0, 1), (3, 0.52))
confirm(TEST, "mouth, crossing", *foods, *np.linalg.solve(mouth_effects(*foods)[0], 0.05 * ((3.4, 2.5) - foods)))
confirm(TEST, "mouth, on one sward", *np.ravel(mouth(4, 0.6)))
for *supply, topi, wildebeest in (2.5, 2, 1, 1), (3.1, 2.8, 1, 1), (3.4, 2.5, 1, 0.01), (3.4, 2.5, 0.01, 1), (6, 3, 1, 1):
    confirm(TEST, f"mouth, supply {supply}", *end(mouth_effects, supply, (topi, wildebeest), 1e5))
for selection, guesses in (1, [(10, 30), (19, 55), (14, 68)]), (0, [(16, 25), (29, 46), (28, 54)]):
    for pair, near in zip([(0, 1), (0, 2), (1, 2)], guesses):
        confirm(TEST, f"body, crossing {pair}", *crossing(lambda c, w: body_effects(c, w, selection), pair, near))
for *supply, selection in (10, 20, 1), (30, 60, 1), (55, 125, 1), (100, 200, 1), (55.27, 85.03, 1), (55, 125, 0):
    confirm(TEST, f"body, supply {supply}", *end(lambda c, w: body_effects(c, w, selection), supply, [0.1] * 3, 6e6))
