"""Appendix B's instance and its two matchings. Request 4i + 2s + p arrives at i(1+δ) + s, at place p."""

from ..library.arithmetic import product
from ..library.instances import pairs_off
from ..trusted.kernel import define, prove
from ..trusted.model import bipartite, d, i, j, k, m, request, t, x, y
from ..trusted.terms import REAL, And, If, Implies, Not, Term

delta = symbol("delta", REAL)
block, is_second, on_right = (
    define("block", [x], x / 4),
    define("is_second", [x], x % 4 >= 2),
    define("on_right", [x], x % 2 == 1),
)
opens = define("block_opens", [i], i * (1 + delta))
whole_blocks = define("whole_blocks", [], And(Not(bipartite), k % 2 == 0))

_as_drawn = And(
    t(x) == opens(block(x)) + If(is_second(x), 1, 0), d(x, y) == If(on_right(x) == on_right(y), 0, 2 + delta)
)
on_two_points = for_all(
    "on_two_points", [], [x, y], And(whole_blocks(), delta > 0, Implies(And(request(x), request(y)), _as_drawn))
)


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
    Implies(whole_blocks(), pairs_off(blue, request)),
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
    Implies(whole_blocks(), pairs_off(red, request)),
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
    Implies(And(delta > 0, i < j), And(opens(j) >= opens(i) + 1 + delta, opens(i + 1) == opens(i) + 1 + delta)),
    [opens.unfold(i), opens.unfold(j), opens.unfold(i + 1), product(j - i - 1, 1 + delta)],
)
