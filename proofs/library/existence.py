"""Under any rule, every instance has a run. It is built step by step, from the least of finitely many numbers."""

from collections.abc import Callable

from ..trusted.kernel import define, n, prove, recursion
from ..trusted.model import RUN, S, available, eligible, fires, i, is_run_by, k, m, request, steps, unmatched, x, y, z
from ..trusted.terms import BOOL, INT, REAL, And, Exists, If, Implies, Lambda, Or, Term, variable
from .logic import at, witnessed, witnesses
from .runs import a, b, run
from .sums import Series, changes_only_at, termwise

_key = variable("key", INT, REAL)
(_least,) = recursion(
    {"least": INT},
    [],
    [-1],
    lambda f: [If(And(S(n - 1), Or(f(n - 1) < 0, _key(n - 1) < _key(f(n - 1)))), n - 1, f(n - 1))],
)
"""The member of S below n with the least key, or −1."""
_is_least = prove(
    "least-is-least",
    [n, x],
    And(
        Implies(_least(n) >= 0, S(_least(n))),
        Implies(And(x >= 0, x < n, S(x)), And(_least(n) >= 0, _key(_least(n)) <= _key(x))),
    ),
    _least.unfold(n),
    induction=[(n - 1, x)],
)

_partners = {S: Lambda([y], And(S(y), eligible(z, y))), _key: Lambda([y], fires(z, y))}
_best_partner = define("best_partner", [S, z], _least(m).where(_partners))
_seekers = {S: Lambda([z], And(S(z), _best_partner(S, z) >= 0)), _key: Lambda([z], fires(z, _best_partner(S, z)))}
_first = define("first_to_fire", [S], _least(m).where(_seekers))
_second = _best_partner(S, _first(S))
_fires_first = prove(
    "some-pair-fires-first",
    [S, x, y],
    And(
        Implies(_first(S) >= 0, And(S(_first(S)), S(_second), eligible(_first(S), _second))),
        Implies(
            And(request(x), request(y), S(x), S(y), eligible(x, y)),
            And(_first(S) >= 0, fires(_first(S), _second) <= fires(x, y)),
        ),
    ),
    [_first.unfold(S), _is_least(m, x).where(_seekers)],
    [[_best_partner.unfold(S, each), _is_least(m, y).where(_partners).where({z: each})] for each in (x, _first(S))],
)


def _without_the_first_pair(waiting: Callable[..., Term]) -> list[Term]:
    before = Lambda([y], waiting(n - 1, y))
    return [And(before(x), x != _first(before), x != _best_partner(before, _first(before)))]


(_waiting,) = recursion({"waiting": BOOL}, [x], [request(x)], _without_the_first_pair)
_waiting_at = Lambda([y], _waiting(n, y))
_one = Lambda([n], _first(_waiting_at))
_other = Lambda([n], _best_partner(_waiting_at, _first(_waiting_at)))
(_taken,) = recursion({"taken": INT}, [], [0], lambda f: [If(And(f(n - 1) == n - 1, _one(n - 1) >= 0), n, f(n - 1))])
"""How many of the first n steps find a pair."""
_BUILT = {steps: _taken(k + 1), run.a: _one, run.b: _other}

_unmatched_is_waiting = prove(
    "built-run-leaves-the-waiting",
    [n, x],
    And(unmatched(n, x).where(_BUILT) == _waiting(n, x), Implies(_waiting(n, x), request(x))),
    [unmatched.unfold(n, x).where(_BUILT), _waiting.unfold(n, x)],
    induction=[(n - 1, x)],
)
_chooses = _fires_first(_waiting_at, x, y)
_each_step = prove(
    "built-step-is-valid",
    [n, x, y],
    And(
        Implies(a >= 0, available(n, a, b)), Implies(available(n, x, y), And(a >= 0, fires(a, b) <= fires(x, y)))
    ).where(_BUILT),
    [_chooses, [_unmatched_is_waiting(n, each) for each in (x, y, _one(n), _other(n))]],
)
_stops = prove(
    "built-run-stops-when-stuck",
    [n, i],
    Implies(
        n >= 0,
        And(
            And(_taken(n) >= 0, _taken(n) <= n),
            Implies(And(i >= 0, i < _taken(n)), _one(i) >= 0),
            Implies(_taken(n) < n, _one(_taken(n)) < 0),
        ),
    ),
    _taken.unfold(n),
    induction=[(n - 1, i)],
)

# It must stop, since each step takes two of the requests.
_count = Series(lambda each, moment: If(_waiting(moment, each), 1, 0))
_all_wait = termwise(
    "all-wait-at-first",
    [],
    True,
    m,
    [(_count, [0])],
    lambda upto, sum_: sum_ == upto,
    lambda e: [_waiting.unfold(0, e)],
)
_some_wait = termwise("waiting-not-negative", [n], True, m, [(_count, [n])], lambda _, sum_: sum_ >= 0, lambda _: [])
_two_leave = changes_only_at(
    "two-stop-waiting", [n], n >= 0, _count, [n], [n + 1], [_one(n), _other(n)], lambda e: [_waiting.unfold(n + 1, e)]
)
_counted = prove(
    "waiting-counted",
    [n],
    Implies(And(k >= 0, n >= 0, _taken(n) == n), _count(m, n) == m - 2 * n),
    [_all_wait, _taken.unfold(n), _stops(n - 1, 0), _two_leave(n - 1), _chooses.where({n: n - 1})],
    [[_waiting.unfold(n, each), _unmatched_is_waiting(n - 1, each)] for each in (_one(n - 1), _other(n - 1))],
    induction=[(n - 1,)],
)
_is_stuck = prove(
    "built-run-gets-stuck", [], Implies(k >= 0, _taken(k + 1) != k + 1), _counted(k + 1), _some_wait(k + 1)
)

_valid = is_run_by(fires).where(_BUILT)
_step, *_rival, _left_x, _left_y = witnesses(_valid)
A_RUN_EXISTS = Exists(RUN, is_run_by(fires))
a_run_exists = prove(
    "a-run-exists",
    [fires],
    Implies(k >= 0, A_RUN_EXISTS),
    [at(A_RUN_EXISTS, *_BUILT.values()), witnessed(_valid), _is_stuck, _stops(k + 1, _step)],
    [_each_step(_step, 0, 0), _each_step(*_rival), _each_step(_taken(k + 1), _left_x, _left_y)],
)
