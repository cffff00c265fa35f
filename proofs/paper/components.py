"""The paths and cycles that M forms with the run's first n steps, each named by one of its requests."""

from ..library.runs import ALG, run
from ..trusted.kernel import axiom, n, prove, recursion
from ..trusted.model import M, i, request, x, y
from ..trusted.terms import INT, And, If, Implies, Or
from .paths import ledger

a, b = run.a(n - 1), run.b(n - 1)
(home,) = recursion(
    {"home": INT}, [x], [If(x < M(x), x, M(x))], lambda f: [If(f(n - 1, x) == f(n - 1, b), f(n - 1, a), f(n - 1, x))]
)
"""At first each edge of M has a name. A step gives the name at its one end to all that bore the other's."""

holds_the_matching = prove(
    "components-hold-the-matching",
    [n, x],
    Implies(request(x), home(n, M(x)) == home(n, x)),
    [home.unfold(n, x), home.unfold(n, M(x)), axiom("matching")(x)],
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
    [[ALG.start(each), axiom("matching")(each), ALG.next(n - 1, each)] for each in (x, y)],
    [ledger.invariant(n - 1, each) for each in (x, y, a, b)],
    induction=[(n - 1, *pair) for pair in ((x, y), (x, a), (x, b), (y, a), (y, b))],
)
"""So the ledger's `end` really is the other end of the path."""
