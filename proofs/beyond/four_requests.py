"""The worst ratio at four requests, for every ε: an upper bound, and two instances that reach it."""

from collections.abc import Sequence
from itertools import combinations

from mpmd.model import formulas

from ..library.arithmetic import cancel, divide, product, scale
from ..library.firing import tau_in_order, tau_symmetric
from ..library.instances import (
    ON_A_LINE,
    an_instance,
    line_is_an_instance,
    matching,
    parameters,
    place,
    positive_epsilon,
)
from ..library.logic import applied, at, conclude, conclusion, unfold, witnessed, witnesses
from ..library.metric import places, symmetric, triangle_of_places
from ..library.nested_instances import ALTERNATING, RED, blue_is_perfect, classes_do_alternate, red_is_perfect
from ..library.quantities import WEIGHT, matching_weight, over_pairs, run_weight, stretch
from ..library.runs import ALG, TAU, run
from ..library.stable import A_VALID_MAKER_EXISTS, is_stable, some_valid_run_makes
from ..library.variables import p, v1, v2, w
from ..paper.lemma_2 import beats_rivals
from ..paper.paths import ledger
from ..trusted.families import BLUE, classes_alternate
from ..trusted.kernel import Theorem, define, flattened, n, prove
from ..trusted.model import (
    ALG_OFF,
    INSTANCE,
    RUN,
    D,
    M,
    R,
    d,
    epsilon,
    is_optimal,
    k,
    m,
    maximum,
    side,
    t,
    tau,
    u,
    weight,
    x,
    y,
    z,
)
from ..trusted.statements import reaches
from ..trusted.terms import REAL, And, If, Implies, Lambda, Not, Operand, Term, of_sort

worst = define("worst_of_four", [], formulas.worst_of_four(epsilon))
_spread = (4 + 3 * epsilon) / (2 + epsilon)
_excess = worst() - 1

_large_enough = prove(
    "four-bound-is-large-enough",
    [],
    And(_excess >= epsilon, (2 + epsilon) * _excess >= 2 + 2 * epsilon),
    [worst.unfold, parameters, divide(4 + 3 * epsilon, 2 + epsilon), product(2 + epsilon, worst() - _spread)],
)
_rest = 2 + 2 * epsilon - p
_certificate = prove(
    "four-dual-certificate",
    [p, w, u, v1, v2],
    Implies(
        And(
            p >= epsilon,
            (2 + epsilon) * p >= 2 + 2 * epsilon,
            w >= 0,
            u >= 0,
            u <= v1,
            w <= v1 + epsilon * u,
            w <= stretch * v2,
        ),
        2 * (w - u) <= p * (v1 + v2),
    ),
    [parameters, product(p, stretch * v2 - w), cancel(stretch, p * (v1 + v2) - 2 * (w - u))],
    [product(_rest, v1 + epsilon * u - w), product((2 + epsilon) * p - 2 - 2 * epsilon, v1 - u)],
    [product(p - epsilon, u), product(stretch, (p - epsilon) * u)],
    [product(-_rest, w), product(p, v1), product(stretch, p * v1 + 2 * u)],
)


def lead(one: Term, other: Term) -> Term:
    """How long after the one the other arrives, if it does."""
    return If(t(other) >= t(one), t(other) - t(one), 0)


_waits = prove(
    "four-wait-by-lead",
    [x, y],
    epsilon * (tau(x, y) - t(x)) == D(x, y) + epsilon * lead(x, y),
    [
        tau_in_order(x, y),
        tau_in_order(y, x),
        tau_symmetric(x, y),
        scale(epsilon, tau(x, y), tau(y, x)),
        symmetric(x, y),
    ],
    [scale(epsilon, lead(x, y), t(y) - t(x)), scale(epsilon, lead(x, y), 0)],
)
_first = prove(
    "four-firing-first",
    [x, y, z],
    Implies(
        tau(x, y) <= tau(x, z),
        And(D(x, y) <= D(x, z) + epsilon * lead(x, z), D(x, y) <= stretch * D(x, z), lead(x, z) <= D(x, z)),
    ),
    [_waits(x, y), _waits(x, z), parameters, product(epsilon, tau(x, z) - tau(x, y)), product(epsilon, lead(x, y))],
    [D.unfold(x, z), places(x, z), product(epsilon, D(x, z) - lead(x, z))],
)
_sides = D(x, z) + D(y, n)
_shortcut = prove(
    "four-last-edge",
    [x, y, z, n],
    D(z, n) <= _sides + D(x, y) - 2 * If(t(z) <= t(n), lead(x, z), lead(y, n)),
    [D.unfold(*pair) for pair in ((z, n), (x, z), (y, n), (x, y))],
    [triangle_of_places(z, x, n), triangle_of_places(x, y, n), places(x, z)],
)
_one_cycle = prove(
    "four-one-cycle",
    [x, y, z, n],
    Implies(And(tau(x, y) <= tau(x, z), tau(y, x) <= tau(y, n)), D(x, y) + D(z, n) <= worst() * _sides),
    [_shortcut(x, y, z, n), _first(x, y, z), _first(y, x, n), symmetric(x, y), _large_enough],
    [
        _certificate(_excess, D(x, y), lead(x, z), D(x, z), D(y, n)),
        _certificate(_excess, D(x, y), lead(y, n), D(y, n), D(x, z)),
    ],
)

a, b, c, e = run.a(0), run.b(0), run.a(1), run.b(1)
_four = range(4)
_two_steps = prove(
    "four-takes-two-steps",
    [],
    Implies(k == 2, run.steps == 2),
    [[ALG.start(each), ALG.next(0, each), ALG.next(1, each), ledger.nothing_is_left(each)] for each in _four],
    [ALG.step(index) for index in range(3)],
)
_same = M(a) == b
_weights = prove(
    "four-weights",
    [],
    Implies(
        k == 2,
        And(
            D(a, b) + D(c, e) == ALG_OFF,
            If(_same, ALG_OFF, D(a, M(a)) + D(b, M(b))) == WEIGHT,
            Implies(Not(_same), And(D(c, e) == D(M(a), M(b)), run.unmatched(1, M(a)), run.unmatched(1, M(b)))),
        ),
    ),
    [
        _two_steps,
        [run_weight.unfold(index) for index in range(3)],
        [matching_weight.unfold(count) for count in range(5)],
    ],
    [[matching(each), ALG.start(each), ALG.next(0, each)] for each in _four],
    [ALG.step(0), ALG.step(1), [symmetric(*pair) for pair in combinations(_four, 2)]],
)
upper = prove(
    "four-requests-at-most",
    [],
    Implies(m == 4, worst() * WEIGHT >= ALG_OFF),
    [
        _weights,
        _two_steps,
        ALG.step(0),
        _one_cycle(a, b, M(a), M(b)),
        beats_rivals(0, a, M(a)),
        beats_rivals(0, b, M(b)),
    ],
    [matching(a), matching(b), scale(worst(), WEIGHT, D(a, M(a)) + D(b, M(b)))],
    [_large_enough, parameters, symmetric(a, b), symmetric(c, e), product(_excess, WEIGHT)],
)


_REACHED = conclusion("four-requests", 2)
_AS_STATED = maximum(_spread, 1 + epsilon)

# If the run that makes the blue pairs reaches the bound against the red ones, then by the bound those are optimal.

_stable = is_stable(TAU, BLUE, False)
_runs = A_VALID_MAKER_EXISTS.where({R: BLUE})
_BLUE_RUN = dict(zip(RUN, witnesses(_runs), strict=True))
(_rival,) = witnesses(is_optimal(RED))
_middle_first = And(k == 2, *[tau(1, 2) <= tau(*pair) for pair in combinations(_four, 2)])
_is_stable = prove(
    "four-blue-is-stable",
    [],
    Implies(_middle_first, _stable),
    [witnessed(_stable), [tau_symmetric(*pair) for pair in combinations(_four, 2)]],
)
_suffices = prove(
    "four-blue-run-suffices",
    [],
    Implies(And(_middle_first, classes_alternate(), weight(RED) > 0, weight(BLUE) == worst() * weight(RED)), _REACHED),
    [_is_stable, an_instance, blue_is_perfect, red_is_perfect, some_valid_run_makes(BLUE, False), witnessed(_runs)],
    [witnessed(is_optimal(RED)), applied(upper, _BLUE_RUN | {M: _rival}), _large_enough, parameters],
    [cancel(worst(), weight(_rival) - weight(RED)), worst.unfold, scale(weight(RED), worst(), _AS_STATED)],
    [unfold(reaches(_AS_STATED).where(_BLUE_RUN | {M: RED})), at(_REACHED, *INSTANCE, *_BLUE_RUN.values(), RED)],
)


def _listed(values: Sequence[Operand]) -> Term:
    first, second, third, fourth = (of_sort(REAL, value) for value in values)
    return Lambda([x], If(x == 0, first, If(x == 1, second, If(x == 2, third, fourth))))


def _reached(name: str, arrivals: list[tuple[Term, Term]], ratio: Term) -> Theorem:
    """On these requests on a line, some valid run makes (1,2) and (0,3), with this ratio to (0,1) and (2,3)."""
    times, spots = (_listed(column) for column in zip(*arrivals, strict=True))
    built: dict[Term, Operand] = {k: 2, t: times, d: ON_A_LINE.where({place: spots}), side: ALTERNATING}
    every_pair = list(combinations(_four, 2))
    distances = [D.unfold(*pair) for pair in every_pair]
    # ε·τ is a polynomial in ε, so the solvers need no division.
    due = [
        [tau_in_order(*pair), tau_in_order(*pair[::-1]), tau_symmetric(*pair), symmetric(*pair)] for pair in every_pair
    ]
    order = [cancel(epsilon, tau(*pair) - tau(1, 2)) for pair in every_pair]
    products = [scale(epsilon, tau(*pair), tau(*pair[::-1])) for pair in every_pair]
    arrived = [scale(epsilon, t(each), time) for each, (time, _) in enumerate(arrivals)]
    is_built = [line_is_an_instance(spots).where(built), positive_epsilon]
    first = prove(
        f"four-{name}-middle-pair-fires-first",
        [],
        And(*[tau(1, 2) <= tau(*pair) for pair in every_pair]).where(built),
        [applied(fact, built) for fact in flattened([distances, due, order, products, arrived])],
        is_built,
    )
    sums = [over_pairs(mate, D).unfold(count) for mate in (BLUE, RED) for count in range(5)]
    weights = prove(
        f"four-{name}-weights",
        [],
        And(weight(RED) > 0, weight(BLUE) == ratio * weight(RED)).where(built),
        [applied(fact, built) for fact in flattened([sums, distances, [symmetric(*pair) for pair in every_pair]])],
        [is_built, divide(4 + 3 * epsilon, 2 + epsilon)],
        [scale(ratio, weight(RED).where(built), least) for least in (2 + epsilon, 2)],
    )
    return prove(
        f"four-requests-reached-{name}",
        [],
        Implies(worst() == ratio, _REACHED),
        [applied(_suffices, built), first, weights, is_built, classes_do_alternate],
        scale(weight(RED).where(built), worst(), ratio),
    )


_spread_family, _stretch_family = formulas.worst_fours(epsilon)
_both = [_reached("spread", _spread_family, _spread), _reached("stretch", _stretch_family, stretch)]
PROOFS = {
    "four-requests": [
        conclude("four-requests", 1, upper, worst.unfold, scale(WEIGHT, worst(), _AS_STATED)),
        conclude("four-requests", 2, _both, worst.unfold),
    ]
}
