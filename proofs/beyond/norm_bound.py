"""A norm on a path's two ends that survives every join bounds ALG_OFF by C·k^c·OPT, at every size.

The ledger adds lengths along a path, and so forgets that steps forwards and backwards in time cancel. A norm does not.
"""

from ..library import powers
from ..library.arithmetic import cancel, divide, product, scale
from ..library.firing import scaled_tau, tau_symmetric
from ..library.instances import parameters, positive_epsilon
from ..library.ledger import is_moment
from ..library.logic import applied, at, quantifier, unfold, witnessed, witnesses
from ..library.metric import places, symmetric, triangle_of_places
from ..library.quantities import WEIGHT, matching_weight, stretch
from ..library.runs import ALG, a, b, run
from ..library.sums import termwise
from ..library.variables import r, s, u1, u2, v1, v2, w, w1, w2
from ..paper.lemma_2 import beats_rivals, lemma_2
from ..paper.paths import ledger
from ..trusted.axioms import power
from ..trusted.kernel import abbreviate, assume, define, n, prove
from ..trusted.model import (
    ALG_OFF,
    D,
    M,
    apart,
    d,
    epsilon,
    i,
    is_instance,
    is_step,
    k,
    m,
    t,
    tau,
    u,
    unmatched,
    v,
    x,
    y,
    z,
)
from ..trusted.statements import C, alpha, c, grows_at_most
from ..trusted.terms import REAL, And, ForAll, Implies, Operand, Or, Term, as_term, variable, variables

norm = variable("norm", REAL, REAL, REAL)
"""Of a distance and a gap in time."""
loss, charge = variables("loss charge", REAL)
X, T, X1, T1, X2, T2, g = variables("X T X1 T1 X2 T2 g", REAL)
JOIN = [X, T, X1, T1, X2, T2, s, g]

_onwards = And(s + stretch * g <= X1 + T1, T1 + g + T2 >= T)
_turning = And(s + stretch * g <= X1 + stretch * T1, T2 + g - T1 >= T)
is_a_join = abbreviate(
    "is_a_join",
    JOIN,
    And(*[each >= 0 for each in JOIN], X1 + s + X2 >= X, s + g <= X2 + stretch * T2, Or(_onwards, _turning)),
)
"""Paths that span (X1, T1) and (X2, T2), and a gap (s, g) that fires before either's ends, may span (X, T)."""
_shared_out = power(alpha, -c) * norm(X1, T1) + power(1 - alpha, -c) * norm(X2, T2)
survives_joins = ForAll([alpha, *JOIN], Implies(And(alpha > 0, alpha < 1, is_a_join(*JOIN)), norm(X, T) <= _shared_out))
is_near_d = ForAll([X, T], Implies(And(X >= 0, T >= 0), And(norm(X, T) <= X + T, loss * norm(X, T) >= X + T)))
is_certificate = define(
    "is_certificate",
    [norm, c, loss, charge],
    And(c > 0, loss > 0, charge > 0, stretch * loss <= charge * (power(2, c) - 1), is_near_d, survives_joins),
)
_certified = [assume(is_certificate(norm, c, loss, charge)), unfold(is_certificate(norm, c, loss, charge))]


def _spans(one: Term, other: Term) -> tuple[Term, Term]:
    return d(one, other), apart(t(one), t(other))


_N = define("ends_apart", [x, y], norm(*_spans(x, y)))
_near_d = prove(
    "norm-is-near-d",
    [x, y],
    And(_N(x, y) <= D(x, y), D(x, y) <= loss * _N(x, y), _N(x, y) >= 0, _N(x, y) == _N(y, x)),
    [_certified, at(is_near_d, *_spans(x, y)), _N.unfold(x, y), _N.unfold(y, x), D.unfold(x, y), places(x, y)],
    [scale(loss, _N(x, y), norm(*_spans(x, y))), cancel(loss, _N(x, y))],
)

# The gap (x, y) joins z…x to y…i. Seen from one side or the other, that is one of the two kinds of join.

_fires_first = And(tau(x, y) <= tau(x, z), tau(x, y) <= tau(y, i))
_forwards = *_spans(z, i), *_spans(x, z), *_spans(y, i), d(x, y), t(y) - t(x)
_backwards = *_spans(z, i), *_spans(y, i), *_spans(x, z), d(x, y), as_term(0)
_is_a_join = prove(
    "every-join-is-of-two-kinds",
    [x, y, z, i],
    Implies(And(_fires_first, t(x) <= t(y)), Or(is_a_join(*_forwards), is_a_join(*_backwards))),
    [[scaled_tau(*pair), places(*pair)] for pair in ((x, y), (x, z), (y, i), (z, i))],
    [triangle_of_places(z, x, i), triangle_of_places(x, y, i), parameters],
    [product(epsilon, tau(*pair) - tau(x, y)) for pair in ((x, z), (y, i))],
    [product(epsilon, t(one) - t(other)) for one, other in ((y, x), (z, x), (x, z), (i, y), (y, i))],
    [
        scale(epsilon, apart(t(one), t(other)), difference)
        for one, other in ((x, z), (y, i))
        for difference in (t(one) - t(other), t(other) - t(one))
    ],
)
_left, _right = power(alpha, -c), power(1 - alpha, -c)
_in_order = prove(
    "norm-survives-a-join-in-order",
    [x, y, z, i, alpha],
    Implies(And(_fires_first, t(x) <= t(y), alpha > 0, alpha < 1), _N(z, i) <= _left * _N(x, z) + _right * _N(y, i)),
    [
        _is_a_join(x, y, z, i),
        _certified,
        at(survives_joins, alpha, *_forwards),
        at(survives_joins, 1 - alpha, *_backwards),
    ],
    [_N.unfold(z, i), _N.unfold(x, z), _N.unfold(y, i)],
    [scale(_left, _N(x, z), norm(*_spans(x, z))), scale(_right, _N(y, i), norm(*_spans(y, i)))],
    scale(norm(*_spans(x, z)), _left, power(1 - (1 - alpha), -c)),
)
_survives = prove(
    "norm-survives-a-join",
    [x, y, z, i, alpha],
    Implies(And(_fires_first, alpha > 0, alpha < 1), _N(z, i) <= _left * _N(x, z) + _right * _N(y, i)),
    [_in_order(x, y, z, i, alpha), _in_order(y, x, i, z, 1 - alpha), tau_symmetric(x, y), _near_d(z, i)],
    scale(_N(x, z), _left, power(1 - (1 - alpha), -c)),
)

# The arithmetic of a path with u edges of M, which weigh w, and with the length v.

_all = u1 + u2
_grown = prove(
    "share-of-edges-grows-the-allowance",
    [u1, u, w, v, alpha],
    Implies(And(u > 0, alpha > 0, alpha * u == u1, v <= power(u1, c) * w), _left * v <= power(u, c) * w),
    [powers.of_product(alpha, u, c), powers.reciprocal(alpha, c), product(_left, power(u1, c) * w - v)],
    [scale(_left * w, power(u1, c), power(alpha, c) * power(u, c)), scale(power(u, c) * w, power(alpha, c) * _left, 1)],
)
_allowed = define("allowed_length", [u, w], (1 + charge * (power(u, c) - 1)) * w)
_charged = prove(
    "gap-is-charged-to-the-smaller-path",
    [u1, u2, w1, w2, s, v],
    Implies(
        And(u1 >= 1, u1 <= u2, w1 >= 0, w2 >= 0, s <= stretch * v, v <= loss * r, r <= power(u1, c) * w1),
        _allowed(u1, w1) + s + _allowed(u2, w2) <= _allowed(_all, w1 + w2),
    ),
    [_certified, positive_epsilon, _allowed.unfold(u1, w1), _allowed.unfold(u2, w2), _allowed.unfold(_all, w1 + w2)],
    [powers.grows_with_base(2 * u1, _all, c), powers.grows_with_base(u2, _all, c), powers.of_product(2, u1, c)],
    [powers.positive(u1, c), product(power(u1, c), w1), product(charge, w1), product(charge, w2)],
    [product(loss, power(u1, c) * w1 - r), product(stretch, loss * power(u1, c) * w1 - v)],
    product(charge * (power(2, c) - 1) - stretch * loss, power(u1, c) * w1),
    product(charge * w1, power(_all, c) - power(2, c) * power(u1, c)),
    product(charge * w2, power(_all, c) - power(u2, c)),
)

# The invariant, beside the ledger's own.

_holds = define("path_is_within", [u, v, w, r], And(r <= power(u, c) * w, v <= _allowed(u, w)))


def _is_within(moment: Operand, start: Term) -> Term:
    path = ledger.path(moment, start)
    return _holds(*path[1:], _N(start, path.end))


_one_edge = prove(
    "one-edge-is-within",
    [w, r],
    Implies(r <= w, _holds(1, w, w, r)),
    [_holds.unfold(1, w, w, r), _allowed.unfold(1, w), powers.of_one(c)],
    [scale(w, power(1, c), 1), scale(charge * w, power(1, c), 1)],
)
_first, _second = _N(x, z), _N(y, i)
_share = u1 / _all
_joined = prove(
    "joined-path-is-within",
    [x, y, z, i, u1, v1, w1, u2, v2, w2],
    Implies(
        And(
            *(
                _fires_first,
                u1 >= 1,
                u2 >= 1,
                w1 >= 0,
                w2 >= 0,
                _holds(u1, v1, w1, _first),
                _holds(u2, v2, w2, _second),
            ),
            *(D(x, y) <= stretch * D(x, z), D(x, y) <= stretch * D(y, i)),
        ),
        _holds(_all, v1 + D(x, y) + v2, w1 + w2, _N(z, i)),
    ),
    [_holds.unfold(u1, v1, w1, _first), _holds.unfold(u2, v2, w2, _second), _near_d(x, z), _near_d(y, i)],
    [_holds.unfold(_all, v1 + D(x, y) + v2, w1 + w2, _N(z, i)), _survives(x, y, z, i, _share)],
    [
        divide(u1, _all),
        cancel(_all, 1 - _share),
        _grown(u1, _all, w1, _first, _share),
        _grown(u2, _all, w2, _second, 1 - _share),
    ],
    _charged(u1, u2, w1, w2, D(x, y), D(x, z)).where({r: _first}),
    _charged(u2, u1, w2, w1, D(x, y), D(y, i)).where({r: _second}),
)
_at_a, _at_b = ledger.path(n, a), ledger.path(n, b)
_step_joins = prove(
    "step-keeps-paths-within",
    [n, x],
    Implies(And(is_step(n), unmatched(n + 1, x), *[_is_within(n, each) for each in (x, a, b)]), _is_within(n + 1, x)),
    [
        ALG.step(n),
        ledger.unfold(n + 1, x),
        [ledger.invariant(n, each) for each in (x, a, b)],
        _near_d(_at_a.end, _at_b.end),
    ],
    [ALG.next(n, each) for each in (x, _at_a.end, _at_b.end)],
    [[lemma_2(n, end, path.end), beats_rivals(n, end, path.end)] for end, path in ((a, _at_a), (b, _at_b))],
    _joined(a, b, _at_a.end, _at_b.end, *_at_a[1:], *_at_b[1:]),
)
_invariant = prove(
    "every-path-is-within",
    [n, x],
    Implies(And(is_moment, unmatched(n, x)), _is_within(n, x)),
    [_step_joins(n - 1, x), ALG.step(n - 1), ALG.next(n - 1, x), ledger.unfold(0, x)],
    [_one_edge(D(x, M(x)), _N(x, M(x))), _near_d(x, M(x))],
    induction=[(n - 1, each) for each in (x, run.a(n - 1), run.b(n - 1))],
)

_factor = 1 + (charge + loss) * power(k, c)
_closed = prove(
    "closed-path-is-within",
    [u, v, w, r, s],
    Implies(And(_holds(u, v, w, r), u >= 1, u <= k, w >= 0, s <= loss * r), v + s <= _factor * w),
    [_certified, _holds.unfold(u, v, w, r), _allowed.unfold(u, w), powers.grows_with_base(u, k, c)],
    [product(loss, power(u, c) * w - r), product(charge, w), product(loss, w)],
    product((charge + loss) * w, power(k, c) - power(u, c)),
)
_cycle = prove(
    "cycle-is-within",
    [n],
    Implies(And(is_step(n), ledger.closes), _at_a.length + D(a, b) <= _factor * _at_a.share),
    [_invariant(n, a), ledger.invariant(n, a), ledger.few_edges(n), ALG.step(n), _near_d(a, b)],
    _closed(*_at_a[1:], _N(a, b), D(a, b)),
)
_weight_not_negative = termwise(
    "weight-not-negative",
    [],
    True,
    m,
    [(matching_weight, [])],
    lambda _, sum_: sum_ >= 0,
    lambda e: [symmetric(e, M(e))],
)
_bound = prove(
    "norm-bounds-the-run",
    [],
    Implies(charge + loss <= C, C * power(k, c) * WEIGHT >= ALG_OFF),
    [ledger.add_up_cycles("norm", _factor, _cycle), _weight_not_negative, parameters, powers.positive(k, c)],
    [product(power(k, c), WEIGHT), product(C - charge - loss, power(k, c) * WEIGHT)],
)
_goal = grows_at_most(epsilon, C, c)
_ANY_RUN = dict(zip(quantifier(_goal).head, witnesses(_goal), strict=True))
certificate_bounds_every_size = prove(
    "certificate-bounds-every-size",
    [epsilon, norm, c, loss, charge, C],
    Implies(And(is_certificate(norm, c, loss, charge), charge + loss <= C), _goal),
    [witnessed(_goal), applied(_bound, _ANY_RUN), unfold(is_instance().where(_ANY_RUN))],
)
