"""The exponent c: its equation, the inequality that the ledger needs of it, and how it compares."""

from mpmd.model import formulas

from ..library import powers
from ..library.arithmetic import cancel, divide, positive_product, product, scale
from ..library.instances import positive_epsilon
from ..library.logic import at, conclusion, unfold, witnessed, witnesses
from ..library.quantities import paper_exponent, stretch
from ..library.variables import p, r, u1, u2, v1, v2, w
from ..paper.lemma_5 import two_parts
from ..trusted.axioms import power
from ..trusted.kernel import assume, axiom, prove
from ..trusted.model import epsilon, u, v
from ..trusted.statements import c, solves_for_exponent
from ..trusted.terms import And, Implies

total = 3 + 2 * epsilon
U, V = formulas.sharper_weights(epsilon)
_root = 1 / (1 + c)
big, small = power(U, _root), power(V, _root)
_solves = [assume(solves_for_exponent(c)), unfold(solves_for_exponent(c))]

_fractions = prove(
    "sharper-fractions",
    [],
    And(U > 0, V > 0, U + V < 1, total * U == stretch, total * V == 1),
    [positive_epsilon, divide(1 + epsilon, total), divide(1, total), cancel(total, 1 - U - V)],
)
_equation = prove(
    "sharper-exponent-equation",
    [r],
    (power(U, r) + power(V, r) == 1) == (1 + power(1 + epsilon, r) == power(total, r)),
    [_fractions, positive_epsilon, powers.of_one(r), powers.of_product(total, U, r), powers.of_product(total, V, r)],
    [powers.positive(total, r), cancel(power(total, r), power(U, r) + power(V, r) - 1)],
)
_some_root = axiom("root")(U, V)
(_r,) = witnesses(_some_root.formula)
SOLVABLE = conclusion("sharper-exponent", 3)
_solution = 1 / _r - 1
is_solvable = prove(
    "sharper-exponent-exists",
    [],
    SOLVABLE,
    [_some_root, witnessed(_some_root.formula), _fractions, _equation(_r), at(SOLVABLE, _solution)],
    [[powers.fraction_falls(each, 1, _r), powers.first_power(each)] for each in (U, V)],
    [unfold(solves_for_exponent(_solution)), divide(1, _r), cancel(_r, _solution), divide(1, 1 + _solution)],
    cancel(1 + _solution, 1 / (1 + _solution) - _r),
)
positive = prove("sharper-exponent-positive", [], And(c > 0, _root * (1 + c) == 1), _solves, divide(1, 1 + c))
_weights = prove(
    "sharper-weights",
    [],
    And(big > 0, small > 0, big + small == 1),
    [_solves, _fractions, _equation(_root), powers.positive(U, _root), powers.positive(V, _root)],
)
_recovered = prove(
    "sharper-weights-recovered",
    [],
    And(power(big, 1 + c) == U, power(small, 1 + c) == V),
    [positive, _fractions, [[powers.of_power(f, _root, 1 + c), powers.first_power(f)] for f in (U, V)]],
)

_f1, _f2, _f = power(u1, -c), power(u2, -c), power(u1 + u2, -c)
two_unequal_parts = prove(
    "sharper-two-parts",
    [u1, u2],
    Implies(And(u1 > 0, u2 > 0), stretch * _f1 + _f2 >= total * _f),
    [powers.weighted_parts(big, small, u1, u2, c), _weights, positive, _recovered, _fractions, positive_epsilon],
    [scale(_f1, power(big, 1 + c), U), scale(_f2, power(small, 1 + c), V), product(total, U * _f1 + V * _f2 - _f)],
    [scale(_f1, total * U, stretch), scale(_f2, total * V, 1)],
)

_x, _y = power(big, -c), power(small, -c)
_tight = prove(
    "sharper-two-parts-is-tight",
    [],
    stretch * _x + _y == total,
    [_weights, _recovered, _fractions, [[powers.of_sum(f, 1 + c, -c), powers.first_power(f)] for f in (big, small)]],
    [scale(_x, power(big, 1 + c), U), scale(_y, power(small, 1 + c), V), scale(total, U * _x + V * _y, 1)],
    [scale(_x, total * U, stretch), scale(_y, total * V, 1)],
)
_at_least = prove(
    "sharper-terms-at-a-smaller-exponent",
    [p],
    Implies(p <= c, And(_x >= power(big, -p), _y >= power(small, -p))),
    [_weights, powers.fraction_falls(big, -c, -p), powers.fraction_falls(small, -c, -p)],
)
below_the_paper = prove(
    "sharper-exponent-below-the-paper",
    [],
    c < paper_exponent,
    [_tight, _at_least(paper_exponent), _weights, positive, positive_epsilon, powers.of_one(-paper_exponent)],
    [two_parts(big, small, formulas.gamma(epsilon)), scale(3 + epsilon, power(big + small, -paper_exponent), 1)],
    [powers.fraction_falls(big, -c, 0), powers.zeroth(big), positive_product(epsilon, _x - 1)],
)

_square = prove("square-not-negative", [u], u * u >= 0)
_reciprocals = prove(
    "reciprocals-exceed",
    [w, u, v, v1, v2],
    Implies(And(w > 0, w < 4, u > 0, v > 0, u + v == 1, u * v1 >= 1, v * v2 >= 1), w * v1 + v2 > 1 + 2 * w),
    [positive_product(w, v), product(w * v, u * v1 - 1), product(u, v * v2 - 1), _square(u - w * v / 2)],
    [positive_product(4 - w, v), positive_product(w * v, (4 - w) * v), scale(w * v + u, u + v, 1)],
    [positive_product(u, v), cancel(u * v, w * v1 + v2 - 1 - 2 * w)],
)
sublinear = prove(
    "sharper-exponent-below-one",
    [],
    Implies(epsilon < 3, c < 1),
    [_tight, _at_least(1), _weights, positive_epsilon, _reciprocals(stretch, big, small, _x, _y)],
    [
        [
            powers.reciprocal(f, 1),
            powers.first_power(f),
            scale(power(f, -1), power(f, 1), f),
            product(f, term - power(f, -1)),
        ]
        for f, term in ((big, _x), (small, _y))
    ],
)
