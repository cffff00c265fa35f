"""The paper's event loop, with its growing hemispheres, makes exactly the valid runs."""

from itertools import permutations

from ..library.arithmetic import cancel
from ..library.firing import tau_symmetric, wait_of
from ..library.instances import parameters
from ..library.logic import at, body, conclude, conclusion, quantifier, unfold, witnessed, witnesses
from ..library.quantities import cost, run_cost
from ..library.runs import ALG, a, b, run, stays_matched
from ..library.sums import Series, termwise
from ..trusted.kernel import assume, n, prove
from ..trusted.model import (
    ALG_ON,
    LOOP_COST,
    available,
    clock,
    epsilon,
    is_execution,
    is_step,
    is_valid_run,
    j,
    steps,
    t,
    tau,
    touches,
    u,
    x,
    y,
)
from ..trusted.terms import And, Implies, Not

_touches_once = prove(
    "hemisphere-touches-at-tau",
    [u, x, y],
    And(touches(u, x, y) == And(t(y) <= t(x), u == tau(x, y)), tau(x, y) == tau(y, x)),
    [wait_of(x, y), tau_symmetric(x, y), parameters, cancel(epsilon, u - tau(x, y))],
)
_execution = is_execution()
_takes_available, _takes_touching, _runs_forwards, _misses_none = (quantifier(_execution, each) for each in range(4))
_executes = [assume(_execution), unfold(_execution)]

_on_time = prove(
    "loop-matches-at-tau",
    [n],
    Implies(is_step(n), clock(n) == tau(a, b)),
    [_executes, at(_takes_touching, n), _touches_once(clock(n), a, b), _touches_once(clock(n), b, a)],
)
_is_served = body(_misses_none, tau(x, y), x, y)
(_served,) = witnesses(_is_served)
_none_is_earlier = prove(
    "loop-misses-no-earlier-pair",
    [n, x, y],
    Implies(And(n >= 0, available(n, x, y), t(y) <= t(x)), And(n < steps, clock(n) <= tau(x, y))),
    [_executes, at(_misses_none, tau(x, y), x, y), witnessed(_is_served), _touches_once(tau(x, y), x, y)],
    [[stays_matched(n, moment, each) for moment in (0, _served + 1)] for each in (x, y)],
    at(_runs_forwards, n, _served),
)
_any, _moment, _x, _y, _left_x, _left_y = witnesses(is_valid_run())
gives_a_valid_run = prove(
    "loop-makes-a-valid-run",
    [],
    is_valid_run(),
    [_executes, witnessed(is_valid_run()), at(_takes_available, _any), _on_time(_moment), tau_symmetric(_x, _y)],
    [_none_is_earlier(_moment, _x, _y), _none_is_earlier(_moment, _y, _x)],
    [_none_is_earlier(steps, _left_x, _left_y), _none_is_earlier(steps, _left_y, _left_x)],
)
_paid = termwise(
    "loop-pays-step-by-step",
    [],
    True,
    steps,
    [(Series(lambda step: cost(run.a(step), run.b(step), clock(step))), []), (run_cost, [])],
    lambda _, by_the_clock, by_tau: by_the_clock == by_tau,
    lambda step: [_on_time(step)],
)
pays_the_same = prove("loop-pays-alg-on", [], LOOP_COST == ALG_ON, _paid, _executes)

# Conversely, a valid run with each match at its τ obeys the loop.
_at_tau = quantifier(conclusion("event-loop", 1).args[1])
_punctual = assume(_at_tau)
_is_matched = body(_misses_none, u, x, y).args[1]
_matched_in_time = prove(
    "valid-run-leaves-no-pair-waiting",
    [j, u, x, y],
    Implies(And(j >= 0, j <= steps, available(0, x, y), Not(available(j, x, y)), u == tau(x, y)), _is_matched),
    [at(_is_matched, j - 1), ALG.earliest(j - 1, x, y), _punctual, at(_at_tau, j - 1)],
    induction=[(j - 1, u, x, y)],
)
_taken, _touching, _early, _late, *_missed = witnesses(_execution)
_pair = run.a(_late), run.b(_late)
_is_an_execution = prove(
    "valid-run-obeys-the-loop",
    [],
    _execution,
    [witnessed(_execution), ALG.start(0), ALG.step(_taken), _punctual],
    [at(_at_tau, each) for each in (_touching, _early, _late)],
    [_touches_once(clock(_touching), one(_touching), other(_touching)) for one, other in permutations([run.a, run.b])],
    [ALG.step(_late), ALG.earliest(_early, *_pair), [stays_matched(_late, _early, each) for each in _pair]],
    [_matched_in_time(steps, *_missed), ALG.end(*_missed[1:]), _touches_once(*_missed)],
)

_both_ways = [gives_a_valid_run, _on_time(*witnesses(_at_tau)), witnessed(_at_tau), _is_an_execution]
PROOFS = {"event-loop": [conclude("event-loop", 1, _both_ways)]}
