"""Families of random models for verdicts.py. Each function fills a Web from a random generator."""

import re

FAMILIES = []


def family(function):
    FAMILIES.append(function)
    return function


class Web:
    """A model as Forager's text and as plain equations."""

    def __init__(self):
        self.discrete = False
        self.period = None
        self.starts = {}
        self.roles = {}
        self.lines = {}
        self.terms = {}
        self.lets = {}
        self.pulse = {}
        self.populations = []

    def add(self, role, name, start, line="", term=None):
        self.roles[name], self.starts[name] = role, start
        self.lines[name], self.terms[name] = [line], [term] if term else []

    def resource(self, name, renews, start=1):
        self.add("resource", name, start, f"renews {renews}", renews)

    def state(self, name, change, start):
        self.add("state", name, start, change, change)

    def consumer(self, name, grows, gains=None, start=0.1):
        self.add("consumer", name, start, f"grows {grows}", f"{name} * ({grows})")
        if gains:
            self.lines[name].append(f"immigrates {gains}")
            self.terms[name].append(gains)

    def species(self, name, grows, start=0.1):
        self.consumer(name, grows, start=start)
        self.populations.append([name])

    def eats(self, name, food, rate, efficiency=0):
        self.lines[name].append(f"eats {food} at {rate} efficiency {efficiency}")
        self.terms[food].append(f"-{name} * ({rate})")
        self.terms[name].append(f"{efficiency} * {name} * ({rate})")

    def text(self):
        lines = ["model M"] + ["time discrete"] * self.discrete
        lines += [f"let {name} = {value}" for name, value in self.lets.items()]
        for name, role in self.roles.items():
            body = "  ".join(self.lines[name])
            start = self.starts[name]
            lines.append(f"state {name} starts {start}\n{name}' = {body}" if role == "state"
                         else f"{role} {name} {{ starts {start}  {body} }}")
        if self.pulse:
            changes = "  ".join(f"{name} = {value}" for name, value in self.pulse.items())
            lines.append(f"event pulse every {self.period} {{ {changes} }}")
        return re.sub(r"([-+*]) -(\d[\d.e-]*)", r"\1 (-\2)", "\n".join(lines)) + "\n"


def competition(web, u, matrix, season=""):
    names = [f"N{i}" for i in range(len(matrix))]
    for name, row in zip(names, matrix):
        crowding = " + ".join(f"{a} * {other}" for a, other in zip(row, names))
        web.species(name, f"{u(0.5, 1.5)} * (1{season and season()} - ({crowding}))", u(0.05, 0.5))


def random_matrix(u, n, low, high):
    return [[1 if i == j else u(low, high) for j in range(n)] for i in range(n)]


def staged(web, u, k, intake, mortality="0"):
    """Juveniles and adults on the food R; `intake` gives a feeding rate."""
    young, adult, births, matures = f"J{k}", f"A{k}", intake(), u(0.2, 1.5)
    web.consumer(young, f"-{u(0.05, 0.3)} - {matures} - {mortality}", f"{u(0.5, 1.2)} * ({births}) * {adult}")
    web.consumer(adult, f"-{u(0.1, 0.4)}", f"{matures} * {young}")
    web.eats(adult, "R", births)
    web.populations.append([young, adult])


def holling(u, food="R"):
    return f"{u(0.8, 2.5)} * {food} / ({u(0.3, 2)} + {food})"


@family
def lotka_volterra(web, u):
    competition(web, u, random_matrix(u, round(u(3, 5)), 0.1, 1.6))


@family
def cyclic_competition(web, u):
    competition(web, u, [[1 if i == j else u(0.3, 0.95) if (j - i) % 3 == 1 else u(1.05, 1.7)
                          for j in range(3)] for i in range(3)])


@family
def cyclic_competition_with_outsider(web, u):
    competition(web, u, [[1 if i == j else u(0.3, 1.4) if 3 in (i, j) else u(0.3, 0.95)
                          if (j - i) % 3 == 1 else u(1.05, 2) for j in range(4)] for i in range(4)])


@family
def seasonal_competition(web, u):
    web.period = u(2, 12)
    competition(web, u, random_matrix(u, 3, 0.3, 1.5),
                lambda: f" + {u(0, 2)} * sin(2 * pi * t / {web.period} + {u(0, 6)})")


@family
def essential_resources(web, u):
    for food in "RS":
        web.resource(food, f"0.3 * ({u(2, 10)} - {food})")
    for name in "ABC":
        web.lets["g" + name] = f"min(R / ({u(0.2, 2)} + R), S / ({u(0.2, 2)} + S))"
        web.species(name, f"g{name} - 0.3")
        for food in "RS":
            web.eats(name, food, f"{u(0.2, 2)} * g{name}")


@family
def cycling_prey(web, u):
    web.resource("R", f"R * (1 - R / {u(1, 5)})")
    for name, rate in (("A", holling(u)), ("B", f"{u(0.15, 0.6)} * R")):
        web.species(name, f"-{u(0.2, 0.5)}")
        web.eats(name, "R", rate, 1)


@family
def cycling_with_interference(web, u):
    web.resource("R", f"R * (1 - R / {u(2, 5)})")
    for name, other in ("AB", "BA"):
        web.species(name, f"-{u(0.3, 0.6)} - {u(0, 0.6)} * {other}")
        web.eats(name, "R", holling(u), 1)


@family
def intraguild_predation(web, u):
    web.resource("R", f"R * (1 - R / {u(0.5, 5)})")
    web.species("A", f"-{u(0.1, 0.4)}")
    web.species("P", f"-{u(0.2, 0.6)}")
    web.eats("A", "R", holling(u), 0.8)
    web.eats("P", "R", f"{u(0.1, 0.5)} * R", 0.6)
    web.eats("P", "A", f"{u(0.2, 2)} * A", 0.5)


@family
def shared_predator(web, u):
    competition(web, u, random_matrix(u, 2, 0.3, 1.4))
    web.species("P", f"-{u(0.1, 0.5)}")
    for prey in ("N0", "N1"):
        web.eats("P", prey, f"{u(0.3, 3)} * {prey}", 0.5)


@family
def food_chain(web, u):
    web.resource("R", f"R * (1 - R / {u(0.5, 3)})")
    web.species("A", f"-{u(0.2, 0.6)}")
    web.species("P", f"-{u(0.05, 0.4)}")
    web.eats("A", "R", holling(u), 1)
    web.eats("P", "A", f"{u(0.2, 0.8)} * A / (1 + A)", 1)


@family
def mutualists(web, u):
    for name, other in ("AB", "BA"):
        web.species(name, f"{u(0.8, 2.5)} * {other} / ({u(0.1, 0.8)} + {other}) + {u(-0.6, 0.1)} - {name}")


@family
def allee_competitors(web, u):
    for name, other in ("AB", "BA"):
        web.species(name, f"({name} - {u(-0.2, 0.4)}) * (1 - {name}) - {u(0, 0.4)} * {other}")


@family
def stages_on_one_food(web, u):
    web.resource("R", f"{u(1, 4)} - R")
    for k in range(3):
        staged(web, u, k, lambda: holling(u))


@family
def cycling_stages_with_priority(web, u):
    web.resource("R", f"R * (1 - R / {u(1.5, 6)})")
    for k in range(2):
        staged(web, u, k, lambda: holling(u), f"{u(0, 1.5)} * A{1 - k}")


@family
def seasonal_stages(web, u):
    web.period = u(5, 30)
    web.resource("R", f"0.5 * ({u(2, 5)} * (1 + 0.9 * sin(2 * pi * t / {web.period})) - R)")
    for k in range(2):
        staged(web, u, k, lambda: holling(u))


@family
def biomass_stages(web, u):
    web.resource("R", f"0.1 * ({u(1, 3)} - R)")
    for k in range(2):
        q = u(0.4, 1.6)
        young, adult = f"{round(10 * (2 - q), 4)} * R / (1 + R)", f"{round(10 * q, 4)} * R / (1 + R)"
        web.lets[f"g{k}"] = f"{u(0.3, 0.6)} * max(0.5 * {young} - 1, 0)"
        web.consumer(f"J{k}", f"-1.1 - g{k}", f"max(0.5 * {adult} - 1, 0) * A{k}")
        web.consumer(f"A{k}", f"min(0.5 * {adult} - 1, 0) - 0.1", f"g{k} * J{k}")
        web.eats(f"J{k}", "R", young, 0.5)
        web.eats(f"A{k}", "R", adult)
        web.populations.append([f"J{k}", f"A{k}"])


@family
def ontogenetic_shift(web, u):
    for food in "RS":
        web.resource(food, f"{u(1, 4)} - {food}")
    for k in range(2):
        first, second = u(0.3, 1.5), u(0.3, 1.5)
        web.consumer(f"J{k}", f"-{u(0.1, 0.3)} - {first} * R", f"{second} * S * A{k}")
        web.consumer(f"A{k}", f"-{u(0.1, 0.4)}", f"{first} * R * J{k}")
        web.eats(f"J{k}", "R", f"{u(0.3, 2)} * R")
        web.eats(f"A{k}", "S", f"{u(0.3, 2)} * S")
        web.populations.append([f"J{k}", f"A{k}"])


@family
def stage_specific_predator(web, u):
    web.resource("R", f"0.3 * ({u(2, 8)} - R)")
    staged(web, u, 0, lambda: holling(u), f"{u(0, 0.5)} * J0")
    web.species("P", f"-{u(0.1, 0.5)}")
    prey = "J0" if u(0, 1) < 0.5 else "A0"
    web.eats("P", prey, holling(u, prey), 0.5)


@family
def sites(web, u):
    for site in range(3):
        web.resource(f"R{site}", f"{u(0.3, 3)} - R{site}")
    for name in "AB":
        moves = u(0.02, 0.6)
        for site in range(3):
            others = " + ".join(f"{name}{other}" for other in range(3) if other != site)
            web.consumer(f"{name}{site}", f"-{u(0.3, 0.7)} - 2 * {moves}", f"{moves} * ({others})")
            web.eats(f"{name}{site}", f"R{site}", f"R{site}", 1)
        web.populations.append([f"{name}{site}" for site in range(3)])


@family
def stored_nutrient(web, u):
    web.period = u(1, 10)
    web.resource("R", "-0.3 * R")
    web.pulse = {"R": f"R + {round(0.3 * web.period, 4)}"}
    for name in "AB":
        most = u(2, 6)
        web.lets["v" + name] = f"{u(0.5, 3)} * ({most} - X{name} / {name}) * R / ({u(0.05, 1)} + R)"
        web.state("X" + name, f"v{name} * {name} - 0.3 * X{name}", 0.15)
        web.consumer(name, f"{u(0.7, 1.4)} * (1 - {name} / X{name}) - 0.3")
        web.eats(name, "R", "v" + name)
        web.populations.append([name, "X" + name])


@family
def yearly_births(web, u):
    web.period = u(0.5, 4)
    web.resource("R", f"R * (1 - R / {u(1, 4)})")
    for name in "AB":
        rate = f"{u(0.5, 1.5)} * R"
        web.state("E" + name, f"{u(0.4, 1)} * {rate} * {name}", 0)
        web.consumer(name, f"-{u(0.1, 0.5)}")
        web.eats(name, "R", rate)
        web.pulse.update({name: f"{name} + E{name}", "E" + name: "0"})
        web.populations.append([name, "E" + name])


@family
def latent_pathogens(web, u):
    contacts = [u(0.3, 2), u(0.3, 2)]
    web.resource("S", f"0.1 * (1 - S) - S * ({contacts[0]} * I0 + {contacts[1]} * I1)")
    for k, contact in enumerate(contacts):
        onset = u(0.2, 2)
        web.state(f"E{k}", f"{contact} * S * I{k} - ({onset} + 0.1) * E{k}", 0.01)
        web.consumer(f"I{k}", f"-{u(0.2, 0.9)}", f"{onset} * E{k}", 0.01)
        web.populations.append([f"I{k}", f"E{k}"])


@family
def recycled_nutrient(web, u):
    web.lets["R"] = f"{u(2, 6)} - J0 - A0 - J1 - A1"
    for k in range(2):
        matures = u(0.2, 1)
        web.consumer(f"J{k}", f"-{u(0.05, 0.3)} - {matures}", f"{u(0.2, 1)} * max(R, 0) * A{k}")
        web.consumer(f"A{k}", f"-{u(0.1, 0.6)}", f"{matures} * J{k}")
        web.populations.append([f"J{k}", f"A{k}"])


@family
def ricker_maps(web, u):
    web.discrete = True
    for name, other in ("AB", "BA"):
        web.species(name, f"exp({u(0.5, 3)} * (1 - {name} - {u(0.3, 1.5)} * {other})) - 1")


@family
def seed_banks(web, u):
    web.discrete = True
    for k in range(2):
        sprouts = u(0.1, 0.9)
        seeds = f"{u(2, 12)} * P{k} / (1 + P{k} + {u(0.3, 1.6)} * P{1 - k})"
        web.consumer(f"S{k}", f"{round((1 - sprouts) * u(0.5, 0.95), 4)} - 1", seeds)
        web.consumer(f"P{k}", "-1", f"{sprouts} * S{k}")
        web.populations.append([f"S{k}", f"P{k}"])
