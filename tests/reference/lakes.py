"""The movement rate at which the trout of the lesson 'space' can no longer invade the bass."""
import numpy as np
from scipy import integrate, optimize

from confirm import confirm

SUPPLY, TROUT, BASS, DEATH = np.array([1, 1.5]), np.array([1, 0.4]), np.array([0.6, 1]), 0.5


def trout_when_rare(m):
    def change(t, state):
        prey, bass = state[:2], state[2:]
        return np.r_[SUPPLY - prey - BASS * prey * bass, (BASS * prey - DEATH) * bass + m * (bass[::-1] - bass)]

    prey = integrate.solve_ivp(change, (0, 2000), np.ones(4), method="LSODA", rtol=1e-10).y[:2, -1]
    return np.linalg.eigvalsh(np.diag(TROUT * prey - DEATH - m) + m * np.eye(2)[::-1]).max()


confirm("LaterLessonsTest", "the largest movement", optimize.brentq(trout_when_rare, 0.01, 1))
