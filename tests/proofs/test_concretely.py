"""The base is true of real runs and real powers, and each theorem's hypotheses are met by one of them."""

from fractions import Fraction
from functools import cache
from itertools import product
from random import Random

import pytest
import z3
from mpmd_proofs import base, catalogue

from mpmd import appendix_a, appendix_b, greedy_line
from mpmd.algorithms.literal import literal_run
from mpmd.algorithms.rules import TIME_BLIND_RULES
from mpmd.claims.priced_run import PricedRun, Setting
from mpmd.claims.recurrence import solve_recurrence
from mpmd.model.cycles import partners
from mpmd.model.families import nested_blue_pairs
from mpmd.search.bulk import random_instance

from .evaluation import World, compiled

REALS = [Fraction(text) for text in ("-2", "-1/3", "0", "1/4", "1/2", "3/4", "1", "3", "7/2")]


def run_symbols(name, pairs, members):
    def unmatched(n, x):
        return x in members and not any(x in pair for pair in pairs[: max(n, 0)])

    ends = {f"{name}_{end}": lambda n, side=side: pairs[n % len(pairs)][side] for side, end in enumerate("ab")}
    return ends | {f"{name}_steps": len(pairs), f"{name}_unmatched": unmatched}


def world_of(instance, *, rule=0, side_path=False, **symbols):
    """The symbols' values on a real run of the literal rule that favours the blue pairs."""
    setting = Setting(instance)
    problem, m = setting.problem, setting.problem.size
    blue = nested_blue_pairs(m)

    def priority(p, q):
        return (((min(p, q), max(p, q)) not in blue) * m * m + max(p, q) * m + min(p, q),)

    run = PricedRun(setting, literal_run(problem, priority))
    pairs, optimal = [step[:2] for step in run.steps], partners(setting.optimum)
    cycles = sorted(run.cycles, key=lambda cycle: -len(cycle.steps))
    parts = (
        [*cycles[0].side_paths(), *[cycle.requests for cycle in cycles[1:]]]
        if side_path
        else [cycle.requests for cycle in cycles]
    )
    names = [min(part) for part in parts] if side_path else range(len(parts))
    members = sorted(cycles[0].requests)
    rerun = literal_run(problem.restricted(members), lambda p, q: priority(members[p], members[q]))
    blind = literal_run(problem, priority, list(TIME_BLIND_RULES.values())[rule])
    gamma = 3 + instance.epsilon
    f = solve_recurrence(gamma, 2 ** (m + 2) if m <= 4 else m + 2)
    return World(
        {
            "epsilon": instance.epsilon,
            "k": m // 2,
            "bipartite": instance.bipartite,
            "t": lambda x: run.unscaled(problem.times[x % m]),
            "d": lambda x, y: run.unscaled(problem.distance(x % m, y % m)),
            "side": lambda x: bool(problem.classes and problem.classes[x % m]),
            "M": lambda x: optimal[x % m],
            "matched_at": lambda x: (
                run.unscaled(problem.times[max(x % m, optimal[x % m])]) + min(x % m, optimal[x % m])
            ),
            **run_symbols("run", pairs, range(m)),
            **run_symbols("rerun", [(members[p], members[q]) for p, q, _ in rerun], members),
            **run_symbols("blind", [step[:2] for step in blind], range(m)),
            **dict.fromkeys(("other", "rival"), lambda x: partners(pairs)[x % m]),
            "part": lambda x: next(name for name, part in zip(names, parts, strict=True) if x % m in part),
            "parts": max(names) + 1,
            "chosen": 0,
            "priority": lambda x, y: priority(x, y)[0],
            "gamma": gamma,
            "f": lambda n: f[n] if n in f else (2 / gamma) ** (n.bit_length() - 1),
            "split": lambda n: min(range(1, n), key=lambda i: min(f[i], (f[i] + f[n - i]) / gamma)),
            "rule": rule,
            **dict.fromkeys(("ratio", "theta", "delta"), Fraction(1)),
            "levels": m.bit_length() - 2,
            **symbols,
        },
        range(-1, m + 2),
    )


@cache
def worlds():
    random, half = Random(3), Fraction(1, 2)
    generated = [random_instance(random, size) for size in [2, 4, 4, 4, *[6] * 16]]
    long = [instance for instance in generated if Setting(instance).run().long_cycles]
    return [
        world_of(appendix_a(3), ratio=half),
        world_of(appendix_a(3), ratio=half, side_path=True),
        world_of(appendix_a(3, epsilon=2, theta=half), ratio=Fraction(1, 6), theta=half),
        world_of(greedy_line(3, epsilon=5)),
        *[world_of(appendix_b(8, delta="1/8"), delta=Fraction(1, 8), rule=rule) for rule in range(3)],
        *[world_of(instance) for instance in generated[:8] + long if Fraction(1, 100) <= instance.epsilon <= 10],
    ]


def assignments(variables, world):
    ranges = [world.whole_numbers if z3.is_int(variable) else REALS for variable in variables]
    every = list(product(*ranges)) if len(variables) <= 4 else None
    return every or [
        [Random(seed * 7 + index).choice(values) for index, values in enumerate(ranges)] for seed in range(3000)
    ]


def times_it_applies(formula, variables, places):
    """Fails if the formula is ever false."""
    condition, names = (
        compiled(formula.arg(0) if z3.is_implies(formula) else z3.BoolVal(True)),
        list(map(str, variables)),
    )
    applied, whole = 0, compiled(formula)
    for world in places:
        for values in assignments(variables, world):
            at = dict(zip(names, values, strict=True))
            if condition(world, at):
                applied += 1
                assert whole(world, at), at
    return applied


@pytest.mark.parametrize("name", base.AXIOMS)
def test_each_axiom_is_true(name):
    variables, formula, _ = base.AXIOMS[name]
    about_numbers = variables and z3.is_real(variables[0])
    assert times_it_applies(formula, variables, worlds()[: 1 if about_numbers else None])


def test_a_false_axiom_would_be_noticed():
    u, p, x, y = base.u, base.p, base.x, base.y
    for variables, false in [
        ([u, p], z3.Implies(u > 0, base.power(u, p) >= 1 + p * (u - 1))),
        ([x, y], base.d(x, y) <= 1),
    ]:
        with pytest.raises(AssertionError):
            times_it_applies(false, variables, worlds())


THEOREMS = {
    theorem.step.name: theorem
    for chosen in [*catalogue.THEOREMS.values(), *[part[1] for part in catalogue.PARTIAL.values()]]
    for theorem in chosen
}


def special_values(name, world):
    """Values for theorems whose hypotheses are equations that a grid would miss."""
    quarter, half = Fraction(1, 4), Fraction(1, 2)
    return {
        "sharper-exponent-equation": [(1 / (1 + world.apply("c")),)],
        "negative-power-is-convex": [(quarter, 1 - quarter, 4, 8, 7, half)],
        "polygon-holds-its-vertices": [(w, w, 0, 0, w) for w in [1 / world.apply("gamma")]],
    }.get(name)


@pytest.mark.parametrize("name", THEOREMS)
def test_each_theorem_applies_to_a_real_case_and_is_true_there(name):
    formula, variables = THEOREMS[name].formula, THEOREMS[name].variables
    if special_values(name, worlds()[0]) is None:
        assert times_it_applies(formula, variables, worlds())
        return
    cases = [(world, values) for world in worlds()[:3] for values in special_values(name, world)]
    assert all(world.holds(formula, variables, values) for world, values in cases)
    assert any(world.holds(formula.arg(0), variables, values) for world, values in cases)
