"""Some cycle of a run does at least as badly alone, and padding takes any instance to any larger size."""

from ..library.arithmetic import scale
from ..library.instances import parameters
from ..library.logic import applied, at, conclude, unfold, witnessed, witnesses
from ..library.metric import symmetric
from ..library.quantities import over_pairs, over_steps
from ..library.runs import ALG, TAU, run
from ..library.stable import A_VALID_MAKER_EXISTS, is_symmetric, made_pair, pays_for_its_pairs
from ..library.subinstances import (
    BY_EDGES,
    can_be_numbered,
    is_solvable,
    m_pairs_off_inside,
    no_larger,
    numbered,
    same_weight,
    share,
)
from ..library.sums import Series, termwise
from ..trusted.kernel import Facts, Theorem, discharge, prove
from ..trusted.model import (
    ALONE,
    INSTANCE,
    RUN,
    D,
    M,
    R,
    S,
    fires,
    is_closed,
    is_optimal,
    is_valid_run,
    j,
    k,
    linked,
    m,
    makes,
    new,
    old,
    request,
    run_around,
    steps,
    weight,
    weight_around,
    x,
    y,
    z,
)
from ..trusted.statements import STATEMENTS, is_one_cycle, reaches, rho
from ..trusted.terms import BOOL, INT, And, If, Implies, Lambda, Or, Term, variable
from .components import linked_by_name
from .lemma_3 import every_cycle_within, lemma_3
from .lemma_4 import CYCLE, around_is_closed, cycle_is_suitable
from .made_matching import MADE, all_pairs_stay, makes_a_matching
from .padding import REACHED_AT_J, reached_at_every_larger_size

# On the subinstance, a valid run that makes R's pairs weighs what the first run paid on the cycle.

_either_inside = Lambda([x, y], If(Or(S(x), S(y)), D(x, y), 0))
_on_steps = termwise(
    "steps-inside-a-closed-set",
    [],
    is_closed(steps, S),
    steps,
    [(over_steps(_either_inside), []), (over_steps(lambda one, other: If(S(one), D(one, other), 0)), [])],
    lambda _, one, same: one == same,
    lambda step: [at(is_closed(steps, S), step)],
)
_on_pairs = termwise(
    "pairs-inside-a-closed-set",
    [],
    is_closed(steps, S),
    m,
    [(over_pairs(R, _either_inside), []), (Series(lambda each: If(S(each), D(each, R(each)) / 2, 0)), [])],
    lambda _, one, same: one == same,
    lambda each: [all_pairs_stay(each)],
)
_pays_its_share = prove(
    "run-pays-its-share",
    [],
    Implies(is_closed(steps, S), over_steps(lambda one, other: If(S(one), D(one, other), 0))(steps) == share(R)),
    [_on_steps, _on_pairs, pays_for_its_pairs(_either_inside).where({fires: TAU}), parameters, ALG.start(0)],
    [witnessed(is_symmetric(_either_inside)), symmetric(*witnesses(is_symmetric(_either_inside)))],
)

# It is one cycle: a set that is closed on the subinstance is closed on the whole, so it holds all of the cycle or none.

_runs = A_VALID_MAKER_EXISTS.where(ALONE)
_RERUN = ALONE | dict(zip(RUN, witnesses(_runs), strict=True))
_reruns = And(is_valid_run(), makes(R)).where(_RERUN)
_subset = variable("subset", INT, BOOL)
_closed_alone = is_closed(steps, _subset).where(_RERUN)
_LIFTED = Lambda([x], And(S(x), _subset(new(x))))
_leaving, _crossing = witnesses(is_closed(steps, _LIFTED))
_lifts = prove(
    "closed-sets-of-a-subinstance-lift",
    [_subset],
    Implies(And(is_closed(steps, S), _reruns, _closed_alone), is_closed(steps, _LIFTED)),
    [witnessed(is_closed(steps, _LIFTED)), at(is_closed(steps, S), _leaving), at(is_closed(steps, S), _crossing)],
    [numbered(_leaving), at(_closed_alone, new(_leaving)), ALG.step(_crossing), made_pair(_crossing)],
    [numbered(run.a(_crossing)), applied(all_pairs_stay(x), _RERUN | {S: _subset, x: new(run.a(_crossing))})],
)
_one_cycle = is_one_cycle().where(_RERUN)
_x, _y = witnesses(_one_cycle)
_linked_alone = linked(steps, x, y).where(_RERUN | {x: _x, y: _y})
(_separating,) = witnesses(_linked_alone)
_ON_THE_CYCLE = {S: CYCLE}
_is_one_cycle = prove(
    "cycle-alone-is-one-cycle",
    [],
    Implies(And(request(z), _reruns), _one_cycle),
    [
        witnessed(_one_cycle),
        witnessed(_linked_alone),
        around_is_closed(steps, z),
        _lifts(_separating).where(_ON_THE_CYCLE),
    ],
    at(linked(steps, old(_x), old(_y)), _LIFTED.where({_subset: _separating, S: CYCLE})),
    [[numbered(each).where(_ON_THE_CYCLE), linked_by_name(steps, z, old(each))] for each in (_x, _y)],
    linked_by_name(steps, old(_x), old(_y)),
)

_REACHED_BY_A_CYCLE = STATEMENTS["corollary-1"][0].args[1]
_is_as_bad = And(request(z), weight_around(steps, z) > 0, rho * weight_around(steps, z) <= run_around(steps, z))
_reaches = reaches(rho).where(_RERUN)
_bad_cycle_reaches = prove(
    "bad-cycle-reaches-the-ratio-alone",
    [],
    Implies(And(is_optimal(M), k <= j, _is_as_bad), _REACHED_BY_A_CYCLE),
    [cycle_is_suitable(z), around_is_closed(steps, z), witnessed(_runs), _is_one_cycle, unfold(_reaches)],
    [
        each.where(_ON_THE_CYCLE)
        for each in (is_solvable, no_larger, same_weight(M), same_weight(R), m_pairs_off_inside, _pays_its_share)
    ],
    scale(rho, weight(M).where(ALONE), weight_around(steps, z)),
    at(_REACHED_BY_A_CYCLE, *[_RERUN[each] for each in (*INSTANCE, *RUN, M)]),
)
_all_are_better = every_cycle_within(rho, True)
_WORST = {z: witnesses(_all_are_better)[0], R: MADE}
_some_cycle_reaches = prove(
    "some-cycle-reaches-the-ratio",
    [],
    Implies(And(reaches(rho), k <= j), _REACHED_BY_A_CYCLE),
    [unfold(reaches(rho)), unfold(is_optimal(M)), witnessed(_all_are_better)],
    [discharge(each) for each in (lemma_3(rho, True), makes_a_matching)],
    [applied(each, _WORST) for each in (can_be_numbered(CYCLE), around_is_closed(steps, z))],
    applied(_bad_cycle_reaches, {name: value.where(_ON_THE_CYCLE) for name, value in BY_EDGES.items()}).where(_WORST),
)


def _for_the_example(existence: Term, theorem: Theorem) -> Facts:
    return [witnessed(existence), theorem.where(dict(zip((*INSTANCE, *RUN, M), witnesses(existence), strict=True)))]


PROOFS = {
    "corollary-1": [
        conclude(
            "corollary-1",
            1,
            _for_the_example(REACHED_AT_J, _some_cycle_reaches),
            _for_the_example(_REACHED_BY_A_CYCLE, reached_at_every_larger_size),
        )
    ]
}
