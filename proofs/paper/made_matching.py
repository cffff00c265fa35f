"""Every instance has a valid run. Against a perfect matching it makes a perfect matching too, and a stable one."""

from ..library.existence import a_run_exists
from ..library.firing import tau_symmetric
from ..library.ledger import is_moment
from ..library.logic import at, conclude, conclusion, witnessed, witnesses
from ..library.runs import ALG, TAU, run
from ..library.stable import made_pair, partner, whole_pairs
from ..trusted.kernel import n, prove, recursion
from ..trusted.model import (
    R,
    S,
    available,
    breaks_ties_by_priority,
    eligible,
    fires,
    i,
    is_closed,
    is_perfect,
    makes,
    priority,
    request,
    steps,
    tau,
    unmatched,
    x,
    y,
)
from ..trusted.terms import INT, And, If, Implies, Lambda, Not, Or, Term
from .paths import ledger

_a, _b = run.a(n - 1), run.b(n - 1)
(_mate,) = recursion({"run_partner": INT}, [x], [x], lambda f: [If(x == _a, _b, If(x == _b, _a, f(n - 1, x)))])
_partner = _mate(n, x)
_pairs_off = prove(
    "matched-requests-are-paired",
    [n, x],
    Implies(
        And(is_moment, request(x), Not(unmatched(n, x))),
        And(request(_partner), Not(unmatched(n, _partner)), _mate(n, _partner) == x, eligible(x, _partner)),
    ),
    [_mate.unfold(n, x), _mate.unfold(n, _partner), ALG.start(x), ALG.step(n - 1)],
    [ALG.next(n - 1, x), ALG.next(n - 1, _partner)],
    induction=[(n - 1, x)],
)
_holds_the_steps = prove(
    "partners-hold-the-steps",
    [n, i],
    Implies(And(i >= 0, i < n, n <= steps), And(_mate(n, run.a(i)) == run.b(i), Not(unmatched(n, run.a(i))))),
    [_mate.unfold(n, run.a(i)), ALG.step(n - 1), ALG.next(n - 1, run.a(i))],
    induction=[(n - 1, i)],
)
MADE = Lambda([x], _mate(steps, x))
(_unpaired,) = witnesses(is_perfect(MADE))
makes_a_matching = prove(
    "run-makes-a-perfect-matching",
    [],
    makes(MADE),
    [witnessed(is_perfect(MADE)), _pairs_off(steps, _unpaired), ledger.nothing_is_left(_unpaired), ALG.start(0)],
    [witnessed(makes(MADE)), _holds_the_steps(steps, *witnesses(makes(MADE)))],
)


def went_first(end: Term, rival: Term) -> Term:
    """The one was matched before step n, and not later than it would have been with the rival."""
    own, due = tau(end, R(end)), tau(end, rival)
    wins_ties = Implies(
        And(breaks_ties_by_priority(), own == due, rival != R(end)), priority(end, R(end)) < priority(end, rival)
    )
    return And(Not(unmatched(n, end)), own <= due, wins_ties)


one_went_first = prove(
    "made-matching-is-stable",
    [n, x, y],
    Implies(And(is_moment, available(0, x, y), Not(available(n, x, y))), Or(went_first(x, y), went_first(y, x))),
    [ALG.next(n - 1, x), ALG.next(n - 1, y), ALG.step(n - 1), ALG.earliest(n - 1, x, y), made_pair(n - 1), partner(_a)],
    [tau_symmetric(x, y), tau_symmetric(_a, _b), at(breaks_ties_by_priority(), n - 1, x, y)],
    [at(breaks_ties_by_priority(), x, y), at(breaks_ties_by_priority(), _a, _b)],
    induction=[(n - 1, x, y)],
)
all_went_first = prove(
    "whole-run-is-stable",
    [x, y],
    Implies(And(request(x), request(y), eligible(x, y)), Or(went_first(x, y), went_first(y, x)).where({n: steps})),
    [one_went_first(steps, x, y), ALG.start(x), ALG.start(y), ALG.end(x, y)],
)

_stays = prove(
    "made-pairs-stay-in-closed-sets",
    [i, n, x],
    Implies(
        And(is_closed(n, S), i >= 0, i <= n, n <= steps, request(x), Not(unmatched(i, x))),
        And(S(R(x)) == S(x), Not(unmatched(i, R(x)))),
    ),
    [ALG.start(x), ALG.next(i - 1, x), ALG.next(i - 1, R(x)), made_pair(i - 1), ALG.step(i - 1)],
    [partner(run.a(i - 1)), at(is_closed(n, S), i - 1)],
    induction=[(i - 1, n, x)],
)
pairs_stay = _stays(n, n, x)
"""Of the first n steps."""
all_pairs_stay = prove(
    "all-made-pairs-stay-in-closed-sets",
    [x],
    Implies(And(is_closed(steps, S), request(x)), S(R(x)) == S(x)),
    [_stays(steps, steps, x), whole_pairs(steps, x).where({fires: TAU}), ALG.start(0)],
)

PROOFS = {
    "runs-exist": [
        conclude("runs-exist", 1, a_run_exists(TAU)),
        conclude("runs-exist", 2, makes_a_matching, at(conclusion("runs-exist", 2), MADE)),
    ]
}
