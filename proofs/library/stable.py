"""Runs and stable matchings. A perfect matching R is stable if no pair fires before both of its requests' own pairs.

Some run makes a stable matching, and every run does if there are no ties. So a lower bound need only show stability.
"""

from ..trusted.kernel import assume, define, discharge, n, prove
from ..trusted.model import (
    ALG_OFF,
    RUN,
    D,
    M,
    R,
    available,
    eligible,
    fires,
    is_instance,
    is_perfect,
    is_run_by,
    is_step,
    is_valid_run,
    k,
    m,
    makes,
    request,
    steps,
    unmatched,
    weight,
    x,
    y,
)
from ..trusted.terms import BOOL, INT, REAL, And, Exists, ForAll, If, Implies, Lambda, Operand, Or, Term, variable
from .existence import A_RUN_EXISTS, a_run_exists
from .instances import matching, pairs_off, parameters
from .logic import applied, at, unfold, witnessed, witnesses
from .metric import symmetric
from .quantities import over_pairs, over_steps
from .runs import ANY_RULE, TAU, a, b, run
from .sums import Series, changes_only_at, termwise

_partner = matching.where({M: R})
a_maker = assume(makes(R))
partner = prove("made-matching-is-perfect", [x], pairs_off(R), a_maker, unfold(makes(R)), discharge(_partner))
made_pair = prove("step-makes-a-pair", [n], Implies(is_step(n), b == R(a)), a_maker, at(makes(R), n))

never_strays = define(
    "never_strays", [], ForAll([n], Implies(And(is_step(n), unmatched(n, R(a)), unmatched(n, R(b))), b == R(a)))
)
"""A step pairs partners, so long as its requests' partners are unmatched."""
_whole_pairs = prove(
    "run-leaves-whole-pairs",
    [n, x],
    Implies(And(never_strays(), n >= 0, n <= steps, unmatched(n, x)), unmatched(n, R(x))),
    [ANY_RULE.start(x), ANY_RULE.start(R(x)), ANY_RULE.members(n, x), _partner(x), _partner(run.a(n - 1))],
    [ANY_RULE.next(n - 1, x), ANY_RULE.next(n - 1, R(x)), ANY_RULE.step(n - 1), at(never_strays(), n - 1)],
    induction=[(n - 1, each) for each in (x, run.a(n - 1), run.b(n - 1))],
)
(_stray,) = witnesses(makes(R))
never_straying_makes = prove(
    "run-that-never-strays-makes-the-matching",
    [],
    Implies(never_strays(), makes(R)),
    [witnessed(makes(R)), assume(is_perfect(R)), at(never_strays(), _stray), ANY_RULE.step(_stray)],
    [_whole_pairs(_stray, end(_stray)) for end in (run.a, run.b)],
)
(_strays,) = witnesses(never_strays())
whole_pairs = prove(
    "maker-leaves-whole-pairs",
    [n, x],
    Implies(And(n >= 0, n <= steps, unmatched(n, x)), And(n < steps, available(n, x, R(x)))),
    [
        discharge(_whole_pairs),
        a_maker,
        assume(is_run_by(fires)),
        unfold(makes(R)),
        witnessed(never_strays()),
        made_pair(_strays),
    ],
    [ANY_RULE.end(x, R(x)), ANY_RULE.members(n, x), partner(x)],
)


def is_beaten(one: Term, other: Term, strictly: Operand = False, rule: Term = fires, mate: Term = R) -> Term:
    """If the two may be paired, the pair of one of them fires no later; `strictly`, earlier, unless it is theirs."""
    due = rule(one, other)
    ways = [If(strictly, rule(end, mate(end)) < due, rule(end, mate(end)) <= due) for end in (one, other)]
    return Implies(And(request(one), request(other), eligible(one, other), other != mate(one)), Or(*ways))


strict = variable("strict", BOOL)
is_stable = define("is_stable", [fires, R, strict], ForAll([x, y], is_beaten(x, y, strict)))

_pair = run.a(_strays), run.b(_strays)
every_run_makes = prove(
    "every-run-makes-a-strictly-stable-matching",
    [],
    Implies(is_stable(fires, R, True), makes(R)),
    [never_straying_makes, witnessed(never_strays()), at(is_stable(fires, R, True), *_pair), ANY_RULE.step(_strays)],
    [[ANY_RULE.earliest(_strays, end, R(end)), _partner(end)] for end in _pair],
)

# Delay every other pair. Then R is strictly stable, and the run that makes it is a run under the true rule too.
_DELAYED = Lambda([x, y], fires(x, y) + If(y == R(x), 0, 1))
_strictly = is_stable(_DELAYED, R, True)
_delay_is_strict = prove(
    "delay-makes-stable-strict",
    [],
    Implies(is_stable(fires, R, strict), _strictly),
    [witnessed(_strictly), at(is_stable(fires, R, strict), *witnesses(_strictly))],
)
_any, _moment, _x, _y, *_left = witnesses(is_run_by(fires))
_delay_is_idle = prove(
    "delayed-run-is-a-run",
    [],
    Implies(And(is_run_by(_DELAYED), is_stable(fires, R, strict), is_perfect(R)), And(is_run_by(fires), makes(R))),
    [_delay_is_strict, applied(every_run_makes, {fires: _DELAYED}), witnessed(is_run_by(fires))],
    [at(is_run_by(_DELAYED), _any), at(is_run_by(_DELAYED), *_left), at(is_stable(fires, R, strict), _x, _y)],
    at(makes(R), _moment),
    [
        [
            at(is_run_by(_DELAYED), _moment, end, R(end)),
            applied(whole_pairs, {fires: _DELAYED})(_moment, end),
            ANY_RULE.members(_moment, end),
        ]
        for end in (_x, _y)
    ],
)
_delayed_run = witnesses(A_RUN_EXISTS.where({fires: _DELAYED}))
A_MAKER_EXISTS = Exists(RUN, And(is_run_by(fires), makes(R)))
some_run_makes = prove(
    "some-run-makes-a-stable-matching",
    [fires, R, strict],
    Implies(And(k >= 0, is_perfect(R), is_stable(fires, R, strict)), A_MAKER_EXISTS),
    [a_run_exists(_DELAYED), witnessed(A_RUN_EXISTS.where({fires: _DELAYED})), at(A_MAKER_EXISTS, *_delayed_run)],
    _delay_is_idle.where(dict(zip(RUN, _delayed_run, strict=True))),
)

# A sum over the steps is the sum over the pairs that they make.
price = variable("price", INT, INT, REAL)
is_symmetric = define("is_symmetric", [price], ForAll([x, y], price(x, y) == price(y, x)))
_of_run, _of_matching = over_steps(price), over_pairs(R, price)
_rest = Series(lambda each, moment: If(unmatched(moment, each), _of_matching.term(each), 0))
_at_first = termwise(
    "prices-at-first",
    [],
    True,
    m,
    [(_rest, [0]), (_of_matching, [])],
    lambda _, left, whole: left == whole,
    lambda each: [ANY_RULE.start(each)],
)
_at_last = termwise(
    "prices-at-last",
    [],
    True,
    m,
    [(_rest, [steps])],
    lambda _, left: left == 0,
    lambda each: [whole_pairs(steps, each), ANY_RULE.start(each)],
)
_change = changes_only_at(
    "prices-change", [n], is_step(n), _rest, [n], [n + 1], [a, b], lambda each: [ANY_RULE.next(n, each)]
)
_a, _b = run.a(n - 1), run.b(n - 1)
_conserved = prove(
    "prices-are-conserved",
    [n],
    Implies(And(k >= 0, is_symmetric(price), n >= 0, n <= steps), _of_run(n) + _rest(m, n) == _of_matching(m)),
    [_of_run.unfold(n), _at_first, _change(n - 1), made_pair(n - 1), ANY_RULE.step(n - 1), partner(_a)],
    [ANY_RULE.next(n - 1, _a), ANY_RULE.next(n - 1, _b), at(is_symmetric(price), _a, _b)],
    induction=[(n - 1,)],
)
pays_for_its_pairs = prove(
    "run-pays-for-its-pairs",
    [price],
    Implies(And(k >= 0, is_symmetric(price)), _of_run(steps) == _of_matching(m)),
    [_conserved(steps), _at_last, ANY_RULE.start(0)],
)

_DISTANCE = Lambda([x, y], D(x, y))
maker_weighs = prove(
    "run-weighs-what-it-makes",
    [],
    weight(R) == ALG_OFF,
    [pays_for_its_pairs(_DISTANCE).where({fires: TAU}), parameters, witnessed(is_symmetric(_DISTANCE))],
    symmetric(*witnesses(is_symmetric(_DISTANCE))),
)
A_VALID_MAKER_EXISTS = Exists(RUN, And(is_valid_run(), makes(R), weight(R) == ALG_OFF))
_maker = witnesses(A_MAKER_EXISTS.where({fires: TAU}))
some_valid_run_makes = prove(
    "some-valid-run-makes-a-stable-matching",
    [R, strict],
    Implies(And(is_instance(), is_perfect(R), is_stable(TAU, R, strict)), A_VALID_MAKER_EXISTS),
    [some_run_makes(TAU, R, strict), unfold(is_instance()), witnessed(A_MAKER_EXISTS.where({fires: TAU}))],
    [applied(maker_weighs, dict(zip(RUN, _maker, strict=True))), at(A_VALID_MAKER_EXISTS, *_maker)],
)
