"""No schedule costs less than its matching's weight, and matching each pair at once costs just that."""

from z3 import And, BoolVal, Implies

from mpmd.model.formulas import later

from .base import M, m, request, t, x
from .kernel import axiom, prove
from .quantities import COST, WEIGHT, D, cost, matching_weight, over_pairs, schedule_cost
from .sums import termwise
from .time_metric import parameters

matching, schedule = axiom("matching"), axiom("schedule")

_waiting_costs = termwise(
    "lemma-1-waiting-costs",
    [],
    BoolVal(True),
    m,
    [(matching_weight, []), (schedule_cost, [])],
    lambda _, weight, paid: weight <= paid,
    lambda a: [matching(a), schedule(a), schedule(M(a)), D.unfold(a, M(a))],
)
no_cheaper = prove("lemma-1-no-schedule-is-cheaper", [], WEIGHT <= COST, _waiting_costs, parameters)

prompt_cost = over_pairs("prompt_cost", M, lambda a, b: cost(a, b, later(t(a), t(b))))
prompt_is_a_schedule = prove(
    "lemma-1-prompt-is-a-schedule",
    [x],
    Implies(request(x), And(later(t(x), t(M(x))) >= t(x), later(t(x), t(M(x))) == later(t(M(x)), t(M(M(x)))))),
    matching(x),
)
_prompt = termwise(
    "lemma-1-prompt-terms",
    [],
    BoolVal(True),
    m,
    [(matching_weight, []), (prompt_cost, [])],
    lambda _, weight, paid: weight == paid,
    lambda a: [D.unfold(a, M(a))],
)
reached = prove("lemma-1-prompt-costs-the-weight", [], prompt_cost(m) == WEIGHT, _prompt, parameters)
