"""The worst ratio at four requests, for every ε: an upper bound, and two instances that reach it."""

from itertools import combinations
from types import SimpleNamespace

from mpmd.model import formulas

from ..library.arithmetic import cancel, divide, product, scale
from ..library.firing import tau_in_order, tau_symmetric
from ..library.instances import parameters
from ..library.metric import places, symmetric, triangle_of_places
from ..library.quantities import WEIGHT, matching_weight, run_weight, stretch
from ..library.runs import ALG, run
from ..library.variables import p, v1, v2, w
from ..paper.lemma_2 import beats_rivals
from ..paper.paths import ledger
from ..trusted.kernel import Theorem, axiom, define, n, prove
from ..trusted.model import ALG_OFF, D, M, epsilon, k, m, t, tau, u, x, y, z
from ..trusted.terms import And, If, Implies, Not, Term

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
    [[axiom("matching")(each), ALG.start(each), ALG.next(0, each)] for each in _four],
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
    [axiom("matching")(a), axiom("matching")(b), scale(worst(), WEIGHT, D(a, M(a)) + D(b, M(b)))],
    [_large_enough, parameters, symmetric(a, b), symmetric(c, e), product(_excess, WEIGHT)],
)


def _reached(name: str, arrivals: list[tuple[Term, Term]], ratio: Term) -> Theorem:
    """On these requests on a line, (1,2) and then (0,3) is a valid run, with this ratio to (0,1), (2,3)."""

    def given(one: int, other: int) -> tuple[Term, Term, Term]:
        (s, here), (later, there) = arrivals[one], arrivals[other]
        return s, later, formulas.gap(here, there)

    def weight(*pairs: tuple[int, int]) -> Term:
        return sum(formulas.augmented(*given(*pair)) for pair in pairs)

    pairs = SimpleNamespace(
        eligible=lambda one, other: one != other, tau=lambda *pair: formulas.firing_time(*given(*pair), epsilon)
    )
    valid = [formulas.valid_step(pairs, lambda _: True, 1, 2, *rival) for rival in combinations(_four, 2)]
    least = weight((0, 1), (2, 3))
    return prove(
        f"four-requests-reached-{name}",
        [],
        And(*valid, least > 0, weight((1, 2), (0, 3)) == ratio * least),
        [parameters, divide(4 + 3 * epsilon, 2 + epsilon), scale(ratio, least, 2 + epsilon), scale(ratio, least, 2)],
        [
            [divide(weight(rival), epsilon), cancel(epsilon, pairs.tau(*rival) - pairs.tau(1, 2))]
            for rival in combinations(_four, 2)
        ],
        [
            scale(epsilon, pairs.tau(*rival), weight(rival) / epsilon + late)
            for rival in combinations(_four, 2)
            for late in (0, 1)
        ],
    )


_real = [
    [(time + 0 * epsilon, place + 0 * epsilon) for time, place in family] for family in formulas.worst_fours(epsilon)
]
spread_is_reached, stretch_is_reached = _reached("spread", _real[0], _spread), _reached("stretch", _real[1], stretch)
