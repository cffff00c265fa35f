"""The paths and cycles that M forms with the run's first n steps, each named by one of its requests."""

from collections.abc import Callable
from typing import NamedTuple

from ..library.instances import matching
from ..library.ledger import is_moment
from ..library.logic import at, witnessed, witnesses
from ..library.runs import ALG, run
from ..library.sums import Series, termwise
from ..trusted.kernel import Theorem, n, prove, recursion
from ..trusted.model import D, M, S, ends, i, is_closed, linked, m, request, steps, unmatched, x, y, z
from ..trusted.terms import INT, And, If, Implies, Lambda, Or, Term
from .paths import ledger

_a, _b = run.a(n - 1), run.b(n - 1)
(home,) = recursion(
    {"home": INT}, [x], [If(x < M(x), x, M(x))], lambda f: [If(f(n - 1, x) == f(n - 1, _b), f(n - 1, _a), f(n - 1, x))]
)
"""At first each edge of M has a name. A step gives the name at its one end to all that bore the other's."""

holds_the_matching = prove(
    "components-hold-the-matching",
    [n, x],
    Implies(request(x), home(n, M(x)) == home(n, x)),
    [home.unfold(n, x), home.unfold(n, M(x)), matching(x)],
    induction=[(n - 1, x)],
)
holds_the_steps = prove(
    "components-hold-the-steps",
    [n, i],
    Implies(And(i >= 0, i < n), home(n, run.a(i)) == home(n, run.b(i))),
    [home.unfold(n, run.a(i)), home.unfold(n, run.b(i))],
    induction=[(n - 1, i)],
)
has_two_ends = prove(
    "components-have-two-ends",
    [n, x, y],
    Implies(
        And(n >= 0, n <= run.steps, run.unmatched(n, x), run.unmatched(n, y)),
        (home(n, x) == home(n, y)) == Or(y == x, y == ledger.path(n, x).end),
    ),
    [home.unfold(n, x), home.unfold(n, y), ledger.unfold(n, x, "end"), ALG.step(n - 1)],
    [[ALG.start(each), matching(each), ALG.next(n - 1, each)] for each in (x, y)],
    [ledger.invariant(n - 1, each) for each in (x, y, _a, _b)],
    induction=[(n - 1, *pair) for pair in ((x, y), (x, _a), (x, _b), (y, _a), (y, _b))],
)

# Two requests have one name exactly when they are linked.

stays_in_closed_sets = prove(
    "component-names-stay-in-closed-sets",
    [i, n, x],
    Implies(And(is_closed(n, S), i <= n, n <= steps, request(x)), And(request(home(i, x)), S(home(i, x)) == S(x))),
    [home.unfold(i, x), matching(x), at(is_closed(n, S), x), at(is_closed(n, S), i - 1), ALG.step(i - 1)],
    induction=[(i - 1, n, each) for each in (x, run.a(i - 1), run.b(i - 1))],
)
_named_like_x = Lambda([z], home(n, z) == home(n, x))
_leaving, _crossing = witnesses(is_closed(n, _named_like_x))
_is_closed = prove(
    "component-is-closed",
    [n, x],
    is_closed(n, _named_like_x),
    [witnessed(is_closed(n, _named_like_x)), holds_the_matching(n, _leaving), holds_the_steps(n, _crossing)],
)
(_separating,) = witnesses(linked(n, x, y))
linked_by_name = prove(
    "linked-exactly-when-named-alike",
    [n, x, y],
    Implies(And(n <= steps, request(x), request(y)), linked(n, x, y) == (home(n, x) == home(n, y))),
    [at(linked(n, x, y), _named_like_x), _is_closed(n, x), witnessed(linked(n, x, y))],
    [stays_in_closed_sets(n, n, each).where({S: _separating}) for each in (x, y)],
)
named_by_a_member = prove(
    "component-is-named-by-a-member",
    [n, x],
    Implies(And(n <= steps, request(x)), And(request(home(n, x)), home(n, home(n, x)) == home(n, x))),
    [_is_closed(n, x), stays_in_closed_sets(n, n, x).where({S: _named_like_x})],
)
_end = ledger.path(n, x).end
the_other_end = prove(
    "ends-are-the-ledgers",
    [n, x, y],
    Implies(is_moment, ends(n, x, y) == And(unmatched(n, x), y == _end)),
    [has_two_ends(n, x, y), linked_by_name(n, x, y), ledger.invariant(n, x), ALG.members(n, x), ALG.members(n, y)],
)
"""So the ledger's `end` really is the other end of the path."""


class Share(NamedTuple):
    """A sum over the edges of one component. It takes a count, the moment and the component's name."""

    by_name: Series
    is_around: Theorem
    """(n, z): it is the sum that the statements write with `linked`."""


def _share(name: str, count: Term, owner: Callable[[Term], Term], value: Callable[[Term, Term], Term]) -> Share:
    by_name = Series(lambda each, moment, label: value(home(moment, owner(each)) == label, each))
    around = Series(lambda each, moment, member: value(linked(moment, member, owner(each)), each))
    is_around = termwise(
        f"{name}-around",
        [n, z],
        And(n <= steps, request(z)),
        count,
        [(by_name, [n, home(n, z)]), (around, [n, z])],
        lambda _, one, other: one == other,
        lambda each: [linked_by_name(n, z, owner(each)), ALG.step(each)],
    )
    return Share(by_name, is_around)


edges_share = _share("edges", m, lambda each: each, lambda inside, _: If(inside, 1, 0) / 2)
matching_share = _share("weight", m, lambda each: each, lambda inside, each: If(inside, D(each, M(each)) / 2, 0))
run_share = _share("run", n, run.a, lambda inside, step: If(inside, D(run.a(step), run.b(step)), 0))
