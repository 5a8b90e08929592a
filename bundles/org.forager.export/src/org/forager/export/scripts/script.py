#: usage
# Written by Forager. Prints the time course as CSV:
#     python3 THIS_FILE [UNTIL [STEP]] [NAME=VALUE ...]
# After import, simulate(until, parameters={"NAME": VALUE}) gives it as a list of rows.
#: flow imports
import bisect
import csv
import itertools
import operator
import sys
from types import SimpleNamespace

import numpy as np
from scipy.integrate import LSODA
from scipy.optimize import brentq
#: map imports
import csv
import itertools
import sys
from types import SimpleNamespace

import numpy as np
#: sets
def label(name, *members):
    return name + "[" + ",".join(map(str, members)) + "]"
#: levels
def check_fractions(name, fractions):
    if abs(sum(fractions) - 1) > 1e-9:
        raise ValueError(f"The levels of '{name}' must sum to 1.")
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

as_written = define(lambda name, value, *labels: value)
globals().update(define(as_written["setting"]))

def redefine(parameters, standing):
    """All that define() gives, with these settings and with the values that were assigned after import."""
    def differing(now, was):
        return {name: value for name, value in now.items() if repr(value) != repr(was.get(name))}

    edited = {**differing(standing, as_written), **differing(standing["start"], as_written["start"])}
    edited.pop("start", None)
    given = {**{spelling.get(name, name): value for name, value in edited.items()}, **parameters}
    known = set()

    def setting(name, value, *labels):
        known.add(name)
        whole = given.get(name, value)
        if not labels:
            return float(whole) if name in given else value
        numbers = [whole[key] for key in value] if isinstance(whole, dict) else np.ravel(whole)
        if len(numbers) not in (1, len(value)):
            raise ValueError(f"'{name}' needs one number, or one for each element.")
        elements = [label(name, *members) for members in itertools.product(*labels)]
        known.update(elements)
        numbers = np.broadcast_to(numbers, len(value))
        return {key: float(given.get(element, number)) for key, element, number in zip(value, elements, numbers)}

    values = define(setting)
    for name in parameters.keys() - known:
        raise ValueError(f"There is no parameter or variable '{name}'.")
    return {**values, **{name: value for name, value in edited.items() if spelling.get(name, name) not in known}}

def simulate(until=None, interval=None, parameters=None):
    """The rows of a run. Values that are formulas of the parameters follow them."""
    standing = {name: globals()[name] for name in as_written}
    try:
        with np.errstate(all="ignore"):
            globals().update(redefine(dict(parameters or {}), standing))
            return time_course(standing["until"] if until is None else until, interval)
    finally:
        globals().update(standing)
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
#: switches
# While the solver runs, each switch keeps the side that it had, so the rates are smooth.
# The tape lists the switches in the order in which they are met.
switch_tape = SimpleNamespace(met=None, kept=None, shortest=np.inf)

RELATIONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}

def taped(side, gauge, scale=np.nan, soft=False):
    """The gauge passes 0 where the side changes. With a scale, its turning points are sought too.

    A soft switch changes no formula: it only marks where a smooth pulse may be.
    """
    if switch_tape.met is None:
        return side
    kept = side if switch_tape.kept is None else switch_tape.kept[len(switch_tape.met)]
    moved = side != kept and (side == side or kept == kept)
    switch_tape.met.append((kept, moved, gauge(kept) if callable(gauge) else gauge, scale, soft))
    return kept

def replay(kept, t, y, with_conditions=True):
    """The rates, and a row for each switch: its side, whether that is out of date, its gauge, scale and softness."""
    switch_tape.met, switch_tape.kept = [], kept
    try:
        change = rates(t, y)
        if with_conditions:
            conditions(t, y)
        return change, switch_tape.met
    finally:
        switch_tape.met = None

def holds(a, relation, b, soft=False):
    return bool(taped(RELATIONS.get(relation, operator.eq)(a, b), a - b, abs(a) + abs(b), soft)) != (relation == "!=")

def floor_of(x, soft=False):
    return taped(np.floor(x), lambda n: (x - n) * (n + 1 - x), np.nan if soft else abs(x), soft)

def modulo(a, b):
    return a - b * floor_of(np.divide(a, b))

# These return what they are given, and make the solver stop where it may begin a pulse.
def at_zero(x):
    holds(x, ">", 0, True)
    return x

def at_turns(angle, shift):
    floor_of(angle / np.pi + shift, True)
    return angle

def at_corners(values):
    for a, b in itertools.combinations(values, 2):
        holds(a, ">", b, True)
    return values

def at_samples(time, samples):
    taped(np.searchsorted(samples[:, 0], time, "right"), 1, soft=True)
    return time

def advance(t, y, end, limit):
    """Yields the solver's steps to the end, or to just past the first switch that changes or turns back from its edge."""
    switch_tape.shortest = np.inf
    first = replay(None, t, y)[1]
    kept, soft = [switch[0] for switch in first], np.array([switch[4] for switch in first] * 2, dtype=bool)
    longest = min(limit, max(switch_tape.shortest / 2, limit / 100))

    def smooth(t, y):
        change = replay(kept, t, y, False)[0]
        return change if np.isfinite(change).all() else rates(t, y)

    def watch(t, y, leaving):
        """Positive for each reason to stop; and which gauges are leaving 0."""
        change, met = replay(kept, t, y)
        _, moved, gauges, scales, _ = np.array(met, dtype=float).reshape(-1, 5).T
        h = longest * 1e-6
        ahead = np.array([switch[2] for switch in replay(kept, t + h, y + h * change)[1]], dtype=float)
        # At its present pace, a gauge that is leaving was at 0 within ten of the longest steps.
        margins = (abs(ahead) - abs(gauges)) * 1e7 - abs(gauges) - 1e-7 * scales
        sizes = np.nan_to_num(abs(np.append(gauges, margins)), nan=1, posinf=1) + 1e-30
        return np.where(np.append(moved > 0, (margins > 0) & ~leaving), sizes, -sizes), margins > 0

    before, leaving = watch(t, y, np.ones(len(kept), dtype=bool))
    for reached, after, curve in solver_steps(t, y, end, smooth, longest):
        now, leaves = watch(reached, after, leaving)
        if (now > 0).any():
            stops = {reached: (after, now)}

            def reason(time):
                seen = before if time == t else now if time == reached else watch(time, curve(time), leaving)[0]
                if (seen > 0).any() and time != reached:
                    stops[time] = curve(time), seen
                return seen[(now > 0) | (seen > 0)].max()

            if reached > t:
                brentq(reason, t, reached, xtol=1e-14 * longest, maxiter=500)
            stop = min(stops)
            # The step that passed a smooth pulse may not have felt it, so solve again with the pulse as the end.
            if (stops[stop][1][soft] > 0).any() and min(end - stop, stop - t) > 1e-6 * longest:
                yield from advance(t, y, stop, limit)
            else:
                yield stop, stops[stop][0], curve
            return
        yield reached, after, curve
        t, y, before, leaving = reached, after, now, leaves

def time_course(until, interval):
    times = output_times(until, interval)
    planned = schedule(until)
    stops = sorted(time for time in {0.0, times[-1]}.union(*planned, *breaks()) if 0 <= time <= times[-1])
    begin_run()
    t, y, stalled, rows = 0.0, flatten(start.values()), 0, []
    was = conditions(t, y)

    def near(a, b):
        return b - a <= 1e-13 * b

    def happen(t, due=None):
        nonlocal y, was
        before = y
        y, was = fire(t, y, was, due or [False] * len(events))
        run_state.lost &= y == before
        if t == 0 or (y != before).any():
            remember_jump(t, y)

    for end in stops:
        while not near(t, end):
            if near(t, times[len(rows)]):
                rows.append(observe(t, y))
            began = t
            for t, y, curve in advance(t, y, end, until / 1000):
                remember(t, y, curve)
                while not near(times[len(rows)], t):
                    rows.append(observe(times[len(rows)], curve(times[len(rows)])))
            stalled = stalled + 1 if t - began < 1e-11 * until else 0
            if stalled > 500:
                raise RuntimeError(f"At t = {t} a comparison flips without end. Forager can follow that; this script cannot.")
            # A switch within rounding of a row's time shows in that row if it has happened by then.
            row = times[len(rows)]
            if t > row and not near(row, end):
                happen(row)
                rows.append(observe(row, y))
            t = max(t, row) if near(t, row) else t
            if not near(t, end):
                happen(t)
        t = end
        happen(t, [end in own for own in planned])
        if near(end, times[len(rows)]):
            rows.append(observe(times[len(rows)], y))
        if len(rows) == len(times):
            break
    return [{**row, "t": time} for row, time in zip(rows, times)]
#: no delays
def remember(t, y, curve):
    pass

def remember_jump(t, y):
    pass
#: delays
# The past is kept as the solver's steps, and is cut where events jump.
def remember(t, y, curve):
    run_state.ends.append(t)
    run_state.past.append((y, curve))

def remember_jump(t, y):
    run_state.jumps.append(t)
    run_state.firsts.append(len(run_state.ends))
    remember(t, y, lambda time: y)

def delayed(formula, t, y, lag, *indices):
    if not lag >= 0:
        raise RuntimeError(f"At t = {t} a lag is negative or undefined.")
    # The solver's steps must stay shorter than the lag, however that changes.
    taped(np.floor(np.log2(max(lag, run_state.tiny))), 1)
    if lag > 0:
        switch_tape.shortest = min(switch_tape.shortest, lag)
    then, jumps, ends = t - lag, run_state.jumps, run_state.ends
    piece = taped(bisect.bisect(jumps, then + 1e-14 * t),
                  lambda kept: min((abs(then - jump) for jump in jumps[max(kept - 1, 0):kept + 1]), default=1))
    if piece == 0:
        return formula(0.0, flatten(start.values()), *indices)
    last = (run_state.firsts[piece] if piece < len(jumps) else len(ends)) - 1
    k = bisect.bisect_left(ends, then, run_state.firsts[piece - 1], last)
    known, curve = run_state.past[k]
    if then < ends[k]:
        known = curve(then)
    elif k == len(ends) - 1 and t > ends[k]:
        known = known + (y - known) * (then - ends[k]) / (t - ends[k])
    return formula(then, known, *indices)
#: solver
run_state = SimpleNamespace()

def begin_run():
    size = abs(flatten(start.values()))
    size[size == 0] = size[size > 0].min(initial=1)
    run_state.relative = flatten(proportional) == 1
    run_state.atol = np.where(run_state.relative, 1e-120, atol * np.minimum(size, 1))
    run_state.lost = np.zeros(len(size), dtype=bool)
    run_state.ends, run_state.past, run_state.jumps, run_state.firsts = [], [], [], []

def output_times(until, interval):
    run_state.tiny = until * 1e-5
    grid = [0, *np.arange(0, until * (1 - 1e-12), interval or until / 200 or 1), until]
    return sorted({float(f"{time:.14g}") for time in grid})

def solver_steps(t, y, end, change_at, longest):
    """A variable that only multiplies is held up near 1e-100, and must then not come back to matter."""
    def derivatives(t, y):
        change = change_at(t, y)
        rare = run_state.relative & (abs(y) < 1e-80)
        return np.where(rare & (change / y < 0), change / (1 + 1e-100 / abs(y)), change) if rare.any() else change

    solver, stuck = LSODA(derivatives, t, y, end, max_step=longest, rtol=rtol, atol=run_state.atol), 0
    while solver.status == "running":
        solver.step()
        stuck = stuck + 1 if solver.t == t else 0
        if solver.status == "failed" or stuck > 1000 or not np.isfinite(solver.y).all():
            raise RuntimeError(f"The solver failed at t = {t}.")
        t, y = solver.t, solver.y.copy()
        run_state.lost |= run_state.relative & (y != 0) & (abs(y) < 1e-94)
        if (run_state.lost & (abs(y) > 1e-20)).any():
            raise RuntimeError(f"At t = {t} a population is back from below 1e-100. Forager can follow that; this script cannot.")
        if not stuck:
            yield t, y, solver.dense_output()
#: flow
def time_course(until, interval):
    times, y = output_times(until, interval), flatten(start.values())
    begin_run()
    rows = [observe(0.0, y)]
    for t, _, curve in solver_steps(0.0, y, times[-1], rates, until / 200) if until > 0 else []:
        while len(rows) < len(times) and times[len(rows)] <= t:
            rows.append(observe(times[len(rows)], curve(times[len(rows)])))
    return rows
#: map
run_state = SimpleNamespace()

def delayed(formula, t, y, lag, *indices):
    if not (lag >= 0 and lag % 1 == 0):
        raise RuntimeError(f"At t = {t} a lag is no whole number of steps.")
    if t < lag:
        return formula(0, flatten(start.values()), *indices)
    return formula(t - lag, run_state.past[int(t - lag)] if lag > 0 else y, *indices)

def time_course(until, interval):
    y, run_state.past = flatten(start.values()), []
    planned = [{np.ceil(time) for time in own if time >= 0} for own in schedule(until)]
    was, rows = conditions(0, y), []
    for t in range(int(until) + 1):
        y = step(t - 1, y) if t > 0 else y
        y, was = fire(t, y, was, [t in own for own in planned])
        run_state.past.append(y)
        if t % (interval or 1) == 0:
            rows.append(observe(t, y))
    return rows
#: main
def main():
    settings = (word.rpartition("=") for word in sys.argv[1:] if "=" in word)
    numbers = (float(word) for word in sys.argv[1:] if "=" not in word)
    rows = simulate(*numbers, parameters={name: float(value) for name, _, value in settings})
    sys.stdout.reconfigure(encoding="utf-8")
    writer = csv.DictWriter(sys.stdout, rows[0], lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)

if __name__ == "__main__":
    main()
