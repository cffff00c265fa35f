"""The statement of each claim, with its own constants. `proved` means that the kernel holds exactly these clauses.

A clause holds for all values of its free variables. `model.py` and `families.py` define its words.
"""

from fractions import Fraction
from types import MappingProxyType

from .axioms import log2, power
from .families import (
    BLUE,
    blind_tau,
    delta,
    inner_gaps,
    levels,
    on_one_point,
    on_two_points,
    ratio,
    span,
    theta,
)
from .kernel import abbreviate, define, n, recursion
from .model import (
    ALG_OFF,
    ALG_ON,
    ALONE,
    COST,
    INSTANCE,
    LOOP_COST,
    RUN,
    D,
    M,
    R,
    Sum,
    a,
    available,
    b,
    bipartite,
    breaks_ties_by_priority,
    clock,
    d,
    edges_around,
    eligible,
    ends,
    epsilon,
    i,
    is_execution,
    is_instance,
    is_optimal,
    is_perfect,
    is_run_by,
    is_schedule,
    is_step,
    is_valid_run,
    j,
    k,
    linked,
    m,
    makes,
    matched_at,
    maximum,
    numbers,
    other,
    pair_cost,
    request,
    run_around,
    side,
    stands_alone,
    steps,
    t,
    tau,
    two_to,
    unmatched,
    weight,
    weight_around,
    x,
    y,
    z,
)
from .terms import INT, REAL, And, Exists, ForAll, If, Implies, Lambda, Not, Or, Term, variable, variables

alpha, beta, gamma, rho, c, p, q, r, u, v = variables("alpha beta gamma rho c p q r u v", REAL)


def given(*hypotheses: Term, then: Term) -> Term:
    return Implies(And(*hypotheses), then)


A_RUN = is_instance(), is_valid_run()
AGAINST_M = (*A_RUN, is_perfect(M))
AGAINST_OPT = (*A_RUN, is_optimal(M))

_statements: dict[str, list[Term]] = {}
STATEMENTS = MappingProxyType(_statements)

_statements["runs-exist"] = [
    given(is_instance(), then=Exists(RUN, is_valid_run())),
    given(*AGAINST_M, then=Exists([R], makes(R))),
]

_at_their_firing_times = ForAll([n], Implies(is_step(n), clock(n) == tau(a(n), b(n))))
_statements["event-loop"] = [given(is_instance(), then=is_execution() == And(is_valid_run(), _at_their_firing_times))]

_statements["time-metric"] = [
    given(is_instance(), then=And(D(x, y) >= 0, D(x, y) == D(y, x), D(x, z) <= D(x, y) + D(y, z))),
    given(is_instance(), then=(D(x, y) == 0) == And(d(x, y) == 0, t(x) == t(y))),
]

_statements["lemma-1"] = [
    given(is_instance(), is_schedule(), then=weight(M) <= COST),
    given(is_instance(), is_perfect(M), then=Exists([matched_at], And(is_schedule(), weight(M) == COST))),
]

_y_was_left_for_x = is_step(n), Or(x == a(n), x == b(n)), unmatched(n + 1, y), eligible(x, y)
_statements["lemma-2"] = [given(*A_RUN, *_y_was_left_for_x, then=D(a(n), b(n)) <= (1 + epsilon) * D(x, y))]

# Observation 1. walk(n, x) is reached from x by n edges, of M and of the other matching in turn.
(walk,) = recursion({"walk": INT}, [x], [x], lambda f: [If((n - 1) % 2 == 0, M(f(n - 1, x)), other(f(n - 1, x)))])
on_walk = define("on_walk", [x, z], Exists([i], And(i >= 0, walk(i, x) == z)))
_two_matchings = is_instance(), is_perfect(M), is_perfect(other), request(x)
_comes_round = ForAll([n], Implies(n >= 0, walk(n + j, x) == walk(n, x)))
_no_request_twice = ForAll([i, n], Implies(And(i >= 0, i < n, n < j), walk(i, x) != walk(n, x)))
_statements["observation-1"] = [
    given(*_two_matchings, then=Exists([j], And(j > 0, j % 2 == 0, _comes_round, _no_request_twice))),
    given(*_two_matchings, on_walk(x, z), then=And(on_walk(x, M(z)), on_walk(x, other(z)))),
    given(*_two_matchings, request(y), on_walk(y, z), then=on_walk(x, z) == on_walk(x, y)),
]

_every_cycle_within = ForAll([z], Implies(request(z), run_around(steps, z) <= rho * weight_around(steps, z)))
_statements["lemma-3"] = [
    given(*AGAINST_M, _every_cycle_within, then=rho * weight(M) >= ALG_OFF),
    given(*AGAINST_M, request(z), weight_around(steps, z) == 0, then=run_around(steps, z) == 0),
]

_cycle_through_z = Lambda([x], linked(steps, z, x))
_by_priority = is_valid_run(), breaks_ties_by_priority()
_any_rerun_makes_it = ForAll(RUN, given(*_by_priority, then=makes(R))).where(ALONE)
_statements["lemma-4"] = [
    given(*AGAINST_OPT, makes(R), request(z), then=stands_alone(_cycle_through_z, R)),
    given(
        is_instance(),
        *_by_priority,
        is_perfect(M),
        makes(R),
        request(z),
        numbers(_cycle_through_z),
        then=_any_rerun_makes_it,
    ),
]

reaches = define("reaches", [rho], And(*AGAINST_OPT, weight(M) > 0, rho * weight(M) <= ALG_OFF))
"""The run has ALG_OFF/OPT ≥ ρ."""
is_one_cycle = abbreviate("is_one_cycle", [], ForAll([x, y], Implies(And(request(x), request(y)), linked(steps, x, y))))
_statements["corollary-1"] = [
    Exists([*INSTANCE, *RUN, M], And(k == j, reaches(rho)))
    == Exists([*INSTANCE, *RUN, M], And(k <= j, reaches(rho), is_one_cycle()))
]

# Lemma 5. Here f(n) is the paper's f(2n).
f = variable("f", INT, REAL)
_some_split = Exists([i], And(i >= 1, i < n, Or(f(n) >= f(i), gamma * f(n) >= f(i) + f(n - i))))
obeys_recurrence = define("obeys_recurrence", [], And(gamma > 2, f(1) == 1, ForAll([n], Implies(n >= 2, _some_split))))
_at_most_each_split = ForAll([n, i], Implies(And(i >= 1, i < n), gamma * f(n) <= f(i) + f(n - i)))
_statements["lemma-5"] = [
    given(obeys_recurrence(), n >= 1, then=f(n) >= power(2 / gamma, log2(n))),
    given(obeys_recurrence(), _at_most_each_split, j >= 0, then=f(two_to(j)) == power(2 / gamma, log2(two_to(j)))),
    given(
        *(alpha > 0, beta > 0, alpha + beta == 1, u > 0, v > 0, p >= 0),
        then=power(alpha * u + beta * v, -p) <= alpha * power(u, -p) + beta * power(v, -p),
    ),
]

# Lemmas 6 and 10, with the paper's steps: equation (1), the polygon, and the side paths.
_exponent = log2((3 + epsilon) / 2)
_bound = 2 * power(k, _exponent) - 1
_T = weight(M) + Sum(i, steps - 1, D(a(i), b(i)))
_edge = 1 - alpha - beta
_in_the_polygon = And(_edge >= 0, _edge <= (1 + epsilon) * alpha, _edge <= (1 + epsilon) * beta)
_mixes_the_vertices = And(p >= 0, q >= 0, r >= 0, p + q + (3 + epsilon) * r == 1, alpha == p + r, beta == q + r)
_path_through_z = Lambda([x], linked(j, z, x))
_closed_by_its_ends = Lambda([x], If(x == z, y, If(x == y, z, R(x))))
_steps_of_lemma_6 = [
    given(*AGAINST_M, then=2 * _T - weight(M) >= ALG_OFF),
    given(epsilon > 0, then=_in_the_polygon == Exists([p, q, r], _mixes_the_vertices)),
    given(*AGAINST_OPT, makes(R), is_step(j), ends(j, z, y), then=stands_alone(_path_through_z, _closed_by_its_ends)),
]
_statements["lemma-6"] = [given(*AGAINST_M, Not(bipartite), then=_bound * weight(M) >= ALG_OFF), *_steps_of_lemma_6]
_statements["lemma-10"] = [given(*AGAINST_M, bipartite, then=_bound * weight(M) >= ALG_OFF), *_steps_of_lemma_6]

_statements["lemma-7"] = [
    given(*A_RUN, then=(1 + 2 / epsilon) * ALG_OFF == ALG_ON),
    given(is_instance(), then=pair_cost(x, y, tau(x, y)) == (1 + 2 / epsilon) * D(x, y)),
]

_allowed, _small = (1 + 2 / epsilon) * _bound * COST, Fraction("0.59")
_statements["theorem-1"] = [
    given(is_instance(), Not(bipartite), is_execution(), is_schedule(), then=_allowed >= LOOP_COST),
    given(*A_RUN, Not(bipartite), is_schedule(), then=_allowed >= ALG_ON),
    given(epsilon > 0, then=(_exponent <= _small) == (epsilon <= power(2, 1 + _small) - 3)),
    given(epsilon > 0, then=(_exponent < 1) == (epsilon < 1)),
]
_statements["theorem-2"] = [
    given(is_instance(), bipartite, is_execution(), is_schedule(), then=_allowed >= LOOP_COST),
    given(*A_RUN, bipartite, is_schedule(), then=_allowed >= ALG_ON),
]

_next_pair = Or(And(x == a(n + 1), y == b(n + 1)), And(y == a(n + 1), x == b(n + 1)))
_statements["lemma-8"] = [
    given(
        *(*A_RUN, bipartite, is_step(n), is_step(n + 1), _next_pair, side(a(n)) == side(y), side(b(n)) == side(x)),
        then=And(D(a(n), b(n)) <= (1 + epsilon) * D(a(n), x), D(a(n), b(n)) <= (1 + epsilon) * D(b(n), y)),
    )
]

_side_paths = ends(n, a(n), x), ends(n, b(n), y)
_statements["lemma-9"] = [
    given(
        *(*AGAINST_M, bipartite, is_step(n), *_side_paths, x != b(n)),
        then=And(side(a(n)) == side(y), side(a(n)) != side(b(n)), side(b(n)) == side(x)),
    ),
    given(*AGAINST_M, n >= 0, n == steps - 2, linked(steps, a(n), a(n + 1)), *_side_paths, then=_next_pair),
]

_appendix_a_exists = Exists([ratio, *INSTANCE, *RUN], And(*A_RUN, on_one_point(), makes(BLUE)))
_statements["lemma-11"] = [
    given(epsilon > 0, levels >= 0, theta > 0, theta <= 1, then=_appendix_a_exists),
    given(*A_RUN, on_one_point(), theta < 1, then=makes(BLUE)),
]

_printed_exponent = log2((3 + 2 * epsilon) / (2 + 2 * epsilon))
_statements["appendix-a"] = [
    given(epsilon > 0, levels >= 0, theta > 0, theta <= 1, then=_appendix_a_exists),
    given(is_instance(), on_one_point(), then=Exists([M], And(is_optimal(M), weight(M) == k))),
    given(*A_RUN, on_one_point(), makes(BLUE), then=2 * power(2 + ratio, levels) - k == ALG_OFF),
    given(*A_RUN, on_one_point(), makes(BLUE), theta == 1, then=(2 * power(k, _printed_exponent) - 1) * k == ALG_OFF),
    given(ratio > 0, j >= 0, then=And(span(j) == power(2 + ratio, j), inner_gaps(j) == span(j) - two_to(j))),
]

_blind_run = is_run_by(Lambda([x, y], blind_tau(x, y)))
BLIND_COST = abbreviate("BLIND_COST", [], Sum(n, steps, pair_cost(a(n), b(n), blind_tau(a(n), b(n)))))()
_on_two_points = is_instance(), on_two_points()
_statements["appendix-b"] = [
    given(
        *(epsilon > 0, delta > 0, j >= 1, Not(bipartite)),
        then=Exists([*INSTANCE, *RUN], And(*_on_two_points, m == 4 * j, _blind_run)),
    ),
    given(*_on_two_points, epsilon < 2 + delta, _blind_run, then=k == BLIND_COST),
    given(*_on_two_points, then=Exists([M, matched_at], And(is_schedule(), 4 + k * delta == COST))),
    given(
        *(*_on_two_points, epsilon < 2 + delta, _blind_run, m * delta == 1),
        then=Exists([M, matched_at], And(is_schedule(), m * COST == 9 * BLIND_COST)),
    ),
]

# This project's own results.

_length = weight_around(n, x) + run_around(n, x)
_a_moment = (*AGAINST_M, n >= 0, n <= steps)
_statements["ledger"] = [
    given(*_a_moment, unmatched(n, x), then=Exists([y], ForAll([z], ends(n, x, z) == (z == y)))),
    given(
        *(*_a_moment, ends(n, x, y)),
        then=And(
            eligible(x, y), D(x, y) <= _length, _length <= power(edges_around(n, x), _exponent) * weight_around(n, x)
        ),
    ),
]

solves_for_exponent = define(
    "solves_for_exponent",
    [c],
    And(c > 0, 1 + power(1 + epsilon, 1 / (1 + c)) == power(3 + 2 * epsilon, 1 / (1 + c))),
)
_sharper_bound = (1 + epsilon) * (2 * power(k, c) - 1)
_statements["sharper-exponent"] = [
    given(*AGAINST_M, solves_for_exponent(c), then=_sharper_bound * weight(M) >= ALG_OFF),
    given(*A_RUN, is_schedule(), solves_for_exponent(c), then=(1 + 2 / epsilon) * _sharper_bound * COST >= ALG_ON),
    given(epsilon > 0, then=Exists([c], solves_for_exponent(c))),
    given(epsilon > 0, solves_for_exponent(c), then=And(c < _exponent, Implies(epsilon < 3, c < 1))),
]

simultaneous = define("simultaneous", [], ForAll([x], Implies(request(x), t(x) == t(0))))
_greedy_exponent = log2(Fraction(3, 2))
_greedy_ratio = And(weight(M) == k, (2 * power(k, _greedy_exponent) - 1) * k == ALG_OFF)
_statements["greedy-lower-bound"] = [
    given(
        *(epsilon > 0, levels >= 0),
        then=Exists([*INSTANCE, *RUN, M], And(*AGAINST_OPT, k == two_to(levels), simultaneous(), _greedy_ratio)),
    ),
    given(*A_RUN, simultaneous(), is_step(n), available(n, x, y), then=d(a(n), b(n)) <= d(x, y)),
    given(epsilon > 0, then=_printed_exponent < _greedy_exponent),
]

_worst_of_four = maximum((4 + 3 * epsilon) / (2 + epsilon), 1 + epsilon)
_statements["four-requests"] = [
    given(*AGAINST_M, m == 4, then=_worst_of_four * weight(M) >= ALG_OFF),
    given(epsilon > 0, then=Exists([*INSTANCE, *RUN, M], And(m == 4, reaches(_worst_of_four)))),
]

# How fast the worst ALG_OFF/OPT grows, in both problems. `mpmd exponent` proves such bounds at any ε.

C = variable("C", REAL)
_within = given(*AGAINST_M, then=C * power(k, c) * weight(M) >= ALG_OFF)
grows_at_most = define("grows_at_most", [epsilon, C, c], ForAll([bipartite, *INSTANCE, *RUN, M], _within))
_beyond = And(*AGAINST_M, k <= j, ALG_OFF > 0, C * power(j, c) * weight(M) <= ALG_OFF)
grows_at_least = define(
    "grows_at_least", [epsilon, C, c], ForAll([bipartite, j], Implies(j >= 1, Exists([*INSTANCE, *RUN, M], _beyond)))
)
_statements["norm-upper-bound"] = [grows_at_most(1, Fraction("6.62"), Fraction("0.6259"))]
_statements["lopsided-lower-bound"] = [grows_at_least(1, Fraction("0.574"), Fraction("0.625"))]
_statements["superlinear-lower-bound"] = [grows_at_least(100, Fraction("0.0231"), Fraction("1.1515"))]
