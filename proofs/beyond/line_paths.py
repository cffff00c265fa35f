"""Paths on a line, in which M pairs the requests from the left and the run can take every gap between those pairs.

One edge is such a path, so is a path's mirror image, and so are two paths with a suitable gap between them.
"""

from itertools import permutations

from ..library import powers
from ..library.arithmetic import cancel, product, scale
from ..library.firing import scaled_firing, scaled_tau, tau_symmetric
from ..library.instances import ON_A_LINE, an_instance, line_is_an_instance, parameters, place, positive_epsilon
from ..library.logic import applied, at, body, quantifier, unfold, witnessed, witnesses
from ..library.metric import symmetric
from ..library.nested_instances import (
    ALTERNATING,
    RED,
    blue_beats,
    blue_is_perfect,
    blue_is_stable,
    classes_do_alternate,
    red_is_perfect,
)
from ..library.quantities import over_pairs
from ..library.stable import A_VALID_MAKER_EXISTS, some_valid_run_makes
from ..library.sums import Series, termwise
from ..library.variables import u1, u2
from ..trusted.axioms import power
from ..trusted.families import BLUE, blue, classes_alternate
from ..trusted.kernel import Facts, define, flattened, n, prove
from ..trusted.model import (
    INSTANCE,
    D,
    R,
    apart,
    d,
    epsilon,
    i,
    j,
    k,
    m,
    maximum,
    request,
    side,
    t,
    tau,
    u,
    weight,
    x,
    y,
)
from ..trusted.statements import C, c, grows_at_least
from ..trusted.terms import INT, REAL, And, Exists, ForAll, If, Implies, Lambda, Operand, Or, Term, variables

p0, t0, p1, t1, low, cap = variables("p0 t0 p1 t1 low cap", REAL)
PATH = [u, p0, t0, p1, t1, low, cap]
_PARTS = [k, t, place]

due = define("due", [p0, t0, p1, t1], scaled_firing(apart(p0, p1), t0, t1))
"""ε·τ of two requests, from their places and times."""


def _point(each: Operand) -> tuple[Term, Term]:
    return place(each), t(each)


def _due(one: Operand, other: Operand) -> Term:
    return due(*_point(one), *_point(other))


def _gap_is_first(end: Term) -> Term:
    """The request is at a gap, which fires no later than the pair (x, y)."""
    return And(end > 0, end < m - 1, If(end % 2 == 1, _due(end, end + 1), _due(end - 1, end)) <= _due(x, y))


_edges = Series(lambda each: apart(place(2 * each), place(2 * each + 1)) + apart(t(2 * each), t(2 * each + 1)))
_is_path = define(
    "is_path",
    [],
    And(
        And(k >= 1, k <= u, place(0) == p0, t(0) == t0, place(m - 1) == p1, t(m - 1) == t1, _edges(k) <= cap),
        ForAll([x], Implies(request(x), And(p0 <= place(x), place(x) <= p1, low <= t(x), t(x) <= maximum(t0, t1)))),
        ForAll([x, y], Implies(And(x >= 0, x < y, y < m, y - x < m - 1), Or(_gap_is_first(x), _gap_is_first(y)))),
    ),
)()
has_path = define("has_path", PATH, Exists(_PARTS, _is_path))
"""From (p0, t0) to (p1, t1), never earlier than `low`, with at most u edges of M, which weigh at most `cap`."""


def _shows(built: dict[Term, Operand]) -> Facts:
    """`has_path` follows if the values of k, t and place obey each part of `is_path` at its witnesses."""
    return [witnessed(_is_path.where(built)), at(has_path(*PATH).where(built), *[built[each] for each in _PARTS])]


_EDGE: dict[Term, Operand] = {k: 1, t: Lambda([x], If(x == 0, t0, t1)), place: Lambda([x], If(x == 0, p0, p1))}
one_edge = prove(
    "one-edge-is-a-path",
    PATH,
    Implies(And(u >= 1, p0 <= p1, low <= t0, t0 <= t1, p1 - p0 + t1 - t0 <= cap), has_path(*PATH)),
    [_shows(_EDGE), _edges.unfold(1).where(_EDGE), _edges.unfold(0).where(_EDGE)],
)

# The mirror image.

_MIRROR: dict[Term, Operand] = {k: k, t: Lambda([x], t(m - 1 - x)), place: Lambda([x], -place(m - 1 - x))}
_mirrored_edges = Series(lambda each: _edges.term(each).where(_MIRROR))
_MIRROR |= {p0: -p1, t0: t1, p1: -p0, t1: t0}
_weighs_the_same = prove(
    "mirror-weighs-the-same",
    [n],
    Implies(And(n >= 0, n <= k), _mirrored_edges(n) + _edges(k - n) == _edges(k)),
    [_mirrored_edges.unfold(n), _edges.unfold(k - n + 1)],
    induction=[(n - 1,)],
)
_reflects = prove(
    "mirror-fires-the-same",
    [p0, t0, p1, t1],
    due(-p1, t1, -p0, t0) == due(p0, t0, p1, t1),
    [due.unfold(-p1, t1, -p0, t0), due.unfold(p0, t0, p1, t1), scale(epsilon, t0, t1)],
)
_any, _x, _y = (m - 1 - each for each in witnesses(_is_path.where(_MIRROR)))
_mirror_is_a_path = prove(
    "mirror-is-a-path",
    [],
    Implies(_is_path, has_path(*PATH).where(_MIRROR)),
    [_shows(_MIRROR), at(_is_path, _any), at(_is_path, _y, _x), _weighs_the_same(k), _edges.unfold(0)],
    [
        _reflects(*_point(one), *_point(other))
        for one, other in ((_y, _x), (_x, _x + 1), (_x - 1, _x), (_y, _y + 1), (_y - 1, _y))
    ],
)
mirror = prove(
    "path-can-be-mirrored",
    PATH,
    Implies(has_path(*PATH), has_path(*PATH).where(_MIRROR)),
    [witnessed(has_path(*PATH)), _mirror_is_a_path.where(dict(zip(_PARTS, witnesses(has_path(*PATH)), strict=True)))],
)

# A join. The left path runs from (p0, t0) to the gap's end a, and the right path from its end b to (p1, t1).

pa, ta, pb, tb, low1, low2, cap1, cap2 = variables("pa ta pb tb low1 low2 cap1 cap2", REAL)
LEFT, RIGHT = [u1, p0, t0, pa, ta, low1, cap1], [u2, pb, tb, p1, t1, low2, cap2]
_gap = due(pa, ta, pb, tb)
_gap_is_suitable = And(
    And(pa <= pb, ta <= tb, tb <= t1, _gap <= due(p0, t0, pa, ta), _gap <= due(pb, tb, p1, t1)),
    maximum(t0, ta) - tb + (2 + epsilon) * tb - (2 + epsilon) * low2 <= pb - pa,
    Or(t0 <= ta, And(ta == tb, t1 - tb <= p1 - pa)),
)
"""It fires before either path's ends, it clears the right path's dip, and a turn in time happens across it."""
px, tx, py, ty = variables("px tx py ty", REAL)
_on_the_left, _on_the_right = And(px <= pa, tx <= maximum(t0, ta)), And(pb <= py, py <= p1, low2 <= ty, low2 <= tb)
_RIVALS = {
    "across": ((px, tx, py, ty), (pb, tb, py, ty)),
    "to-the-gap": ((px, tx, pb, tb), (pa, ta, pb, tb)),
    "to-the-right-end": ((px, tx, p1, t1), (px, tx, pa, ta)),
    "from-the-gap": ((pa, ta, p1, t1), (pa, ta, pb, tb)),
}
_far_pairs = [
    prove(
        f"pair-{name}-fires-late",
        [px, tx, py, ty],
        Implies(And(_gap_is_suitable, _on_the_left, _on_the_right), due(*near) <= due(*far)),
        [due.unfold(*near), due.unfold(*far), positive_epsilon, product(epsilon, ty - low2)],
        [product(epsilon, one - other) for one, other in permutations(dict.fromkeys([*far[1::2], *near[1::2]]), 2)],
    )
    for name, (far, near) in _RIVALS.items()
]

_k1, _k2 = variables("k1 k2", INT)
_t1, _place1, _t2, _place2 = variables("times1 places1 times2 places2", INT, REAL)
_ONE = dict(zip([*PATH, *_PARTS], [*LEFT, _k1, _t1, _place1], strict=True))
_TWO = dict(zip([*PATH, *_PARTS], [*RIGHT, _k2, _t2, _place2], strict=True))
_BOTH: dict[Term, Operand] = {
    k: _k1 + _k2,
    t: Lambda([x], If(x < 2 * _k1, _t1(x), _t2(x - 2 * _k1))),
    place: Lambda([x], If(x < 2 * _k1, _place1(x), _place2(x - 2 * _k1))),
}
_weights_add = prove(
    "joined-edges-add-up",
    [n],
    Implies(
        And(n >= 0, _k1 >= 0),
        _edges(n).where(_BOTH) == _edges(If(n < _k1, n, _k1)).where(_ONE) + _edges(n - _k1).where(_TWO),
    ),
    [_edges.unfold(n).where(_BOTH), _edges.unfold(n).where(_ONE)],
    [_edges.unfold(n - _k1).where(_TWO), _edges.unfold(n - 1 - _k1).where(_TWO)],
    induction=[(n - 1,)],
)
_left, _right = _is_path.where(_ONE), _is_path.where(_TWO)
_joinable = And(_left, _right, _gap_is_suitable)
_beaten = body(quantifier(_is_path, 1), x, y).where(_BOTH)
_later = y - 2 * _k1
_cases = [
    prove(
        "left-pair-is-beaten", [x, y], Implies(And(_joinable, y < 2 * _k1), _beaten), at(_left, x, y), unfold(_right)
    ),
    prove(
        "right-pair-is-beaten",
        [x, y],
        Implies(And(_joinable, x >= 2 * _k1), _beaten),
        at(_right, x - 2 * _k1, _later),
        unfold(_left),
    ),
    prove(
        "crossing-pair-is-beaten",
        [x, y],
        Implies(And(_joinable, x < 2 * _k1, y >= 2 * _k1), _beaten),
        [at(_left, x), at(_right, _later), at(_right, 0), at(_left, x, 2 * _k1 - 1), at(_right, 0, _later)],
        [each(_place1(x), _t1(x), _place2(_later), _t2(_later)) for each in _far_pairs],
    ),
]
_any, _x, _y = witnesses(_is_path.where(_BOTH))
_fits = And(u1 + u2 <= u, cap1 + cap2 <= cap, low <= low1, low <= low2)
_join_is_a_path = prove(
    "join-is-a-path",
    [],
    Implies(And(_joinable, _fits), has_path(*PATH)),
    [_shows(_BOTH), [case(_x, _y) for case in _cases], _weights_add(_k1 + _k2)],
    [at(_left, _any), at(_left, 0), at(_right, _any - 2 * _k1), at(_right, 0)],
)
_FOUND = dict(
    zip([_k1, _t1, _place1, _k2, _t2, _place2], witnesses(has_path(*LEFT)) + witnesses(has_path(*RIGHT)), strict=True)
)
join = prove(
    "paths-can-be-joined",
    [],
    Implies(And(has_path(*LEFT), has_path(*RIGHT), _gap_is_suitable, _fits), has_path(*PATH)),
    [witnessed(has_path(*LEFT)), witnessed(has_path(*RIGHT)), _join_is_a_path.where(_FOUND)],
)

# A path is an instance. Its gaps and its two ends are a stable matching, which weighs at least the ends' distance.

_on_the_line = define("on_the_line", [], And(classes_alternate(), ForAll([x, y], d(x, y) == ON_A_LINE(x, y))))()
_scaled = prove(
    "path-fires-when-due",
    [x, y],
    Implies(_on_the_line, And(epsilon * tau(x, y) == _due(x, y), tau(x, y) == tau(y, x))),
    [scaled_tau(x, y), due.unfold(*_point(x), *_point(y)), at(_on_the_line, x, y), tau_symmetric(x, y)],
)
_fires_in_order = prove(
    "path-fires-in-order",
    [x, y, i, j],
    Implies(And(_on_the_line, _due(i, j) <= _due(x, y)), And(tau(i, j) <= tau(x, y), tau(i, j) == tau(j, i))),
    [_scaled(x, y), _scaled(i, j), parameters, cancel(epsilon, tau(x, y) - tau(i, j))],
)
_instance = And(_on_the_line, _is_path)
_gaps_beat = prove(
    "path-gaps-beat-other-pairs",
    [x, y],
    Implies(_instance, blue_beats(x, y, False)),
    [at(_is_path, x, y), [_fires_in_order(x, y, first, first + 1) for first in (x - 1, x, y - 1, y)]],
)
_red, _blue = over_pairs(RED, D), over_pairs(BLUE, D)
_red_weighs = prove(
    "path-edges-weigh-as-m",
    [n],
    Implies(And(_on_the_line, n >= 0), And(_red(2 * n) == _edges(n), _edges(n) >= 0)),
    [_red.unfold(2 * n), _red.unfold(2 * n - 1), _edges.unfold(n), symmetric(2 * n - 2, 2 * n - 1)],
    [D.unfold(2 * n - 2, 2 * n - 1), at(_on_the_line, 2 * n - 2, 2 * n - 1)],
    induction=[(n - 1,)],
)
_blue_weighs = termwise(
    "path-gaps-weigh-at-least-its-ends",
    [],
    True,
    m,
    [(_blue, [])],
    lambda upto, sum_: sum_ >= If(upto == 0, 0, If(upto < m, D(0, m - 1) / 2, D(0, m - 1))),
    lambda each: [symmetric(each, blue(each))],
)

# With u = j and cap = w·j^−c, that is the instance which `grows_at_least` asks for.

_goal = grows_at_least(epsilon, C, c)
IS_BAD = quantifier(_goal).args[0].args[1]
_runs = A_VALID_MAKER_EXISTS.where({R: BLUE})
_is_wide = And(u == j, p0 < p1, t0 <= t1, C > 0, C * power(j, c) * cap <= p1 - p0 + t1 - t0)
_is_bad = prove(
    "wide-path-is-a-bad-instance",
    [],
    Implies(And(_instance, _is_wide), IS_BAD),
    [blue_is_stable("path", _instance, _gaps_beat, False), blue_is_perfect, red_is_perfect, an_instance],
    [
        some_valid_run_makes(BLUE, False),
        witnessed(_runs),
        at(IS_BAD, *INSTANCE, *witnesses(_runs), RED),
        unfold(_is_path),
    ],
    [_red_weighs(k), _blue_weighs, D.unfold(0, m - 1), at(_on_the_line, 0, m - 1), powers.positive(j, c)],
    [product(C, power(j, c)), product(C * power(j, c), cap - weight(RED))],
)
_LAID_OUT = {d: ON_A_LINE, side: ALTERNATING}
wide_path_is_bad = prove(
    "wide-path-gives-a-bad-instance",
    [],
    Implies(And(epsilon > 0, has_path(*PATH), _is_wide), IS_BAD),
    witnessed(has_path(*PATH)),
    [
        fact.where(dict(zip(_PARTS, witnesses(has_path(*PATH)), strict=True)))
        for fact in flattened(
            [
                applied(_is_bad, _LAID_OUT),
                witnessed(_on_the_line.where(_LAID_OUT)),
                line_is_an_instance,
                unfold(_is_path),
            ]
        )
    ],
    classes_do_alternate,
)
