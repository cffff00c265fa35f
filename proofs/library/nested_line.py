"""The geometry of Appendix A: 2^(levels+1) points on a line, in blocks of two at distance 1.

Block u > 0 comes after a gap of `ratio` times the span of a copy at level(u), the number of times 2
divides u. That is the paper's picture: span(i) is its b_(i+1), and the gaps run a₁ a₂ a₁ a₃ a₁ a₂ a₁ …
"""

from ..trusted.axioms import power
from ..trusted.kernel import define, n, prove, recursion
from ..trusted.model import i, j, two_to, x, y
from ..trusted.terms import INT, REAL, And, If, Implies, Not, Or, Term
from . import powers
from .arithmetic import product, scale
from .powers import two_to_positive

ratio = symbol("ratio", REAL)
growth = 2 + ratio

(span,) = recursion({"span": REAL}, [], [1], lambda f: [2 * f(n - 1) + ratio * f(n - 1)])
(level,) = recursion({"level": INT}, [], [0], lambda f: [If(n % 2 == 1, 0, 1 + f(n / 2))])
gap = define("gap_before", [i], ratio * span(level(i)))
(start,) = recursion({"block_start": REAL}, [], [0], lambda f: [f(n - 1) + 1 + gap(n)])
position = define("position", [x], start(x / 2) + x % 2)
(inner_gaps,) = recursion({"inner_gaps": REAL}, [], [0], lambda f: [2 * f(n - 1) + ratio * span(n - 1)])
"""The sum of 2^(n−i)·aᵢ over i = 1 … n, by Horner's rule."""


def extent(first: Term, beyond: Term) -> Term:
    """From the first point of one block to the last point before another."""
    return start(beyond - 1) + 1 - start(first)


closed_forms = prove(
    "nested-closed-forms",
    [j],
    Implies(
        And(ratio > 0, j >= 0),
        And(span(j) == power(growth, j), two_to(j) == power(2, j), inner_gaps(j) == span(j) - two_to(j)),
    ),
    [span.unfold(j), two_to.unfold(j), inner_gaps.unfold(j)],
    [[powers.zeroth(base), powers.first_power(base), powers.of_sum(base, j - 1, 1)] for base in (growth, 2)],
    [scale(growth, span(j - 1), power(growth, j - 1)), scale(power(growth, j - 1), power(growth, 1), growth)],
    scale(power(2, j - 1), power(2, 1), 2),
    induction=[(j - 1,)],
)
span_positive = prove(
    "span-at-least-one",
    [j],
    Implies(ratio > 0, span(j) >= 1),
    span.unfold(j),
    product(ratio, span(j - 1)),
    induction=[(j - 1,)],
)
gap_positive = prove(
    "gap-positive",
    [i],
    Implies(ratio > 0, gap(i) >= ratio),
    gap.unfold(i),
    span_positive(level(i)),
    product(ratio, span(level(i)) - 1),
)
_level_not_negative = prove("level-not-negative", [i], level(i) >= 0, level.unfold(i), induction=[(i / 2,)])
_odd = prove(
    "gap-at-odd-block",
    [i],
    Implies(And(i > 0, i % 2 == 1), And(span(level(i)) == 1, gap(i) == ratio)),
    [level.unfold(i), span.unfold(0), gap.unfold(i), scale(ratio, span(level(i)), 1)],
)
_even = prove(
    "gap-at-even-block",
    [i],
    Implies(i > 0, And(span(level(2 * i)) == growth * span(level(i)), gap(2 * i) == growth * gap(i))),
    [level.unfold(2 * i), _level_not_negative(i), span.unfold(level(i) + 1), gap.unfold(i), gap.unfold(2 * i)],
    [scale(ratio, span(level(2 * i)), growth * span(level(i))), scale(growth, gap(i), ratio * span(level(i)))],
)
_doubled = prove(
    "nested-self-similar",
    [i],
    Implies(i >= 0, start(2 * i) == growth * start(i)),
    [start.unfold(i), start.unfold(2 * i), start.unfold(2 * i - 1), _odd(2 * i - 1), _even(i)],
    [scale(growth, start(i), 0), scale(growth, start(i), start(i - 1) + 1 + gap(i))],
    induction=[(i - 1,)],
)
_extent_doubles = prove(
    "extent-self-similar",
    [x, y],
    Implies(And(x >= 0, y > 0), extent(2 * x, 2 * y) == growth * extent(x, y)),
    [_doubled(x), _doubled(y - 1), start.unfold(2 * y - 1), _odd(2 * y - 1)],
)
_blocks_in_order = prove(
    "blocks-in-order",
    [y, x],
    Implies(And(ratio > 0, x >= 0, x < y), start(y) > start(x) + 1),
    [start.unfold(y), gap_positive(y)],
    induction=[(y - 1, x)],
)
in_order = prove(
    "positions-in-order",
    [x, y],
    Implies(And(ratio > 0, x >= 0, x < y), position(x) < position(y)),
    [position.unfold(x), position.unfold(y), _blocks_in_order(y / 2, x / 2)],
)
whole_extent = prove(
    "nested-extent",
    [j],
    Implies(j >= 0, extent(0, two_to(j)) == span(j)),
    [two_to.unfold(j), span.unfold(j), two_to_positive(j - 1), _extent_doubles(0, two_to(j - 1))],
    scale(growth, extent(0, two_to(j - 1)), span(j - 1)),
    induction=[(j - 1,)],
)
small_gap_beside = prove(
    "nested-small-gap-beside",
    [j, x, y],
    Implies(
        And(ratio > 0, j >= 0, x >= 0, x < y, y <= two_to(j), Not(And(x == 0, y == two_to(j)))),
        Or(And(x > 0, span(level(x)) <= extent(x, y)), And(y < two_to(j), span(level(y)) <= extent(x, y))),
    ),
    [
        two_to.unfold(j),
        _odd(x),
        _odd(y),
        _blocks_in_order(y - 1, x),
        _even(x / 2),
        _even(y / 2),
        _extent_doubles(x / 2, y / 2),
    ],
    [product(growth, extent(x / 2, y / 2) - span(level(half))) for half in (x / 2, y / 2)],
    induction=[(j - 1, x / 2, y / 2)],
)
"""Any stretch of blocks but the whole has a gap at one end of at most `ratio` times its own extent."""
