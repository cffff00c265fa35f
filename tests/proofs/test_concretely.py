"""The axioms are true of real powers, and the model's words mean what the running code computes."""

import math
from fractions import Fraction
from itertools import permutations, product
from random import Random

import pytest
from mpmd_proofs.trusted import families, model, statements
from mpmd_proofs.trusted.axioms import AXIOMS, p, power, u
from mpmd_proofs.trusted.terms import INT, REAL, ForAll, Implies, Lambda
from scipy.optimize import brentq

import mpmd
from mpmd import Instance, Request

from .evaluation import World

REALS = [Fraction(text) for text in ("-2", "-1/3", "0", "1/4", "1/2", "3/4", "1", "3", "7/2")]
IN_FLOATS = World(
    {REAL: REALS},
    {"power": lambda base, exponent: float(base) ** float(exponent), "log2": math.log2},
    {"=": math.isclose, "<=": lambda one, other: one <= other or math.isclose(one, other)},
)


@pytest.mark.parametrize("name", [name for name in AXIOMS if name != "root"])
def test_each_axiom_is_true(name):
    variables, formula, _ = AXIOMS[name]
    assert IN_FLOATS.value(ForAll(variables, formula), {})
    assert not IN_FLOATS.value(ForAll(variables, Implies(formula.args[0], False)), {})


def test_the_root_exists():
    there_is = AXIOMS["root"][1].args[1]
    for one, other in product([0.01, 0.25, 0.5, 0.9], repeat=2):
        root = brentq(lambda r, one=one, other=other: one**r + other**r - 1, 0, 50, xtol=1e-14)
        assert IN_FLOATS.value(there_is.args[0], {"u": one, "v": other, "r": root})


def test_a_false_axiom_would_be_noticed():
    assert not IN_FLOATS.value(ForAll([u, p], Implies(u > 0, power(u, p) >= 1 + p * (u - 1))), {})


def values_of(instance, matches=()):
    """The model's variables for an instance and a run. Numbers beyond the requests wrap round."""
    requests, m = instance.requests, len(instance.requests)
    pairs = [[instance.ids.index(name) for name in names] for names, _ in matches]
    partner = {one: other for pair in pairs for one, other in permutations(pair)}
    places = [[instance.metric.distance(one.place, other.place) for other in requests] for one in requests]
    return {
        "epsilon": instance.epsilon,
        "k": m // 2,
        "bipartite": instance.bipartite,
        "t": lambda x: requests[x % m].time,
        "d": lambda x, y: places[x % m][y % m],
        "side": lambda x: requests[x % m].kind == requests[0].kind,
        "steps": len(pairs),
        "a": lambda n: pairs[n][0],
        "b": lambda n: pairs[n][1],
        "clock": lambda n: matches[n][1],
        "M": partner.get,
        "matched_at": lambda x: next(time for names, time in matches if instance.ids[x] in names),
    }


def small_instances():
    random = Random(5)
    for number in range(12):
        kinds = random.sample("ab" * 2, 4) if number % 2 else [None] * 4
        requests = [Request(random.randrange(4), random.randrange(3), kind=kind) for kind in kinds]
        yield Instance(requests, epsilon=random.choice(["1/2", 1, 3]))


def due(instance, one, other):
    pair = [Request(each.time, each.place) for each in instance.requests if each.id in (one, other)]
    return mpmd.run(instance.replace(requests=pair)).matches[0].time


@pytest.mark.parametrize("instance", list(small_instances()))
def test_valid_runs_and_executions_of_the_model_are_those_of_the_validator(instance):
    moments = [due(instance, *pair) for pair in permutations(instance.ids, 2)]
    world, verdicts = World({INT: range(-1, 5), REAL: sorted(set(moments))}), set()
    for order in permutations(instance.ids):
        if order[0] < order[1] and order[2] < order[3]:
            matches = [(pair, due(instance, *pair)) for pair in (order[:2], order[2:])]
            valid = mpmd.why_invalid(instance, matches) is None and matches[0][1] <= matches[1][1]
            verdicts.add(valid)
            assert world.value(model.is_valid_run(), values_of(instance, matches)) == valid
            assert world.value(model.is_execution(), values_of(instance, matches)) == valid
    assert verdicts == {True, False}


@pytest.mark.parametrize("instance", list(small_instances()))
def test_the_costs_of_the_model_are_those_of_the_library(instance):
    world, run, best = World({INT: range(-1, 5)}), mpmd.run(instance), mpmd.optimum(instance)
    of_run, of_best = values_of(instance, run.matches), values_of(instance, best.matches)
    assert world.value(model.is_instance(), of_run)
    assert [world.value(cost, of_run) for cost in (model.ALG_ON, model.LOOP_COST)] == [run.cost] * 2
    assert world.value(model.ALG_OFF, of_run) == run.weight
    assert world.value(model.is_schedule(), of_best)
    assert [world.value(cost, of_best) for cost in (model.COST, model.weight(model.M))] == [best.cost] * 2
    by_order = of_run | {"priority": lambda x, y: 10 * max(x, y) + min(x, y)}
    assert world.value(model.breaks_ties_by_priority(), by_order)


def test_appendix_a_of_the_statements_is_the_librarys():
    instance = mpmd.appendix_a(4, epsilon=2, theta="1/2")
    positions = [World({}).value(families.position(x), {"ratio": Fraction(1, 6)}) for x in range(16)]
    assert positions == [request.time for request in instance.requests]


@pytest.mark.parametrize(("rule", "name"), list(enumerate(["blind-earlier", "blind-later", "same-place"])))
def test_appendix_b_and_its_rules_are_the_librarys(rule, name):
    world, instance = World({INT: range(-1, 9)}), mpmd.appendix_b(8, delta="1/8")
    run = mpmd.run(instance, algorithm=name)
    values = values_of(instance, run.matches) | {"delta": Fraction(1, 8), "rule": rule}
    assert world.value(families.on_two_points(), values)
    assert world.value(model.is_run_by(Lambda([model.x, model.y], families.blind_tau(model.x, model.y))), values)
    assert world.value(statements.BLIND_COST, values) == run.cost
    for later, place in product([0, 1, 5], [0, 2, 9]):
        pair = Instance([Request(0, 0), Request(later, place)], epsilon=2)
        (match,) = mpmd.run(pair, algorithm=name).matches
        assert world.value(families.blind_tau(0, 1), values_of(pair) | {"rule": rule}) == match.time
