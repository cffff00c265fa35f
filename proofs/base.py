"""The trusted base: everything that the proofs assume. Nothing here knows the paper's argument.

A formula holds for all values of its variables. Symbols stand for one arbitrary instance, one arbitrary
run of ALG on it and one arbitrary schedule, so a theorem about the symbols is about all of those.
"""

from collections.abc import Callable, Sequence
from types import MappingProxyType, SimpleNamespace

from z3 import And, BoolSort, Const, Function, If, Implies, Ints, IntSort, Not, Reals, RealSort

from mpmd.model import formulas
from mpmd.model.logic import Term

INT, REAL, BOOL = IntSort(), RealSort(), BoolSort()
n, i, j, x, y, z = Ints("n i j x y z")
u, v, w, p, q, r, s, u1, u2, v1, v2, w1, w2 = Reals("u v w p q r s u1 u2 v1 v2 w1 w2")
VARIABLES = (n, i, j, x, y, z, u, v, w, p, q, r, s, u1, u2, v1, v2, w1, w2)

NAMES = {str(variable) for variable in VARIABLES}


def symbol(name: str, *sorts: Term) -> Term:
    """A new constant or function, of which nothing is known. The last sort is that of its value."""
    if name in NAMES:
        raise ValueError(f"the name {name} is taken")
    NAMES.add(name)
    return Function(name, *sorts) if len(sorts) > 1 else Const(name, *sorts)


# Induction, recursion and finite sums.


def induction_hypothesis(size: Term, smaller: Term, claim_at_smaller: Term) -> Term:
    """To prove a claim at some whole number, one may assume it at any smaller one that is not negative."""
    return Implies(And(smaller >= 0, smaller < size), claim_at_smaller)


EARLIER = (n - 1, n / 2)
"""Where a recursive definition may use itself, when n > 0."""


def recursive_value(start: Term, step: Term) -> Term:
    return If(n <= 0, start, step)


def finite_sum(sum_before: Term, last_term: Term) -> tuple[Term, Term]:
    """The start and step of a sum's recursion."""
    return 0, sum_before + last_term


# The model. Requests are 0 … m − 1.

epsilon, k, bipartite = symbol("epsilon", REAL), symbol("k", INT), symbol("bipartite", BOOL)
t, d, side = symbol("t", INT, REAL), symbol("d", INT, INT, REAL), symbol("side", INT, BOOL)
M, matched_at = symbol("M", INT, INT), symbol("matched_at", INT, REAL)
m = 2 * k


def request(a: Term) -> Term:
    return And(a >= 0, a < m)


def eligible(a: Term, b: Term) -> Term:
    return formulas.may_pair(a, b, side(a), side(b), bipartite)


def pairs_off(partner: Callable[[Term], Term], member: Callable[[Term], Term]) -> Term:
    """`partner` is a perfect matching of the members, in eligible pairs."""
    return Implies(member(x), And(member(partner(x)), partner(partner(x)) == x, eligible(x, partner(x))))


class Run:
    """At steps 0 … steps − 1 it matches a(n) with b(n), a pair that fires first among those left."""

    def __init__(self, name: str, member: Callable[[Term], Term], tau: Callable[[Term, Term], Term]) -> None:
        self.a, self.b = symbol(f"{name}_a", INT, INT), symbol(f"{name}_b", INT, INT)
        self.steps, self.unmatched = symbol(f"{name}_steps", INT), symbol(f"{name}_unmatched", INT, INT, BOOL)
        self.pairs = SimpleNamespace(eligible=eligible, tau=tau)
        a, b, unmatched = self.a(n), self.b(n), self.unmatched
        step = formulas.valid_step(self.pairs, lambda c: unmatched(n, c), a, b, x, y)
        left_over = formulas.available(self.pairs, lambda c: unmatched(self.steps, c), x, y)
        self.laws = {
            "start": And(self.steps >= 0, unmatched(0, x) == member(x)),
            "step": Implies(self.is_step(n), step),
            "next": Implies(self.is_step(n), unmatched(n + 1, x) == And(unmatched(n, x), x != a, x != b)),
            "end": Not(left_over),
        }

    def is_step(self, index: Term) -> Term:
        return And(index >= 0, index < self.steps)


run = Run("run", request, lambda a, b: formulas.firing_time(t(a), t(b), d(a, b), epsilon))

# Real powers. root(u, v) is the exponent at which two powers add up to 1.

power, log2, root = symbol("power", REAL, REAL, REAL), symbol("log2", REAL, REAL), symbol("root", REAL, REAL, REAL)

_AXIOMS: dict[str, tuple[Sequence[Term], Term, str]] = {
    "parameters": ([], And(epsilon > 0, k >= 1), "ε > 0, and there are m = 2k ≥ 2 requests."),
    "metric-zero": ([x], d(x, x) == 0, "d(x,x) = 0."),
    "metric-symmetry": ([x, y], d(x, y) == d(y, x), "d(x,y) = d(y,x)."),
    "metric-triangle": ([x, y, z], d(x, z) <= d(x, y) + d(y, z), "d(x,z) ≤ d(x,y) + d(y,z)."),
    "run-start": ([x], run.laws["start"], "At first, exactly the requests are unmatched."),
    "run-step": ([n, x, y], run.laws["step"], "Each step matches an eligible unmatched pair of least τ."),
    "run-next": ([n, x], run.laws["next"], "A step takes its two requests, and no others, from the unmatched."),
    "run-end": ([x, y], run.laws["end"], "The run ends only when no eligible unmatched pair is left."),
    "matching": ([x], pairs_off(M, request), "M is some perfect matching of eligible pairs."),
    "schedule": (
        [x],
        Implies(request(x), And(matched_at(x) >= t(x), matched_at(x) == matched_at(M(x)))),
        "Each of M's pairs is matched at one time, not before its requests arrive.",
    ),
    "power-positive": ([u, p], Implies(u > 0, power(u, p) > 0), "u^p > 0 for u > 0."),
    "power-one": ([u], Implies(u > 0, power(u, 1) == u), "u^1 = u for u > 0."),
    "power-of-product": (
        [u, v, p],
        Implies(And(u > 0, v > 0), power(u * v, p) == power(u, p) * power(v, p)),
        "(uv)^p = u^p·v^p for u, v > 0.",
    ),
    "power-of-sum": (
        [u, p, q],
        Implies(u > 0, power(u, p + q) == power(u, p) * power(u, q)),
        "u^(p+q) = u^p·u^q for u > 0.",
    ),
    "power-of-power": (
        [u, p, q],
        Implies(u > 0, power(power(u, p), q) == power(u, p * q)),
        "(u^p)^q = u^(pq) for u > 0.",
    ),
    "power-grows-with-base": (
        [u, v, p],
        Implies(And(u > 0, u < v, p > 0), power(u, p) < power(v, p)),
        "u^p < v^p for 0 < u < v and p > 0.",
    ),
    "power-grows-with-exponent": (
        [u, p, q],
        Implies(And(u > 1, p < q), power(u, p) < power(u, q)),
        "u^p < u^q for u > 1 and p < q.",
    ),
    "bernoulli": (
        [u, p],
        Implies(And(u > 0, p <= 0), power(u, p) >= 1 + p * (u - 1)),
        "Bernoulli's inequality: u^p ≥ 1 + p(u − 1) for u > 0 and p ≤ 0.",
    ),
    "logarithm": ([u], Implies(u > 0, power(2, log2(u)) == u), "2^log u = u for u > 0."),
    "root": (
        [u, v],
        Implies(And(u > 0, u < 1, v > 0, v < 1), And(root(u, v) > 0, power(u, root(u, v)) + power(v, root(u, v)) == 1)),
        "For u and v between 0 and 1, some r > 0 has u^r + v^r = 1: the sum falls continuously from 2 to 0.",
    ),
}
AXIOMS = MappingProxyType(_AXIOMS)

PRINCIPLES = {
    "induction": "A claim holds for every whole number n if it follows from its cases at 0 ≤ n′ < n.",
    "recursion": "A function may be defined at n > 0 by its values at n − 1 and ⌊n/2⌋.",
    "finite-sums": "An empty sum is 0, and each longer sum adds one term to the one before.",
    "quantifiers": "A new predicate may stand for “for all x”. If it is false, some x is a counterexample.",
}
