"""The ends of three classic stiff problems, and the roots of a delay equation."""

from confirm import confirm
from scipy.integrate import solve_ivp
from scipy.special import lambertw


def end(rates, start, until):
    return solve_ivp(lambda t, y: rates(*y), (0, until), start, "LSODA", rtol=1e-13, atol=1e-25).y[:, -1]


def robertson(a, b, c):
    return [-0.04 * a + 1e4 * b * c, 0.04 * a - 1e4 * b * c - 3e7 * b * b, 3e7 * b * b]


def hires(a, b, c, d, e, f, g, h):
    bound = 280 * f * h - 1.81 * g
    return [
        -1.71 * a + 0.43 * b + 8.32 * c + 0.0007,
        1.71 * a - 8.75 * b,
        -10.03 * c + 0.43 * d + 0.035 * e,
        8.32 * b + 1.71 * c - 1.12 * d,
        -1.745 * e + 0.43 * f + 0.43 * g,
        -280 * f * h + 0.69 * d + 1.71 * e - 0.43 * f + 0.69 * g,
        bound,
        -bound,
    ]


confirm("Problem", "Robertson", *end(robertson, [1, 0, 0], 1e11))
confirm("Problem", "HIRES", *end(hires, [1, 0, 0, 0, 0, 0, 0, 0.0057], 321.8122))
confirm("Problem", "Van der Pol", *end(lambda x, v: [v, 1000 * (1 - x * x) * v - x], [2, 0], 2000))
confirm("DelayTest", "roots of x' = -x(t - 1)", lambertw(-1).real, lambertw(-1).imag, lambertw(-1, 1).real)
