#!/usr/bin/env python3
"""Compares Forager's verdicts on random models with long runs from many starts in SciPy.

Usage: verdicts.py [SEED [MODELS_PER_FAMILY [FAMILY...]]]. FORAGER names another command than ./forager.

A verdict is wrong if a run ends otherwise than it allows, or if no run confirms one of its end states.
"""

import collections
import json
import math
import os
import pathlib
import random
import shlex
import subprocess
import sys
import warnings

import numpy as np
from scipy.integrate import odeint

from verdict_families import FAMILIES, Web

STARTS = 4
LEG = 20  # No population changes by more than doubles hold in this time.
HORIZONS = (600, 3000, 20000)
DRIFTS = (1e-3, 1e-2, 0.1)  # How far a survivor's peak may move between the last two quarters, in logs.
FLOOR = 1e-25  # A rarer population is scaled up to this, and the factor is kept as a logarithm.
ALIVE, DEAD = math.log(1e-5), math.log(1e-14)


def compiled(web, values):
    """A function of the state and the time that gives the listed formulas."""
    body = [f"    {', '.join(web.roles)}, = y.tolist()"] + [f"    {k} = {v}" for k, v in web.lets.items()]
    scope = {"sin": math.sin, "exp": math.exp, "pi": math.pi}
    exec("\n".join(["def f(y, t):"] + body + [f"    return [{', '.join(values)}]"]), scope)
    return scope["f"]


def fate(web, start):
    """The populations that a run keeps, "circling" if it follows the boundary, or None if it is unclear."""
    names = list(web.roles)
    change = compiled(web, [" + ".join(web.terms[name]) for name in names])
    pulse = compiled(web, [web.pulse.get(name, name) for name in names])
    parts = [[names.index(name) for name in population] for population in web.populations]
    y, t, debts, logs = np.array(start, float), 0, np.zeros(len(parts)), []
    leg = web.period if web.pulse else LEG
    for horizon in HORIZONS:
        while t < horizon:
            if web.discrete:
                path = [y := y + change(y, t + step) for step in range(LEG)]
            else:
                path = odeint(change, y, np.linspace(t, t + leg, 9), rtol=1e-7, atol=1e-60 * (y != 0) + 1e-40 * (y == 0), mxstep=20000)
                y = np.array(pulse(path[-1], t))
            t += leg
            logs.append([math.log(max(np.array(path)[:, part].sum(axis=1).max(), 1e-300)) + debt
                         for part, debt in zip(parts, debts)])
            for k, part in enumerate(parts):
                size = max(y[part].sum(), 1e-300)
                factor = max(FLOOR / size, math.exp(max(debts[k], -700)))
                y[part] *= factor
                debts[k] -= math.log(factor)
        quarters = [np.array(quarter) for quarter in np.array_split(logs, 4)]
        highs = np.array([quarter.max(axis=0) for quarter in quarters])
        late = np.array(logs)
        recovery = (late - np.minimum.accumulate(late))[len(logs) // 8:].max(axis=0)
        if (recovery > 150).sum() >= 2 and horizon > HORIZONS[0]:
            return "circling"
        alive = (quarters[3].min(axis=0) > 4 * ALIVE) & (highs[3] > ALIVE)
        alive &= abs(highs[3] - highs[2]) < DRIFTS[HORIZONS.index(horizon)]
        dead = (highs[3] < DEAD) & (np.diff(highs, axis=0) < 0).all(axis=0) & (np.diff(late[-2:], axis=0)[0] < 20)
        if (alive | dead).all() and (horizon == HORIZONS[-1] or (recovery[dead] < 30).all() and
                                     (late[-1][dead] < quarters[3].min(axis=0)[dead] + 10).all()):
            return frozenset(np.flatnonzero(alive).tolist())
    return None


def start_of(web, rng, kept=None, scale=1.0):
    values = dict(web.starts)
    for k, population in enumerate(web.populations):
        factor = 10 ** rng.uniform(-1.5, 0.5) if kept is None else scale * rng.uniform(0.8, 1.2) if k in kept else 1e-7
        for name in population:
            values[name] *= factor
    return list(values.values())


def judge(web, summary, rng):
    if summary["outcome"] == "undecided":
        ends = {fate(web, start_of(web, rng, {k})) for k in range(len(web.populations))}
        return ("circling" if "circling" in ends else "undecided"), ends
    claimed = {frozenset(k for k, population in enumerate(web.populations) if population[0] in end.split("+"))
               for end in (summary["survivors"] or "").split("|")}
    ends = {fate(web, start_of(web, rng)) for _ in range(STARTS)}
    for end in claimed:
        for scale in (1, 3, 6, 10, 20, 0.1, 2, 4, 8):
            if end not in ends:
                ends.add(fate(web, start_of(web, rng, end, scale)))
    if ends - claimed - {None}:
        return ("wrong" if summary["scope"] == "global" else "missed, said to be local"), ends
    return ("right" if claimed <= ends else "too slow to check" if None in ends else "wrong"), ends


def ask(server, **request):
    server.stdin.write(json.dumps({"id": 1, **request}) + "\n")
    server.stdin.flush()
    while True:
        answer = json.loads(server.stdout.readline())
        if "error" in answer:
            raise RuntimeError(answer["error"])
        if "result" in answer:
            return answer["result"]


def main():
    warnings.simplefilter("ignore")
    seed, count = (int(sys.argv[k]) if len(sys.argv) > k else default for k, default in ((1, 1), (2, 20)))
    command = os.environ.get("FORAGER", shlex.quote(str(pathlib.Path(__file__).resolve().parents[2] / "forager")))
    counts = collections.Counter()
    with subprocess.Popen(shlex.split(command) + ["serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True, encoding="utf-8") as server:
        for family in [each for each in FAMILIES if each.__name__ in sys.argv[3:] or len(sys.argv) < 4]:
            own = collections.Counter()
            for number in range(count):
                rng = random.Random(f"{seed} {family.__name__} {number}")
                web = Web()
                family(web, lambda low, high: round(rng.uniform(low, high), 3))
                model = ask(server, method="load", text=web.text())["model"]
                result = ask(server, method="run", model=model, analysis="invasion", threads=1)
                ask(server, method="release", model=model)
                summary = {column["name"]: column["values"][0] for column in result["summary"]}
                finding, ends = judge(web, summary, rng)
                own[finding] += 1
                counts["scope local"] += summary["scope"] == "local" and summary["outcome"] != "undecided"
                if finding not in ("right", "circling") or (finding == "right" and summary["scope"] == "local"):
                    print(f"{finding}: {result['verdict']}\nSciPy: {ends}\n{web.text()}")
            print(family.__name__, dict(own), flush=True)
            counts.update(own)
        server.stdin.close()
    print("In all:", dict(counts))
    return 1 if counts["wrong"] else 0


if __name__ == "__main__":
    sys.exit(main())
