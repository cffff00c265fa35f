"""The two matchings of Appendix B's instance, in whole numbers."""

from ..library.arithmetic import product
from ..library.instances import pairs_off
from ..trusted.families import block, block_opens, delta, is_second, on_right, whole_blocks
from ..trusted.kernel import prove
from ..trusted.model import bipartite, i, j, k, m, request, x, y
from ..trusted.terms import And, If, Implies, Not, Term


def blue(each: Term) -> Term:
    return If(is_second(each), each - 2, each + 2)


def at_an_end(each: Term) -> Term:
    return Not(And(each >= 2, each < m - 2))


def red(each: Term) -> Term:
    return If(at_an_end(each), If(on_right(each), each - 1, each + 1), If(is_second(each), each + 2, each - 2))


# Whole-number reasoning is kept apart from real products, since cvc5 is slow at both together.
_digits = prove(
    "two-points-digits",
    [x],
    x == 4 * block(x) + If(is_second(x), 2, 0) + If(on_right(x), 1, 0),
    [block.unfold(x), is_second.unfold(x), on_right.unfold(x)],
)
_count = prove(
    "two-points-count",
    [],
    Implies(whole_blocks(), And(Not(bipartite), m == 4 * block(m))),
    whole_blocks.unfold,
    block.unfold(m),
)
at_least_four = prove("two-points-at-least-four", [], Implies(And(whole_blocks(), k >= 1), m >= 4), _count)
_same_place = on_right(y) == on_right(x)
blue_partner = prove(
    "two-points-blue-partner",
    [x, y],
    (y == blue(x)) == And(block(y) == block(x), is_second(y) != is_second(x), _same_place),
    [_digits(x), _digits(y)],
)
blue_is_perfect = prove(
    "two-points-blue-is-perfect",
    [x],
    Implies(whole_blocks(), pairs_off(blue)),
    [blue_partner(x, blue(x)), _digits(x), _count],
)
red_partner = prove(
    "two-points-red-partner",
    [x, y],
    Implies(
        And(whole_blocks(), request(x), y == red(x)),
        If(
            at_an_end(x),
            And(block(y) == block(x), is_second(y) == is_second(x), Not(_same_place)),
            And(block(y) == block(x) + If(is_second(x), 1, -1), is_second(y) != is_second(x), _same_place),
        ),
    ),
    [_digits(x), _digits(y)],
)
red_is_perfect = prove(
    "two-points-red-is-perfect",
    [x],
    Implies(whole_blocks(), pairs_off(red)),
    [red_partner(x, red(x)), _digits(x), _count],
)
in_order = prove(
    "two-points-in-order",
    [x, y],
    Implies(
        x < y,
        And(
            block(x) <= block(y),
            Implies(And(block(x) == block(y), is_second(x)), is_second(y)),
            Implies(And(block(x) == block(y), _same_place), y == blue(x)),
        ),
    ),
    [_digits(x), _digits(y)],
)
blocks_apart = prove(
    "two-points-blocks-apart",
    [i, j],
    Implies(
        And(delta > 0, i < j),
        And(block_opens(j) >= block_opens(i) + 1 + delta, block_opens(i + 1) == block_opens(i) + 1 + delta),
    ),
    [block_opens.unfold(i), block_opens.unfold(j), block_opens.unfold(i + 1), product(j - i - 1, 1 + delta)],
)
