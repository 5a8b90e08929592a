"""The examples of stages and space, each by another method than Forager's."""

import numpy as np
from confirm import confirm
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, fsolve, newton

TEST = "StructuredExamplesTest"


def stage_biomass(mu):
    """The equilibrium: the food at which lifetime reproduction is 1, and the biomasses that keep it there."""

    def parts(food):
        intake = 10 * food / (1 + food)
        young, old = 0.5 * intake - 1, 0.25 * intake - 1
        return intake, young, old, (young - mu) / (1 - 0.1 ** (1 - mu / young))

    food = brentq(lambda R: parts(R)[2] / mu * 0.1 ** (mu / parts(R)[1] - 1) - 1, 0.6667, 2, xtol=1e-14)
    intake, _, _, maturation = parts(food)
    juveniles = (2 - food) / (intake * (1 + 0.5 * maturation / mu))
    return juveniles, juveniles * maturation / mu


def moth_root():
    """The leading root, with survival's response to crowding written out."""
    tau, eggs, death, crowding, pupa = 28, 40, 0.3, 5e-5, np.exp(-0.14)
    larvae = np.log(pupa * eggs / death) / (crowding * tau)
    adults = crowding * larvae**2 / (eggs - death / pupa)

    def determinant(s):
        by_adults = death / pupa * np.exp(-s * tau)
        by_larvae = -death / pupa * adults * crowding * (1 - np.exp(-s * tau)) / s
        later = pupa * np.exp(-7 * s)
        return (s + 2 * crowding * larvae + by_larvae) * (s + death - later * by_adults) - (eggs - by_adults) * later * by_larvae

    roots = [newton(determinant, 1j * w, tol=1e-13, maxiter=500, disp=False) for w in np.linspace(0.1, 0.5, 9)]
    best = max((s for s in roots if abs(determinant(s)) < 1e-9), key=lambda s: s.real)
    return best.real, abs(best.imag)


def moth_course(until, step):
    """Cohorts of larvae and pupae, one for each step, that age and die. There is no delay equation here."""
    cohorts, pupae, adults = np.zeros(round(28 / step)), np.zeros(round(7 / step)), 20.0
    for _ in range(round(until / step)):
        # Those who enter or leave a stage spend half of the step in it.
        grown = adults * np.exp(-0.3 * step) + pupae[-1] * np.exp(-0.14 - 0.15 * step)
        older = cohorts
        for _ in range(4):
            survival = np.exp(-5e-5 * step * (cohorts.sum() + older.sum()) / 2)
            older = np.r_[40 * step * (adults + grown) / 2 * np.sqrt(survival), cohorts[:-1] * survival]
        cohorts, pupae, adults = older, np.r_[cohorts[-1] * np.sqrt(survival), pupae[:-1]], grown
    return np.array([cohorts.sum(), adults])


def dispersal(resident, mutant):
    """The leading eigenvalue of a rare mutant at the residents' equilibrium."""
    supply, swap = np.array([2, 0.2]), np.array([[-1, 1], [1, -1]])
    grazers = fsolve(lambda n: n * (supply / (1 + n) - 0.5) + resident * swap @ n, [2, 1], xtol=1e-13)
    return np.linalg.eigvalsh(np.diag(supply / (1 + grazers) - 0.5) + mutant * swap).max()


def light(mixing, until, n=32):
    """Chebyshev collocation, with the end points fixed by the condition of no flux."""
    x = -np.cos(np.pi * np.arange(n + 1) / n)
    z, basis = 5 * (x + 1), np.polynomial.chebyshev
    to_series = np.linalg.inv(basis.chebvander(x, n))
    slope = basis.chebval(x, basis.chebder(np.eye(n + 1))).T @ to_series / 5
    above = basis.chebval(x, basis.chebint(np.eye(n + 1), lbnd=-1)).T @ to_series * 5
    fills, moves = [], []
    for speed in (-0.05, 0.01):
        flux = speed * np.eye(n + 1) - mixing * slope
        ends = -np.linalg.solve(flux[np.ix_([0, n], [0, n])], flux[[0, n], 1:n])
        fills.append(np.vstack([ends[0], np.eye(n - 1), ends[1]]))
        moves.append(-slope @ flux)

    def whole(y):
        return [fill @ part for fill, part in zip(fills, np.split(y, 2))]

    def rates(t, y):
        algae = whole(y)
        seen = 350 * np.exp(-0.2 * z - 0.015 * above @ sum(algae))
        return np.concatenate(
            [(move @ a + a * (0.04 * seen / (half + seen) - 0.01))[1:n] for a, move, half in zip(algae, moves, (60, 15))]
        )

    y = solve_ivp(rates, (0, until), np.ones(2 * (n - 1)), "BDF", rtol=1e-9, atol=1e-10).y[:, -1]
    return [above[-1] @ a for a in whole(y)]


def bands(until, n=48):
    """Fourier collocation over one wavelength, which the start repeats eight times."""
    x, k = 12.5 * np.arange(n) / n, 2j * np.pi * np.fft.rfftfreq(n, 12.5 / n)

    def rates(t, y):
        water, plants = y[:n], y[n:]
        taken = water * plants**2
        return np.r_[
            2 - water - taken + 182.5 * np.fft.irfft(k * np.fft.rfft(water)),
            taken - 0.45 * plants + np.fft.irfft(k**2 * np.fft.rfft(plants)),
        ]

    start = np.r_[np.full(n, 0.1), 4 + 0.2 * np.cos(2 * np.pi * x / 12.5)]
    plants = solve_ivp(rates, (0, until), start, "Radau", rtol=1e-7, atol=1e-9).y[n:, -1]
    return plants.mean(), np.fft.irfft(np.fft.rfft(plants), 40 * n).max() * 40


def facilitation(herds):
    """Where a run ends: the two foods, the herds that are left, and the small animal's gain."""
    weight = np.array([20, 500])
    retention = 29 * weight**0.12

    def effects(contents, wall):
        share = contents / (contents + wall)
        diet = np.maximum(share, 0.45 * share**6 / (share**6 + weight**0.5 * 0.0692**6))
        digested = min(1, 0.3 + share) * (1 - np.exp(-0.05 * retention))
        fill = 24 * 0.03 * weight**0.924 / (retention * (1 - (diet + (1 - diet) * digested) / 2))
        intake = np.minimum(780 * 0.00063 * weight**0.71 * (contents + wall) / (70 * weight ** (1 / 3) + contents + wall), fill)
        energy = intake * 0.5 * (41 * diet + 18.5 * (1 - diet) * digested)
        return intake * np.array([diet, 1 - diet]), energy / (1.8175 * 0.293 * weight**0.75) - 1

    def rates(t, y):
        eaten, gain = effects(*y[:2])
        quality = 0.2 + 0.3 * (1 - y[:2].sum() / 300)
        return [*(0.05 * (300 * np.array([quality, 1 - quality]) - y[:2]) - eaten @ y[2:]), *(0.01 * gain * y[2:])]

    y = solve_ivp(rates, (0, 1e5), [60, 240, *herds], "LSODA", rtol=1e-11, atol=1e-13).y[:, -1]
    return *y[:2], *(herd for herd in y[2:] if herd > 1e-6), effects(*y[:2])[1][0]


confirm(TEST, "juveniles and adults", *stage_biomass(0.1), *stage_biomass(0.25))
confirm(TEST, "the moth's leading root", *moth_root())
confirm(TEST, "larvae and adults at day 100", *(4 * moth_course(100, 0.01) - moth_course(100, 0.02)) / 3, within=1e-6)
confirm(TEST, "a slower and a faster mutant", dispersal(0.5, 0.4), dispersal(0.5, 0.6))
confirm(TEST, "floaters and sinkers", *light(0.1, 1000), *light(5, 1000), within=1e-6)
confirm(TEST, "the mean and the peak of the bands", *bands(60), within=1e-5)
confirm(TEST, "facilitation", facilitation([0, 0])[-1], *facilitation([0, 0.1]), *facilitation([0.1, 0.1])[:-1])
