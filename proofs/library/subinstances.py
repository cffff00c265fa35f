"""A set S of requests that M does not leave is an instance of its own, on which M is still optimal."""

from fractions import Fraction

from ..trusted.kernel import assume, define, n, prove, recursion
from ..trusted.model import (
    ALONE,
    D,
    M,
    R,
    S,
    i,
    is_instance,
    is_optimal,
    is_perfect,
    is_solved,
    k,
    m,
    new,
    numbers,
    old,
    other,
    pairs,
    request,
    stands_alone,
    tau,
    weight,
    x,
    y,
    z,
)
from ..trusted.terms import INT, REAL, And, ForAll, If, Implies, Lambda, Term, as_term, variable
from .instances import an_instance, borrowed_places, matching, pairs_off, parameters
from .logic import applied, at, body, quantifier, witnessed, witnesses
from .quantities import matching_weight, over_pairs
from .runs import TAU
from .stable import A_VALID_MAKER_EXISTS, is_beaten, is_stable, some_valid_run_makes
from .sums import Series, changes_only_at, termwise

holds_m = define("holds_m", [S], ForAll([x], Implies(request(x), S(M(x)) == S(x))))

# Number M's edges in S by their lower ends. The edge with the number i has the requests 2i and 2i + 1.

_opens = Lambda([x], And(S(x), x < M(x)))
(_rank,) = recursion({"rank": INT}, [], [0], lambda f: [f(n - 1) + If(_opens(n - 1), 1, 0)])
(_ranked,) = recursion({"ranked": INT}, [i], [0], lambda f: [If(_rank(n - 1) == i, n - 1, f(n - 1, i))])
_has_a_rank = prove(
    "each-edge-has-a-rank",
    [n, x],
    And(
        _rank(n) >= 0,
        Implies(And(x >= 0, x < n, _opens(x)), And(_rank(x) >= 0, _rank(x) < _rank(n), _ranked(n, _rank(x)) == x)),
    ),
    [_rank.unfold(n), _ranked.unfold(n, _rank(x))],
    induction=[(n - 1, x)],
)
_edge = _ranked(n, i)
_has_an_edge = prove(
    "each-rank-has-an-edge",
    [n, i],
    Implies(And(i >= 0, i < _rank(n)), And(_edge >= 0, _edge < n, _opens(_edge), _rank(_edge) == i)),
    [_rank.unfold(n), _ranked.unfold(n, i)],
    induction=[(n - 1, i)],
)
BY_EDGES = {
    pairs: _rank(m),
    old: Lambda([x], If(x % 2 == 0, _ranked(m, x // 2), M(_ranked(m, x // 2)))),
    new: Lambda([x], If(x < M(x), 2 * _rank(x), 2 * _rank(M(x)) + 1)),
}
_number, _member = witnesses(numbers(S).where(BY_EDGES))
can_be_numbered = prove(
    "closed-set-can-be-numbered",
    [S],
    Implies(holds_m(S), numbers(S).where(BY_EDGES)),
    [
        witnessed(numbers(S).where(BY_EDGES)),
        _has_an_edge(m, _number // 2),
        _has_a_rank(m, _member),
        _has_a_rank(m, M(_member)),
    ],
    [[matching(each), at(holds_m(S), each)] for each in (_member, _ranked(m, _number // 2))],
)

# From here on, any numbering will do.

numbered = prove(
    "numbering",
    [x],
    And(*[body(quantifier(numbers(S), each), x) for each in range(2)]),
    [assume(numbers(S)), at(numbers(S), x)],
)
_value = variable("value", INT, REAL)
_below = Series(lambda each, number: If(And(S(each), new(each) < number), _value(each), 0))
_inside, _renumbered = Series(lambda each: If(S(each), _value(each), 0)), Series(lambda each: _value(old(each)))
_none = termwise("none-numbered", [], True, m, [(_below, [0])], lambda _, sum_: sum_ == 0, lambda e: [numbered(e)])
_all = termwise(
    "all-numbered",
    [],
    True,
    m,
    [(_below, [2 * pairs]), (_inside, [])],
    lambda _, one, other: one == other,
    lambda e: [numbered(e)],
)
_one_more = changes_only_at("one-more-numbered", [n], True, _below, [n], [n + 1], [old(n)], lambda e: [numbered(e)])
_so_far = prove(
    "renumbered-so-far",
    [n],
    Implies(And(n >= 0, n <= 2 * pairs), _renumbered(n) == _below(m, n)),
    [_renumbered.unfold(n), _none, _one_more(n - 1), numbered(n - 1), parameters],
    induction=[(n - 1,)],
)
_same_sum = prove(
    "renumbering-keeps-sums",
    [_value],
    Implies(pairs >= 0, _renumbered(2 * pairs) == _inside(m)),
    [_so_far(2 * pairs), _all, parameters],
)
_ones = Lambda([x], as_term(Fraction(1)))
_counted = termwise(
    "numbers-counted", [], True, 2 * pairs, [(Series(lambda _: 1), [])], lambda upto, sum_: sum_ == upto, lambda _: []
)
_few = termwise(
    "members-are-few",
    [],
    True,
    m,
    [(Series(lambda each: If(S(each), 1, 0)), [])],
    lambda upto, sum_: sum_ <= upto,
    lambda _: [],
)
no_larger = prove("subinstance-is-no-larger", [], pairs <= k, _same_sum(_ones), _counted, _few, parameters)

D_ALONE, TAU_ALONE = Lambda([x, y], D(x, y)).where(ALONE), TAU.where(ALONE)
same_distances = prove(
    "subinstance-keeps-distances",
    [x, y],
    And(D_ALONE(x, y) == D(old(x), old(y)), TAU_ALONE(x, y) == tau(old(x), old(y))),
    [[each.unfold(x, y).where(ALONE), each.unfold(old(x), old(y))] for each in (D, tau)],
)


def share(partner: Term) -> Term:
    """The weight of a matching's edges in S."""
    return Series(lambda each: If(S(each), D(each, partner(each)) / 2, 0))(m)


def restricted(partner: Term) -> Term:
    return Lambda([x], new(partner(old(x))))


pairs_off_inside = define(
    "pairs_off_inside", [S, other], ForAll([x], pairs_off(other, lambda e: And(request(e), S(e))))
)
_perfect_alone = is_perfect(other).where(ALONE)
_restriction = _perfect_alone.where({other: restricted(other)})
(_unpaired,) = witnesses(_restriction)
stays_perfect = prove(
    "subinstance-keeps-perfect-matchings",
    [other],
    Implies(pairs_off_inside(S, other), _restriction),
    [witnessed(_restriction), at(pairs_off_inside(S, other), old(_unpaired))],
    [numbered(_unpaired), numbered(other(old(_unpaired)))],
)
_by_old_numbers = Series(lambda each: D(old(each), other(old(each))) / 2)
_same_terms = termwise(
    "subinstance-keeps-each-edge",
    [other],
    pairs_off_inside(S, other),
    2 * pairs,
    [(over_pairs(restricted(other), D_ALONE), []), (_by_old_numbers, [])],
    lambda _, one, same: one == same,
    lambda each: [
        [at(pairs_off_inside(S, other), old(each)), numbered(each), numbered(other(old(each)))],
        same_distances(each, new(other(old(each)))),
    ],
)
same_weight = prove(
    "subinstance-keeps-weights",
    [other],
    Implies(
        And(pairs >= 0, pairs_off_inside(S, other)), over_pairs(restricted(other), D_ALONE)(2 * pairs) == share(other)
    ),
    [_same_terms(other), _same_sum(Lambda([x], D(x, other(x)) / 2))],
)
_held = pairs_off_inside(S, M)
m_pairs_off_inside = prove(
    "m-pairs-off-a-closed-set",
    [],
    Implies(holds_m(S), _held),
    [witnessed(_held), matching(*witnesses(_held)), at(holds_m(S), *witnesses(_held))],
)

# A rival on the subinstance can be spliced into M, so it is no lighter if M is optimal.

_SPLICED = Lambda([x], If(S(x), old(other(new(x))), M(x)))
_splice_pairs_off = prove(
    "splice-pairs-off",
    [x],
    Implies(And(holds_m(S), _perfect_alone, request(x)), And(pairs_off(_SPLICED), S(_SPLICED(x)) == S(x))),
    [at(_perfect_alone, new(x)), numbered(x), numbered(other(new(x))), matching(x), at(holds_m(S), x)],
)
_exchange = termwise(
    "splice-exchanges-shares",
    [],
    True,
    m,
    [
        (over_pairs(_SPLICED, D), []),
        (matching_weight, []),
        *[(Series(lambda e, mate=mate: If(S(e), D(e, mate(e)) / 2, 0)), []) for mate in (_SPLICED, M)],
    ],
    lambda _, after, before, added, removed: after == before + added - removed,
    lambda _: [],
)
_restricts_to_the_rival = termwise(
    "splice-restricts-to-the-rival",
    [],
    _perfect_alone,
    2 * pairs,
    [(over_pairs(restricted(_SPLICED), D_ALONE), []), (over_pairs(other, D_ALONE), [])],
    lambda _, one, same: one == same,
    lambda each: [at(_perfect_alone, each), numbered(each), numbered(other(each))],
)
_splice_goals = is_perfect(_SPLICED), pairs_off_inside(S, _SPLICED)
_no_lighter = prove(
    "rival-on-a-subinstance-is-no-lighter",
    [other],
    Implies(And(is_optimal(M), holds_m(S), pairs >= 0, _perfect_alone), (weight(M) <= weight(other)).where(ALONE)),
    [[witnessed(goal), _splice_pairs_off(*witnesses(goal))] for goal in _splice_goals],
    [at(is_optimal(M), _SPLICED), _exchange, _restricts_to_the_rival, parameters],
    [same_weight(_SPLICED), same_weight(M), m_pairs_off_inside],
)

# A matching that is stable on S is stable on the subinstance, so some valid run there makes it.

is_stable_inside = define(
    "is_stable_inside", [S, R], ForAll([x, y], Implies(And(S(x), S(y)), is_beaten(x, y, rule=TAU)))
)
_stable = is_stable(TAU, R, False).where(ALONE)
_x, _y = witnesses(_stable)
_stays_stable = prove(
    "subinstance-keeps-stability",
    [],
    Implies(And(is_stable_inside(S, R), pairs_off_inside(S, R)), _stable),
    [witnessed(_stable), at(is_stable_inside(S, R), old(_x), old(_y)), same_distances(_x, _y)],
    [
        [numbered(e), numbered(R(old(e))), at(pairs_off_inside(S, R), old(e)), same_distances(e, new(R(old(e))))]
        for e in (_x, _y)
    ],
)

_optimal = is_optimal(M).where(ALONE)
SUITABLE = And(is_optimal(M), holds_m(S), pairs_off_inside(S, R), is_stable_inside(S, R), request(z), S(z))
"""z shows that S is not empty."""
is_solvable = prove(
    "subinstance-is-solvable",
    [],
    Implies(SUITABLE, And(pairs >= 1, And(is_instance(), is_optimal(M), A_VALID_MAKER_EXISTS).where(ALONE))),
    [numbered(z), an_instance, borrowed_places(pairs, old), m_pairs_off_inside, stays_perfect(M), stays_perfect(R)],
    [
        witnessed(_optimal),
        _no_lighter(*witnesses(_optimal)),
        _stays_stable,
        some_valid_run_makes(R, False).where(ALONE),
    ],
)

_makers = A_VALID_MAKER_EXISTS.where(ALONE), quantifier(is_solved().where(ALONE))
_is_solved = prove(
    "subinstance-is-solved",
    [],
    Implies(SUITABLE, is_solved().where(ALONE)),
    [is_solvable, witnessed(_makers[0]), at(_makers[1], *witnesses(_makers[0]))],
)
stands = prove(
    "closed-set-stands-alone",
    [S, R, z],
    Implies(SUITABLE, stands_alone(S, R)),
    [can_be_numbered(S), applied(_is_solved, BY_EDGES), at(stands_alone(S, R), *BY_EDGES.values())],
    [an_instance, assume(is_perfect(M))],
)
