"""No schedule costs less than its matching's weight, and matching each pair at once costs just that."""

from mpmd.model import formulas

from ..library.instances import matching, parameters
from ..library.logic import at, conclude, conclusion, witnessed, witnesses
from ..library.quantities import WEIGHT, cost, matching_weight, over_pairs, schedule_cost
from ..library.sums import termwise
from ..trusted.kernel import assume, prove
from ..trusted.model import COST, D, M, is_schedule, m, matched_at, t, x
from ..trusted.terms import Lambda

_waiting_costs = termwise(
    "lemma-1-waiting-costs",
    [],
    True,
    m,
    [(matching_weight, []), (schedule_cost, [])],
    lambda _, least, paid: least <= paid,
    lambda each: [
        assume(is_schedule()),
        at(is_schedule(), each),
        at(is_schedule(), M(each)),
        matching(each),
        D.unfold(each, M(each)),
    ],
)
no_cheaper = prove("lemma-1-no-schedule-is-cheaper", [], WEIGHT <= COST, _waiting_costs, parameters)

_AT_ONCE = Lambda([x], formulas.later(t(x), t(M(x))))
_prompt = termwise(
    "lemma-1-prompt-terms",
    [],
    True,
    m,
    [(matching_weight, []), (over_pairs(M, lambda one, other: cost(one, other, _AT_ONCE(one))), [])],
    lambda _, least, paid: least == paid,
    lambda each: [D.unfold(each, M(each))],
)
_is_a_schedule = is_schedule().where({matched_at: _AT_ONCE})
A_PROMPT_SCHEDULE_EXISTS = conclusion("lemma-1", 2)
reached = conclude(
    "lemma-1",
    2,
    [at(A_PROMPT_SCHEDULE_EXISTS, _AT_ONCE), _prompt, witnessed(_is_a_schedule), matching(*witnesses(_is_a_schedule))],
)

PROOFS = {"lemma-1": [conclude("lemma-1", 1, no_cheaper), reached]}
