"""Appendix B: under each time-blind rule, every run makes the blue matching. The red one is far cheaper."""

from mpmd.model import formulas

from ..library.arithmetic import cancel, divide, scale
from ..library.existence import A_RUN_EXISTS, a_run_exists
from ..library.firing import tau_as_run, tau_symmetric
from ..library.instances import ON_A_LINE, an_instance, line_is_an_instance, parameters, place
from ..library.logic import applied, at, conclude, conclusion, unfold, witnessed, witnesses
from ..library.metric import places
from ..library.quantities import HALF, cost, over_pairs
from ..library.stable import every_run_makes, is_stable, is_symmetric, pays_for_its_pairs
from ..library.sums import termwise
from ..trusted.families import blind_tau, block, block_opens, delta, is_second, on_right, on_two_points, whole_blocks
from ..trusted.kernel import Facts, Theorem, prove
from ..trusted.model import (
    COST,
    D,
    M,
    R,
    d,
    epsilon,
    fires,
    is_perfect,
    is_run_by,
    is_schedule,
    j,
    k,
    m,
    matched_at,
    request,
    side,
    t,
    x,
    y,
)
from ..trusted.statements import BLIND_COST
from ..trusted.terms import And, If, Implies, Lambda, Term
from . import lemma_1, two_points
from .two_points import at_an_end, blocks_apart

_BLIND = Lambda([x, y], blind_tau(x, y))
_BLUE, _RED = Lambda([x], two_points.blue(x)), Lambda([x], two_points.red(x))
_slow = And(on_two_points(), epsilon < 2 + delta)
_PRICE = Lambda([x, y], cost(x, y, blind_tau(x, y)))


def _layout(one: Term, other: Term) -> Facts:
    return [at(on_two_points(), one, other), at(on_two_points(), other, one)]


def _is_perfect(name: str, mate: Term, at_each: Theorem) -> Theorem:
    facts = [witnessed(is_perfect(mate)), at_each(*witnesses(is_perfect(mate))), unfold(on_two_points())]
    return prove(f"appendix-b-{name}-is-perfect", [], Implies(on_two_points(), is_perfect(mate)), facts)


_from = If(t(x) <= t(y), t(x), t(y))
_firing = prove(
    "appendix-b-firing-time",
    [x, y],
    And(
        blind_tau(x, y) == blind_tau(y, x),
        Implies(d(x, y) == 0, blind_tau(x, y) == t(x) + t(y) - _from),
        Implies(d(x, y) > epsilon, blind_tau(x, y) > _from + 1),
    ),
    [blind_tau.unfold(x, y), blind_tau.unfold(y, x), tau_as_run(x, y), tau_symmetric(x, y), places(x, y), parameters],
    [
        [divide(length, epsilon), cancel(epsilon, length / epsilon - 1)]
        for length in (d(x, y), formulas.augmented(t(x), t(y), d(x, y)))
    ],
)
_blue_is_perfect = _is_perfect("blue", _BLUE, two_points.blue_is_perfect)
_blue_pair = prove(
    "appendix-b-blue-pair",
    [x],
    Implies(And(_slow, request(x)), And(blind_tau(x, _BLUE(x)) == block_opens(block(x)) + 1, _PRICE(x, _BLUE(x)) == 1)),
    [_layout(x, _BLUE(x)), two_points.blue_is_perfect(x), _firing(x, _BLUE(x)), two_points.blue_partner(x, _BLUE(x))],
)
_beaten = prove(
    "appendix-b-other-pairs-are-beaten",
    [x, y],
    Implies(And(_slow, x >= 0, x < y, y < m, y != _BLUE(x)), blind_tau(x, _BLUE(x)) < blind_tau(x, y)),
    [_layout(x, y), _blue_pair(x), _firing(x, y), blocks_apart(block(x), block(y))],
    [two_points.in_order(x, y), two_points.blue_partner(x, y)],
)

_stable = is_stable(_BLIND, _BLUE, True)
_x, _y = witnesses(_stable)
_is_stable = prove(
    "appendix-b-blue-is-stable",
    [],
    Implies(_slow, _stable),
    [
        witnessed(_stable),
        _beaten(_x, _y),
        _beaten(_y, _x),
        _firing(_x, _y),
        at(is_perfect(_BLUE), _y),
        _blue_is_perfect,
    ],
)
_one_each = termwise(
    "appendix-b-blue-cost",
    [],
    _slow,
    m,
    [(over_pairs(_BLUE, _PRICE), [])],
    lambda count, total: 2 * total == count,
    lambda each: [_blue_pair(each)],
)
_UNDER_THE_RULE = {fires: _BLIND, R: _BLUE}
_one, _other = witnesses(is_symmetric(_PRICE))
_rule_pays = prove(
    "appendix-b-rule-pays",
    [],
    Implies(And(_slow, is_run_by(_BLIND)), k == BLIND_COST),
    [_is_stable, _blue_is_perfect, applied(every_run_makes, _UNDER_THE_RULE), _one_each, parameters],
    [applied(pays_for_its_pairs(_PRICE), _UNDER_THE_RULE), witnessed(is_symmetric(_PRICE))],
    [_firing(_one, _other), places(_one, _other)],
)

red_weight = over_pairs(_RED, D)
_red_pair = prove(
    "appendix-b-red-pair",
    [x],
    Implies(And(on_two_points(), request(x)), D(x, _RED(x)) == If(at_an_end(x), 2 + delta, delta)),
    [_layout(x, _RED(x)), D.unfold(x, _RED(x)), two_points.red_is_perfect(x), two_points.red_partner(x, _RED(x))],
    [blocks_apart(block(x), block(_RED(x))), blocks_apart(block(_RED(x)), block(x))],
)
_red = termwise(
    "appendix-b-red-so-far",
    [],
    on_two_points(),
    m,
    [(red_weight, [])],
    lambda count, total: total == count * delta / 2 + If(count < 2, count, 2) + If(count > m - 2, count - (m - 2), 0),
    lambda each: [
        _red_pair(each),
        parameters,
        scale(delta, each + 1, 0),
        unfold(on_two_points()),
        two_points.at_least_four,
    ],
)
_prompt = lemma_1.A_PROMPT_SCHEDULE_EXISTS.where({M: _RED})
_SCHEDULE = {M: _RED, matched_at: witnesses(_prompt)[0]}
_red_schedule = prove(
    "appendix-b-red-schedule",
    [],
    Implies(on_two_points(), And(is_schedule(), 4 + k * delta == COST).where(_SCHEDULE)),
    [_red, parameters, an_instance, _is_perfect("red", _RED, two_points.red_is_perfect)],
    [lemma_1.reached.where({M: _RED}), witnessed(_prompt), unfold(on_two_points()), two_points.at_least_four],
)

_PLACES = Lambda([x], If(on_right(x), 2 + delta, 0))
_BUILT = {
    k: 2 * j,
    t: Lambda([x], block_opens(block(x)) + If(is_second(x), 1, 0)),
    d: ON_A_LINE.where({place: _PLACES}),
    side: side,
}
_runs = A_RUN_EXISTS.where({fires: _BLIND}).where(_BUILT)
_exists = [
    [
        line_is_an_instance(_PLACES).where(_BUILT),
        witnessed(on_two_points().where(_BUILT)),
        whole_blocks.unfold.where(_BUILT),
    ],
    [
        a_run_exists(_BLIND).where(_BUILT),
        witnessed(_runs),
        at(conclusion("appendix-b", 1), *_BUILT.values(), *witnesses(_runs)),
    ],
]

PROOFS = {
    "appendix-b": [
        conclude("appendix-b", 1, _exists),
        conclude("appendix-b", 2, _rule_pays),
        conclude("appendix-b", 3, _red_schedule, at(conclusion("appendix-b", 3), *_SCHEDULE.values())),
        conclude(
            "appendix-b",
            4,
            [_rule_pays, _red_schedule, at(conclusion("appendix-b", 4), *_SCHEDULE.values())],
            scale(m, COST.where(_SCHEDULE), 4 + HALF),
        ),
    ]
}
