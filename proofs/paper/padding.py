"""One more pair, at the place and time of request 0, changes neither OPT nor what a run can weigh."""

from ..library.firing import after_arrival, tau_symmetric
from ..library.instances import borrowed_places, matching, parameters
from ..library.logic import applied, at, unfold, witnessed, witnesses
from ..library.metric import identity, symmetric, triangle
from ..library.quantities import matching_weight, over_pairs
from ..library.runs import TAU
from ..library.stable import A_VALID_MAKER_EXISTS, a_maker, is_stable, maker_weighs, partner, some_valid_run_makes
from ..library.sums import Series, changes_only_at, termwise
from ..trusted.kernel import discharge, prove
from ..trusted.model import (
    INSTANCE,
    RUN,
    D,
    M,
    R,
    d,
    is_instance,
    is_optimal,
    is_perfect,
    j,
    k,
    m,
    makes,
    other,
    side,
    t,
    tau,
    weight,
    x,
    y,
)
from ..trusted.statements import STATEMENTS, reaches, rho
from ..trusted.terms import And, If, Implies, Lambda, Term
from .made_matching import MADE, all_went_first, makes_a_matching

_copy = Lambda([x], If(x < m, x, 0))


def _extended(partner: Term) -> Term:
    return Lambda([x], If(x < m, partner(x), If(x == m, m + 1, m)))


PADDED = {
    k: k + 1,
    t: Lambda([x], t(_copy(x))),
    d: Lambda([x, y], d(_copy(x), _copy(y))),
    side: Lambda([x], If(x < m, side(x), x == m)),
    M: _extended(M),
    R: _extended(R),
}
_D, _TAU = Lambda([x, y], D(x, y)).where(PADDED), TAU.where(PADDED)
_same_distances = prove(
    "padding-keeps-distances",
    [x, y],
    And(_D(x, y) == D(_copy(x), _copy(y)), _TAU(x, y) == tau(_copy(x), _copy(y))),
    [[each.unfold(x, y).where(PADDED), each.unfold(_copy(x), _copy(y))] for each in (D, tau)],
)

_padded_weight = over_pairs(other, _D)
_by_copies = Series(lambda each: D(each, _copy(other(each))) / 2)
_old_terms = termwise(
    "padding-keeps-each-edge",
    [other],
    True,
    m,
    [(_padded_weight, []), (_by_copies, [])],
    lambda _, one, same: one == same,
    lambda each: [_same_distances(each, other(each))],
)
_weighs = prove(
    "padded-weight",
    [other],
    weight(other).where(PADDED) == _by_copies(m) + (D(0, _copy(other(m))) + D(0, _copy(other(m + 1)))) / 2,
    [_old_terms(other), _padded_weight.unfold(m + 2), _padded_weight.unfold(m + 1), parameters],
    [_same_distances(each, other(each)) for each in (m, m + 1)],
)

_EXTENSION = {other: _extended(M)}
_perfect = is_perfect(M).where(PADDED)
_unchanged = termwise(
    "extension-keeps-each-edge",
    [],
    True,
    m,
    [(Series(lambda each: _by_copies.term(each).where(_EXTENSION)), []), (matching_weight, [])],
    lambda _, one, same: one == same,
    lambda each: [matching(each)],
)
_extends = prove(
    "extension-is-perfect-and-as-heavy",
    [],
    And(_perfect, weight(M).where(PADDED) == weight(M)),
    [
        witnessed(_perfect),
        matching(*witnesses(_perfect)),
        _weighs(_extended(M)),
        _unchanged,
        identity(0, 0),
        parameters,
    ],
)

# A rival that splits the new pair can join its two partners instead, and gets no heavier.

_rival = is_perfect(other).where(PADDED)
_SHORTCUT = Lambda([x], If(other(x) == m, other(m + 1), If(other(x) == m + 1, other(m), other(x))))
_one, _two = other(m), other(m + 1)
_shortcut_is_perfect = prove(
    "shortcut-is-perfect",
    [],
    Implies(_rival, is_perfect(_SHORTCUT)),
    [witnessed(is_perfect(_SHORTCUT)), [at(_rival, each) for each in (*witnesses(is_perfect(_SHORTCUT)), m, m + 1)]],
)
_either = Series(lambda each, cut: If(cut, D(each, _SHORTCUT(each)) / 2, _by_copies.term(each)))
_changes = changes_only_at(
    "shortcut-changes", [], _rival, _either, [False], [True], [_one, _two], lambda each: [at(_rival, each)]
)
_both_sums = termwise(
    "shortcut-sums",
    [],
    True,
    m,
    [(_either, [False]), (_by_copies, []), (_either, [True]), (over_pairs(_SHORTCUT, D), [])],
    lambda _, before, same, after, shorter: And(before == same, after == shorter),
    lambda _: [],
)
_no_heavier = prove(
    "shortcut-is-no-heavier",
    [],
    Implies(_rival, weight(_SHORTCUT) <= weight(other).where(PADDED)),
    [_changes, _both_sums, _weighs(other), at(_rival, m), at(_rival, m + 1), parameters, triangle(_one, 0, _two)],
    [symmetric(_one, _two), symmetric(0, _one), symmetric(0, _two), identity(0, 0)],
)
_optimal = is_optimal(M).where(PADDED)
_RIVAL = {other: witnesses(_optimal)[0]}
_stays_optimal = prove(
    "padding-keeps-the-optimum",
    [],
    Implies(is_optimal(M), _optimal),
    [witnessed(_optimal), _extends, _shortcut_is_perfect.where(_RIVAL), _no_heavier.where(_RIVAL)],
    at(is_optimal(M), _SHORTCUT.where(_RIVAL)),
)

# The new pair fires as it arrives, so no pair with one of its requests fires before it.

_stable = is_stable(TAU, R, False).where(PADDED)
_x, _y = witnesses(_stable)
_stays_stable = prove(
    "padding-keeps-stability",
    [],
    _stable,
    [witnessed(_stable), all_went_first(_x, _y), tau_symmetric(_x, _y), _same_distances(_x, _y)],
    [[partner(end), _same_distances(end, PADDED[R](end))] for end in (_x, _y)],
    [after_arrival(_copy(_x), _copy(_y)), after_arrival(0, 0)],
)

_runs = A_VALID_MAKER_EXISTS.where(PADDED)
_REACHING = PADDED | dict(zip(RUN, witnesses(_runs), strict=True))
_reaches_too = prove(
    "padded-instance-reaches-as-much",
    [],
    Implies(reaches(rho), reaches(rho).where(_REACHING)),
    [unfold(reaches(rho)), unfold(reaches(rho).where(_REACHING)), borrowed_places(k + 1, _copy), parameters],
    [_stays_optimal, _extends, applied(_extends, {M: R}), a_maker, unfold(makes(R)), _stays_stable, maker_weighs],
    [some_valid_run_makes(R, False).where(PADDED), witnessed(_runs)],
)

REACHED_AT_J = STATEMENTS["corollary-1"][0].args[0]
_one_larger = REACHED_AT_J.where({j: k + 1})
_grows = prove(
    "ratio-is-reached-with-one-more-pair",
    [],
    Implies(reaches(rho), _one_larger),
    [unfold(reaches(rho)), unfold(is_optimal(M)), discharge(makes_a_matching), applied(_reaches_too, {R: MADE})],
    at(_one_larger, *[_REACHING[each].where({R: MADE}) for each in (*INSTANCE, *RUN, M)]),
)
_smaller = REACHED_AT_J.where({j: j - 1})
reached_at_every_larger_size = prove(
    "ratio-is-reached-at-every-larger-size",
    [j],
    Implies(And(reaches(rho), k <= j), REACHED_AT_J),
    [at(REACHED_AT_J, *INSTANCE, *RUN, M), unfold(reaches(rho)), unfold(is_instance()), witnessed(_smaller)],
    _grows.where(dict(zip((*INSTANCE, *RUN, M), witnesses(_smaller), strict=True))),
    induction=[(j - 1,)],
)
