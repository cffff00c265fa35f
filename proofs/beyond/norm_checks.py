"""The finitely many checks that make a norm a certificate, and so give an upper bound on the exponent.

The pair (α^−c, (1−α)^−c) lies above a tangent for each split. Two neighbouring tangents meet in a corner (p, q), and it
is enough that N(whole) ≤ p·N(left) + q·N(right) at each corner. That is a question in linear arithmetic.
"""

from decimal import ROUND_CEILING, ROUND_FLOOR
from fractions import Fraction
from itertools import pairwise

from mpmd.model.certificates import Norm
from mpmd.model.numbers import rounded
from mpmd.worst.norms import forms_needed, longest_distance

from ..library import powers
from ..library.arithmetic import cancel, product
from ..library.decimals import negative_power
from ..library.logic import unfold
from ..library.quantities import HALF
from ..library.variables import p, q, u1, u2, v1, v2, w, w1, w2
from ..trusted.axioms import power
from ..trusted.kernel import Facts, Theorem, define, generalize, prove
from ..trusted.model import epsilon, maximum, u, v
from ..trusted.statements import alpha, c, grows_at_most
from ..trusted.terms import And, Implies, Lambda, Operand, Term
from .norm_bound import (
    JOIN,
    T1,
    T2,
    X1,
    X2,
    T,
    X,
    certificate_bounds_every_size,
    charge,
    is_a_join,
    is_certificate,
    is_near_d,
    loss,
    norm,
    survives_joins,
)

_left, _right = power(alpha, -c), power(1 - alpha, -c)
_shared = And(alpha > 0, alpha < 1, c > 0)

_inverse = prove(
    "bound-on-the-inverse-power",
    [u, v, w],
    Implies(And(u > 0, v > 0, v <= power(u, -(1 + c)), w * v >= 1), power(u, 1 + c) <= w),
    [powers.reciprocal(u, 1 + c), product(power(u, 1 + c), power(u, -(1 + c)) - v), cancel(v, w - power(u, 1 + c))],
)
_tangent = prove(
    "shares-lie-above-a-tangent",
    [u1, u2, v1, v2, w1, w2],
    Implies(
        And(
            *(_shared, u1 > 0, u2 > 0, u1 + u2 == 1, v1 > 0, v2 > 0, w1 * v1 >= 1, w2 * v2 >= 1),
            *(v1 <= power(u1, -(1 + c)), v2 <= power(u2, -(1 + c))),
        ),
        w1 * _left + w2 * _right >= 1,
    ),
    [powers.weighted_parts(u1, u2, alpha, 1 - alpha, c), powers.of_one(-c), _inverse(u1, v1, w1), _inverse(u2, v2, w2)],
    [powers.positive(alpha, -c), powers.positive(1 - alpha, -c)],
    [product(w1 - power(u1, 1 + c), _left), product(w2 - power(u2, 1 + c), _right)],
)
_halving = prove(
    "halving-is-doubling",
    [c],
    power(HALF, -c) == power(2, c),
    [powers.of_product(2, HALF, c), powers.of_one(c), powers.reciprocal(HALF, c)],
    cancel(power(HALF, c), power(HALF, -c) - power(2, c)),
)
_at_least_one = prove(
    "shares-lie-above-one",
    [],
    Implies(_shared, And(_left >= 1, _right >= 1)),
    [powers.falls(alpha, 1, c), powers.falls(1 - alpha, 1, c), powers.of_one(-c)],
)
_before, _after, _turn = v1 * u2 - v2 * u1, w2 * u1 - w1 * u2, v1 * w2 - v2 * w1
_between = prove(
    "corner-covers-its-sector",
    [p, q, u1, u2, v1, v2, w1, w2],
    Implies(
        And(_turn > 0, _before >= 0, _after >= 0, p * v1 + q * v2 >= 0, p * w1 + q * w2 >= 0), p * u1 + q * u2 >= 0
    ),
    [product(_after, p * v1 + q * v2), product(_before, p * w1 + q * w2), cancel(_turn, p * u1 + q * u2)],
)
"""A linear form that is not negative at v and at w is not negative at any u between them."""


def _each_form(found: Norm, space: Term, time: Term) -> list[Term]:
    return [space * in_space + time * in_time for in_space, in_time in found.forms]


def _as_function(name: str, found: Norm) -> tuple[Term, Theorem]:
    """The largest of the forms, and when it is at most w. Each maximum is named, or the text would double each time."""
    first, *others = _each_form(found, X, T)
    links = [define("largest_of_1", [X, T], first)]
    for count, value in enumerate(others, 2):
        links.append(define(f"largest_of_{count}", [X, T], maximum(links[-1](X, T), value)))
    bounds = [
        prove(f"{name}-largest-of-{count}", [], (link(X, T) <= w) == And(before(X, T) <= w, value <= w), link.unfold)
        for count, ((before, link), value) in enumerate(zip(pairwise(links), others, strict=True), 2)
    ]
    claim = (links[-1](X, T) <= w) == And(*[value <= w for value in (first, *others)])
    return Lambda([X, T], links[-1](X, T)), prove(
        f"{name}-is-the-largest-form", [X, T, w], claim, links[0].unfold, bounds
    )


def _tangent_at(split: Fraction, exponent: Fraction) -> tuple[tuple[Fraction, Fraction], Facts]:
    """(w₁, w₂) with w₁·α^−c + w₂·(1−α)^−c ≥ 1."""
    shares = split, 1 - split
    values, facts = zip(*[negative_power(share, 1 + exponent) for share in shares], strict=True)
    first, second = (rounded(1 / value, 8, ROUND_CEILING) for value in values)
    return (first, second), [facts, _tangent(*shares, *values, first, second).where({c: exponent})]


def _corner(one: tuple[Fraction, Fraction], other: tuple[Fraction, Fraction]) -> tuple[Fraction, Fraction]:
    determinant = one[0] * other[1] - one[1] * other[0]
    exact = (other[1] - one[1]) / determinant, (one[0] - other[0]) / determinant
    return rounded(exact[0], 8, ROUND_FLOOR), rounded(exact[1], 8, ROUND_FLOOR)


def _survives(name: str, found: Norm, function: Term, at_most: Theorem, values: dict[Term, Operand]) -> Theorem:
    whole, left, right = function(X, T), function(X1, T1), function(X2, T2)
    is_join = is_a_join(*JOIN).where(values)
    of_left, of_right = _each_form(found, X1, T1), _each_form(found, X2, T2)
    ends = [at_most(X1, T1, left), at_most(X2, T2, right)]
    inner, tangent_facts = zip(*[_tangent_at(split, found.exponent) for split in reversed(found.splits)], strict=True)
    tangents = [(Fraction(1), Fraction(0)), *inner, (Fraction(0), Fraction(1))]
    shares = _left.where(values), _right.where(values)
    above = prove(
        f"{name}-tangents",
        [],
        Implies(And(alpha > 0, alpha < 1), And(*[shares[0] * one + shares[1] * other >= 1 for one, other in tangents])),
        [tangent_facts, _at_least_one.where(values)],
    )
    sectors = []
    for number, (one, other) in enumerate(pairwise(tangents), 1):
        at_left, at_right = _corner(one, other)
        allowed = w1 * at_left + w2 * at_right
        checks: list[Theorem] = []
        for form, (lefts, rights) in zip(_each_form(found, X, T), forms_needed(found, at_left), strict=True):
            bounded = [of_left[each] <= w1 for each in lefts] + [of_right[each] <= w2 for each in rights]
            claim = Implies(And(is_join, *bounded), form <= allowed)
            checks.append(prove(f"{name}-corner-{number}-form-{len(checks) + 1}", [w1, w2], claim)(left, right))
        by = checks, ends, at_most(X, T, left * at_left + right * at_right)
        sectors.append(
            prove(
                f"{name}-norm-at-corner-{number}", [], Implies(is_join, whole <= left * at_left + right * at_right), by
            )
        )
        sectors.append(_between(shares[0] - at_left, shares[1] - at_right, left, right, *one, *other))
    goal = survives_joins.where(values)
    at_any = prove(f"{name}-survives-joins", [], goal.args[0], above, sectors, ends)
    return generalize(goal.head, at_any)


def upper_bound(name: str, found: Norm) -> tuple[Fraction, Theorem]:
    """A constant C, and the theorem that `grows_at_most(ε, C, c)`. Its steps fail if the norm is no certificate."""
    function, at_most = _as_function(name, found)
    doubling, doubles = negative_power(HALF, found.exponent)
    lost = rounded(longest_distance(found), 6, ROUND_CEILING)
    charged = rounded((1 + found.epsilon) * lost / (doubling - 1), 6, ROUND_CEILING)
    constant = rounded(charged + lost, 3, ROUND_CEILING)
    values: dict[Term, Operand] = {
        epsilon: found.epsilon,
        norm: function,
        c: found.exponent,
        loss: lost,
        charge: charged,
    }
    near = is_near_d.where(values)
    certificate = is_certificate(norm, c, loss, charge).where(values)
    passes = prove(
        f"{name}-is-a-certificate",
        [],
        certificate,
        [unfold(certificate), _survives(name, found, function, at_most, values), doubles, _halving(found.exponent)],
        generalize(
            near.head, prove(f"{name}-is-near-d", [], near.args[0], at_most(X, T, X + T), at_most(X, T, function(X, T)))
        ),
    )
    claim = grows_at_most(found.epsilon, constant, found.exponent)
    return constant, prove(
        f"{name}-upper-bound", [], claim, passes, certificate_bounds_every_size(*values.values(), constant)
    )
