"""The instances of the lower bounds, described by what holds of them. The statements say that they exist."""

from .kernel import abbreviate, define, n, recursion
from .model import apart, bipartite, d, epsilon, i, k, m, maximum, request, side, t, tau, two_to, x, y
from .terms import INT, REAL, And, ForAll, If, Implies, Lambda, Not, variable, variables

classes_alternate = define("classes_alternate", [], ForAll([x], side(x) == (x % 2 == 0)))

# Appendix A's line has 2^levels blocks of two points. Block i comes after a gap of `ratio` times the span of a copy at
# level(i), the number of times that 2 divides i. So span(i) is the paper's b_(i+1), and the gaps run a₁ a₂ a₁ a₃ a₁ …

levels, (ratio, theta) = variable("levels", INT), variables("ratio theta", REAL)
(span,) = recursion({"span": REAL}, [], [1], lambda f: [2 * f(n - 1) + ratio * f(n - 1)])
(level,) = recursion({"level": INT}, [], [0], lambda f: [If(n % 2 == 1, 0, 1 + f(n // 2))])
gap = define("gap_before", [i], ratio * span(level(i)))
(block_start,) = recursion({"block_start": REAL}, [], [0], lambda f: [f(n - 1) + 1 + gap(n)])
position = define("position", [x], block_start(x // 2) + x % 2)
(inner_gaps,) = recursion({"inner_gaps": REAL}, [], [0], lambda f: [2 * f(n - 1) + ratio * span(n - 1)])
"""The sum of 2^(n−i)·aᵢ over i = 1 … n, by Horner's rule."""

blue = abbreviate("blue", [x], If(x == 0, m - 1, If(x == m - 1, 0, If(x % 2 == 1, x + 1, x - 1))))
BLUE = Lambda([x], blue(x))
"""Across each inner gap, and the first request with the last."""

on_one_point = define(
    "on_one_point",
    [],
    And(
        And(levels >= 0, k == two_to(levels), classes_alternate()),
        And(theta > 0, theta <= 1, (1 + epsilon) * ratio == theta),
        ForAll([x, y], And(t(x) == position(x), d(x, y) == 0)),
    ),
)
"""Appendix A's instance. The paper has θ = 1."""

# Appendix B. Request 4i + 2s + p arrives at time i(1+δ) + s, at place p.

delta, rule = variable("delta", REAL), variable("rule", INT)
block = define("block", [x], x // 4)
is_second = define("is_second", [x], x % 4 >= 2)
on_right = define("on_right", [x], x % 2 == 1)
block_opens = define("block_opens", [i], i * (1 + delta))
whole_blocks = define("whole_blocks", [], And(Not(bipartite), k % 2 == 0))

on_two_points = define(
    "on_two_points",
    [],
    And(
        whole_blocks(),
        delta > 0,
        ForAll(
            [x, y],
            Implies(
                And(request(x), request(y)),
                And(
                    t(x) == block_opens(block(x)) + If(is_second(x), 1, 0),
                    d(x, y) == If(on_right(x) == on_right(y), 0, 2 + delta),
                ),
            ),
        ),
    ),
)

_arrived, _travel = maximum(t(x), t(y)), d(x, y) / epsilon
_from_the_earlier = maximum(_arrived, _arrived - apart(t(x), t(y)) + _travel)
_at_once_at_one_place = If(d(x, y) == 0, _arrived, tau(x, y))
blind_tau = define(
    "blind_tau", [x, y], If(rule == 0, _from_the_earlier, If(rule == 1, _arrived + _travel, _at_once_at_one_place))
)
"""When a pair fires under each of the three rules that ignore time."""
