#: usage
# Written by Forager. Prints the time course as CSV:
#     python3 THIS_FILE [UNTIL [STEP]]
#: flow imports
import csv
import sys

import numpy as np
from scipy.integrate import solve_ivp
#: map imports
import csv
import sys

import numpy as np
#: sets
def label(name, *members):
    return name + "[" + ",".join(map(str, members)) + "]"
#: vectors
# Nothing below depends on the model.

def flatten(values):
    parts = (part.values() if isinstance(part, dict) else [part] for part in values)
    return np.array([number for part in parts for number in part], dtype=float)

def unflatten(y):
    numbers = iter(y)
    return {
        name: {key: next(numbers) for key in part} if isinstance(part, dict) else next(numbers)
        for name, part in start.items()
    }
#: events
def every(period, first, until):
    return first + period * np.arange(np.floor((until - first) / period) + 2)

def schedule(until):
    """For each event, its times without rounding noise, so that 3 * 0.1 is 0.3."""
    return [{float(f"{time:.14g}") for time in times} for times in timetable(until)]

def fire(t, y, was, due):
    """Applies the events that are due or whose conditions turn true, then any they set off."""
    for _ in range(1000):
        now = conditions(t, y)
        firing = [d or (n and not w) for d, n, w in zip(due, now, was)]
        if not any(firing):
            return y, now
        after = unflatten(y)
        for event, fires in zip(events, firing):
            after = event(t, y, after) if fires else after
        y, was, due = flatten(after.values()), now, [False] * len(events)
    raise RuntimeError(f"Events keep setting each other off at t = {t}.")
#: flow
def simulate(until=until, interval=None):
    times = np.unique([0, *np.arange(0, until * (1 - 1e-12), interval or until / 200), until])
    solution = solve_ivp(rates, (0, until), flatten(start.values()), "LSODA", times,
                         rtol=rtol, atol=flatten(atol), max_step=times[1])
    if not solution.success:
        raise RuntimeError(solution.message)
    return [observe(t, y) for t, y in zip(solution.t, solution.y.T)]
#: flow with stops
def advance(t, y, end):
    """Solves up to the end, or to just past the first change in what is watched."""
    if end - t <= 1e-13 * end:
        return end, y
    before = watch(t, y)

    def changed(t, y):
        return -1 if watch(t, y) == before else 1

    changed.terminal = True
    solution = solve_ivp(rates, (t, end), y, "Radau", events=changed, dense_output=True,
                         rtol=rtol, atol=flatten(atol))
    if not solution.success:
        raise RuntimeError(solution.message)
    if solution.status == 0:
        return end, solution.y[:, -1]
    t = solution.t[-1] + 1e-14 * (1 + solution.t[-1])
    return (end if end - t <= 1e-13 * end else t), solution.sol(t)

def simulate(until=until, interval=None):
    grid = [*np.arange(0, until * (1 - 1e-12), interval or until / 200), until]
    times = {float(f"{time:.14g}") for time in grid}
    planned = schedule(until)
    stops = sorted(time for time in times.union(*planned, *breaks) if 0 <= time <= max(times))
    t, y = 0.0, flatten(start.values())
    was, rows = conditions(t, y), []
    for stop in stops:
        while t < stop:
            t, y = advance(t, y, stop)
            if t < stop:
                y, was = fire(t, y, was, [False] * len(events))
        y, was = fire(t, y, was, [stop in own for own in planned])
        if stop in times:
            rows.append(observe(t, y))
    return rows
#: map
def simulate(until=until, interval=1):
    y, rows = flatten(start.values()), []
    for t in range(int(until) + 1):
        y = step(t - 1, y) if t > 0 else y
        if t % interval == 0:
            rows.append(observe(t, y))
    return rows
#: map with events
def simulate(until=until, interval=1):
    y, planned = flatten(start.values()), schedule(until)
    was, rows = conditions(0, y), []
    for t in range(int(until) + 1):
        y = step(t - 1, y) if t > 0 else y
        y, was = fire(t, y, was, [t in own for own in planned])
        if t % interval == 0:
            rows.append(observe(t, y))
    return rows
#: main
def main():
    rows = simulate(*map(float, sys.argv[1:]))
    sys.stdout.reconfigure(encoding="utf-8")
    writer = csv.DictWriter(sys.stdout, rows[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)

if __name__ == "__main__":
    main()
