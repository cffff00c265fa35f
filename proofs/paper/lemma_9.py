"""Classes alternate along a path, so the step that joins two paths has opposite classes at their far ends."""

from ..library.runs import ALG, a, b, run
from ..trusted.kernel import n, prove
from ..trusted.model import bipartite, side
from ..trusted.terms import And, Implies, Not, Or
from .components import has_two_ends, home
from .paths import ledger

c, d = ledger.path(n, a).end, ledger.path(n, b).end
_classes = And(side(a) == side(d), side(a) != side(b), side(b) == side(c))
_invariant = [ALG.step(n), ledger.invariant(n, a), ledger.invariant(n, b)]

at_any_join = prove(
    "lemma-9",
    [n],
    Implies(And(bipartite, run.is_step(n), home(n, a) != home(n, b)), _classes),
    [_invariant, has_two_ends(n, a, b)],
)

_last_a, _last_b = run.a(n + 1), run.b(n + 1)
_last_but_one = And(n >= 0, n == run.steps - 2, home(n + 2, a) == home(n + 2, _last_a))
_joins = prove(
    "last-but-one-step-joins",
    [n],
    Implies(_last_but_one, Not(ledger.closes)),
    [_invariant, ALG.step(n + 1), ALG.next(n, _last_a), ALG.next(n, _last_b), has_two_ends(n, a, b)],
    [[home.unfold(n + 1, each), home.unfold(n + 2, each)] for each in (a, _last_a, _last_b)],
    [has_two_ends(n, a, _last_a), has_two_ends(n, a, _last_b)],
)
at_the_last_pairs = prove(
    "lemma-9-last-two-pairs",
    [n],
    Implies(
        _last_but_one,
        And(Or(And(c == _last_a, d == _last_b), And(c == _last_b, d == _last_a)), Implies(bipartite, _classes)),
    ),
    [_joins(n), _invariant],
    [[ALG.next(n, end), ALG.next(n + 1, end), ledger.nothing_is_left(end)] for end in (c, d)],
)
"""If the last two pairs lie on one cycle, the paths from the first of them end at the second."""
