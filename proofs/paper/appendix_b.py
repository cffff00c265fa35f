"""Appendix B: under each time-blind rule, every run makes the blue matching. The red one is far cheaper."""

from mpmd.model import formulas

from ..library.arithmetic import cancel, divide, scale
from ..library.instances import pairs_off, parameters
from ..library.metric import places
from ..library.nested_instances import red
from ..library.quantities import HALF, cost, over_pairs
from ..library.sums import termwise
from ..trusted.families import block, blue, delta, on_two_points
from ..trusted.kernel import Facts, define, n, prove
from ..trusted.model import D, d, epsilon, k, m, request, t, x, y
from ..trusted.terms import INT, And, If, Implies, Term
from . import two_points
from .two_points import at_an_end, blocks_apart, opens

rule = symbol("rule", INT)
_arrived, _travel = formulas.later(t(x), t(y)), d(x, y) / epsilon
_first, _second = formulas.later(_arrived, If(t(x) <= t(y), t(x), t(y)) + _travel), _arrived + _travel
_third = If(d(x, y) == 0, _arrived, formulas.firing_time(t(x), t(y), d(x, y), epsilon))
fires = define("blind_tau", [x, y], If(rule == 0, _first, If(rule == 1, _second, _third)))
blind = another_run("blind", request, fires)

given = And(on_two_points(), epsilon < 2 + delta, blind.given)


def price(p: Term, q: Term) -> Term:
    return cost(p, q, fires(p, q))


def _layout(p: Term, q: Term) -> Facts:
    return [on_two_points.at(p, q), on_two_points.at(q, p)]


_from = If(t(x) <= t(y), t(x), t(y))
_firing = prove(
    "appendix-b-firing-time",
    [x, y],
    And(
        fires(x, y) == fires(y, x),
        Implies(d(x, y) == 0, fires(x, y) == t(x) + t(y) - _from),
        Implies(d(x, y) > epsilon, fires(x, y) > _from + 1),
    ),
    [fires.unfold(x, y), fires.unfold(y, x), places(x, y), parameters],
    [
        [divide(length, epsilon), cancel(epsilon, length / epsilon - 1)]
        for length in (d(x, y), formulas.augmented(t(x), t(y), d(x, y)))
    ],
)
blue_is_perfect = prove(
    "appendix-b-blue-is-perfect",
    [x],
    Implies(on_two_points(), pairs_off(blue, request)),
    _layout(0, 0),
    two_points.blue_is_perfect(x),
)
_blue_pair = prove(
    "appendix-b-blue-pair",
    [x],
    Implies(And(given, request(x)), And(fires(x, blue(x)) == opens(block(x)) + 1, price(x, blue(x)) == 1)),
    [_layout(x, blue(x)), blue_is_perfect(x), _firing(x, blue(x)), two_points.blue_partner(x, blue(x))],
)
_beaten = prove(
    "appendix-b-other-pairs-are-beaten",
    [x, y],
    Implies(And(given, x >= 0, x < y, y < m, y != blue(x)), fires(x, blue(x)) < fires(x, y)),
    [_layout(x, y), _blue_pair(x), _firing(x, y), blocks_apart(block(x), block(y))],
    [two_points.in_order(x, y), two_points.blue_partner(x, y)],
)

a, b = blind.run.a(n), blind.run.b(n)
paid = summation("blind_cost", [], lambda step: price(blind.run.a(step), blind.run.b(step)))
_blue_cost = over_pairs("blue_cost", blue, price)
_no_other_step = [_beaten(a, b), _beaten(b, a), _firing(a, b)]
makes_blue, _total = follows(
    "appendix-b",
    blind,
    given,
    blue,
    blue_is_perfect,
    _no_other_step,
    paid,
    _blue_cost,
    lambda p, q: [_firing(p, q), places(p, q)],
)
_one_each = termwise(
    "appendix-b-blue-cost",
    [],
    given,
    m,
    [(_blue_cost, [])],
    lambda count, total: 2 * total == count,
    lambda each: [_blue_pair(each)],
)
rule_pays = prove("appendix-b-rule-pays", [], Implies(given, paid(blind.run.steps) == k), _total, _one_each, parameters)

red_is_perfect = prove(
    "appendix-b-red-is-perfect",
    [x],
    Implies(on_two_points(), pairs_off(red, request)),
    _layout(0, 0),
    two_points.red_is_perfect(x),
)
red_weight = over_pairs("two_point_red_weight", red, D)
_red_pair = prove(
    "appendix-b-red-pair",
    [x],
    Implies(And(on_two_points(), request(x)), D(x, red(x)) == If(at_an_end(x), 2 + delta, delta)),
    [_layout(x, red(x)), D.unfold(x, red(x)), red_is_perfect(x), two_points.red_partner(x, red(x))],
    [blocks_apart(block(x), block(red(x))), blocks_apart(block(red(x)), block(x))],
)
_red = termwise(
    "appendix-b-red-so-far",
    [],
    on_two_points(),
    m,
    [(red_weight, [])],
    lambda count, total: total == count * delta / 2 + If(count < 2, count, 2) + If(count > m - 2, count - (m - 2), 0),
    lambda each: [_red_pair(each), parameters, scale(delta, each + 1, 0), _layout(0, 0), two_points.at_least_four],
)
red_total = prove(
    "appendix-b-red-weight", [], Implies(on_two_points(), red_weight(m) == 4 + m * delta / 2), _red, parameters
)
linear_ratio = prove(
    "appendix-b-ratio",
    [],
    Implies(And(given, m * delta == 1), 9 * paid(blind.run.steps) == m * red_weight(m)),
    [rule_pays, red_total, scale(m, red_weight(m), 4 + HALF)],
)
