"""When the requests lie in order on a line, no perfect matching beats pairing neighbours.

Take the first two requests out of the matching and pair their partners. The rest gets lighter by at least
the distance between the two.
"""

from ..trusted.kernel import define, n, prove, recursion
from ..trusted.model import D, M, k, m, x, y, z
from ..trusted.terms import INT, And, ForAll, If, Implies
from .instances import matching, parameters
from .logic import at
from .metric import symmetric, triangle
from .quantities import WEIGHT, matching_weight
from .sums import Series, changes_only_at, termwise

in_line = define(
    "in_line", [], ForAll([x, y, z], Implies(And(x >= 0, x <= y, y <= z, z < m), D(x, z) == D(x, y) + D(y, z)))
)
neighbours = Series(lambda block: D(2 * block, 2 * block + 1))

_first, _second = 2 * n - 2, 2 * n - 1
(mate,) = recursion(
    {"mate": INT},
    [x],
    [M(x)],
    lambda f: [If(f(n - 1, x) == _first, f(n - 1, _second), If(f(n - 1, x) == _second, f(n - 1, _first), f(n - 1, x)))],
)
_paired = prove(
    "line-rest-is-paired",
    [n, x],
    Implies(
        And(n >= 0, x >= 2 * n, x < m),
        And(mate(n, x) >= 2 * n, mate(n, x) < m, mate(n, x) != x, mate(n, mate(n, x)) == x),
    ),
    [mate.unfold(n, x), mate.unfold(n, mate(n, x)), matching(x)],
    induction=[(n - 1, each) for each in (x, _first, _second)],
)

rest = Series(lambda each, taken: If(each >= 2 * taken, D(each, mate(taken, each)) / 2, 0))
_at_first = termwise(
    "line-at-first",
    [],
    in_line(),
    m,
    [(rest, [0]), (matching_weight, [])],
    lambda _, left, whole: left == whole,
    lambda each: [mate.unfold(0, each)],
)
_at_last = termwise("line-at-last", [], in_line(), m, [(rest, [k])], lambda _, left: left == 0, lambda _: [])
a, b = 2 * n, 2 * n + 1
c, d = mate(n, a), mate(n, b)
_change = changes_only_at(
    "line-changes",
    [n],
    And(n >= 0, n < k),
    rest,
    [n],
    [n + 1],
    [a, b, c, d],
    lambda each: [mate.unfold(n + 1, each), _paired(n, each)],
)
_lighter = prove(
    "line-rest-gets-lighter",
    [n],
    Implies(And(in_line(), n >= 0, n < k), rest(m, n + 1) + D(a, b) <= rest(m, n)),
    [_change(n), _paired(n, a), _paired(n, b), mate.unfold(n + 1, c), mate.unfold(n + 1, d)],
    [
        at(in_line(), a, b, c),
        triangle(c, b, d),
        [symmetric(*pair) for pair in ((a, b), (a, c), (b, d), (b, c), (c, d))],
    ],
)
_so_far = prove(
    "line-neighbours-so-far",
    [n],
    Implies(And(in_line(), n >= 0, n <= k), neighbours(n) + rest(m, n) <= WEIGHT),
    [neighbours.unfold(n), _at_first, _lighter(n - 1), parameters],
    induction=[(n - 1,)],
)
neighbours_are_optimal = prove(
    "line-neighbours-are-optimal", [], Implies(in_line(), neighbours(k) <= WEIGHT), _so_far(k), _at_last, parameters
)
