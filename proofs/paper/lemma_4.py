"""A cycle is an instance of its own. Under a fixed priority of pairs, a rerun on it makes the same matches."""

from ..library.firing import tau_symmetric
from ..library.instances import matching
from ..library.logic import applied, at, conclude, conclusion, witnessed, witnesses
from ..library.runs import ALG, TAU, run
from ..library.stable import never_straying_makes, never_strays, partner
from ..library.subinstances import (
    SUITABLE,
    holds_m,
    is_stable_inside,
    numbered,
    pairs_off_inside,
    same_distances,
    stands,
    stays_perfect,
)
from ..trusted.kernel import n, prove
from ..trusted.model import (
    ALONE,
    RUN,
    M,
    R,
    S,
    breaks_ties_by_priority,
    fires,
    is_closed,
    is_optimal,
    is_valid_run,
    linked,
    new,
    old,
    request,
    steps,
    x,
    y,
    z,
)
from ..trusted.terms import And, Implies, Lambda
from .components import holds_the_matching, holds_the_steps, linked_by_name
from .made_matching import all_pairs_stay, all_went_first

AROUND = Lambda([x], linked(n, z, x))
"""The path or cycle through z, before step n."""
_leaving, _crossing = witnesses(is_closed(n, AROUND))
(_unheld,) = witnesses(holds_m(AROUND))
around_is_closed = prove(
    "path-or-cycle-is-closed",
    [n, z],
    Implies(And(n <= steps, request(z)), And(is_closed(n, AROUND), holds_m(AROUND), linked(n, z, z))),
    [witnessed(is_closed(n, AROUND)), witnessed(holds_m(AROUND)), at(is_closed(n, AROUND), _unheld)],
    [matching(_leaving), holds_the_matching(n, _leaving), ALG.step(_crossing), holds_the_steps(n, _crossing)],
    [linked_by_name(n, z, each) for each in (z, _leaving, M(_leaving), run.a(_crossing), run.b(_crossing))],
)

CYCLE = AROUND.where({n: steps})
_paired, _stable = pairs_off_inside(CYCLE, R), is_stable_inside(CYCLE, R)
cycle_is_suitable = prove(
    "cycle-is-suitable",
    [z],
    Implies(request(z), And(_paired, Implies(is_optimal(M), SUITABLE.where({S: CYCLE})))),
    [around_is_closed(steps, z), witnessed(_paired), partner(*witnesses(_paired))],
    [all_pairs_stay(*witnesses(_paired)).where({S: CYCLE}), witnessed(_stable), all_went_first(*witnesses(_stable))],
    tau_symmetric(*witnesses(_stable)),
)

# The rerun never strays from R: the first run chose one of R's pairs ahead of any other pair that the rerun could take.

_every_rerun = conclusion("lemma-4", 2)
_RERUN = ALONE | dict(zip(RUN, witnesses(_every_rerun), strict=True))
_reruns = And(is_valid_run(), breaks_ties_by_priority()).where(_RERUN)
_never_strays = never_strays().where(_RERUN)
(_step,) = witnesses(_never_strays)
_x, _y = _RERUN[run.a](_step), _RERUN[run.b](_step)
_rerun_never_strays = prove(
    "rerun-never-strays",
    [],
    Implies(And(breaks_ties_by_priority(), pairs_off_inside(S, R), _reruns), _never_strays),
    [witnessed(_never_strays), applied(ALG.step(n), _RERUN | {n: _step}), all_went_first(old(_x), old(_y))],
    [same_distances(_x, _y), tau_symmetric(old(_x), old(_y)), at(breaks_ties_by_priority(), old(_x), old(_y))],
    [
        [
            [numbered(end), numbered(R(old(end))), at(pairs_off_inside(S, R), old(end))],
            applied(ALG.earliest(n, x, y), _RERUN | {n: _step, x: end, y: new(R(old(end)))}),
            at(breaks_ties_by_priority().where(_RERUN), _step, end, new(R(old(end)))),
            same_distances(end, new(R(old(end)))),
        ]
        for end in (_x, _y)
    ],
)
_rerun_agrees = prove(
    "rerun-makes-the-same-pairs",
    [],
    Implies(And(breaks_ties_by_priority(), pairs_off_inside(S, R)), _every_rerun),
    [witnessed(_every_rerun), _rerun_never_strays, stays_perfect(R)],
    applied(never_straying_makes.where({fires: TAU}), _RERUN),
)

PROOFS = {
    "lemma-4": [
        conclude("lemma-4", 1, cycle_is_suitable(z), stands(CYCLE, R, z)),
        conclude("lemma-4", 2, cycle_is_suitable(z), _rerun_agrees.where({S: CYCLE})),
    ]
}
