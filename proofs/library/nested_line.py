"""The geometry of Appendix A's line: its closed forms, its self-similarity, and the small gap beside each stretch."""

from ..trusted.axioms import power
from ..trusted.families import block_start, gap, inner_gaps, level, position, ratio, span
from ..trusted.kernel import prove
from ..trusted.model import i, j, two_to, x, y
from ..trusted.terms import And, Implies, Not, Operand, Or, Term
from . import powers
from .arithmetic import product, scale
from .powers import two_to_positive

growth = 2 + ratio


def extent(first: Operand, beyond: Term) -> Term:
    """From the first point of one block to the last point before another."""
    return block_start(beyond - 1) + 1 - block_start(first)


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
_level_not_negative = prove("level-not-negative", [i], level(i) >= 0, level.unfold(i), induction=[(i // 2,)])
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
    Implies(i >= 0, block_start(2 * i) == growth * block_start(i)),
    [block_start.unfold(i), block_start.unfold(2 * i), block_start.unfold(2 * i - 1), _odd(2 * i - 1), _even(i)],
    [scale(growth, block_start(i), 0), scale(growth, block_start(i), block_start(i - 1) + 1 + gap(i))],
    induction=[(i - 1,)],
)
_extent_doubles = prove(
    "extent-self-similar",
    [x, y],
    Implies(And(x >= 0, y > 0), extent(2 * x, 2 * y) == growth * extent(x, y)),
    [_doubled(x), _doubled(y - 1), block_start.unfold(2 * y - 1), _odd(2 * y - 1)],
)
_blocks_in_order = prove(
    "blocks-in-order",
    [y, x],
    Implies(And(ratio > 0, x >= 0, x < y), block_start(y) > block_start(x) + 1),
    [block_start.unfold(y), gap_positive(y)],
    induction=[(y - 1, x)],
)
in_order = prove(
    "positions-in-order",
    [x, y],
    Implies(And(ratio > 0, x >= 0, x < y), position(x) < position(y)),
    [position.unfold(x), position.unfold(y), _blocks_in_order(y // 2, x // 2)],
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
        _even(x // 2),
        _even(y // 2),
        _extent_doubles(x // 2, y // 2),
    ],
    [product(growth, extent(x // 2, y // 2) - span(level(half))) for half in (x // 2, y // 2)],
    induction=[(j - 1, x // 2, y // 2)],
)
"""Any stretch of blocks but the whole has a gap at one end of at most `ratio` times its own extent."""
