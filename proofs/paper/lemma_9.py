"""Classes alternate along a path, so the step that joins two paths has opposite classes at their far ends."""

from ..library.logic import conclude
from ..library.runs import ALG, a, b, run
from ..trusted.kernel import n, prove
from ..trusted.model import steps, x, y
from ..trusted.terms import And, Implies, Not
from .components import has_two_ends, home, linked_by_name, the_other_end
from .paths import ledger

_far_ends = [
    ALG.step(n),
    ledger.invariant(n, a),
    ledger.invariant(n, b),
    the_other_end(n, a, x),
    the_other_end(n, b, y),
]

_last_a, _last_b = run.a(n + 1), run.b(n + 1)
_joins = prove(
    "last-but-one-step-joins",
    [n],
    Implies(And(n >= 0, n == steps - 2, home(n + 2, a) == home(n + 2, _last_a)), Not(ledger.closes)),
    [ALG.step(n), ledger.invariant(n, a), ledger.invariant(n, b), ALG.step(n + 1)],
    [ALG.next(n, _last_a), ALG.next(n, _last_b), has_two_ends(n, a, b)],
    [[home.unfold(n + 1, each), home.unfold(n + 2, each)] for each in (a, _last_a, _last_b)],
    [has_two_ends(n, a, _last_a), has_two_ends(n, a, _last_b)],
)

PROOFS = {
    "lemma-9": [
        conclude("lemma-9", 1, _far_ends),
        conclude(
            "lemma-9",
            2,
            [_far_ends, _joins(n), linked_by_name(n + 2, a, _last_a), ALG.step(n + 1)],
            [[ALG.next(n, end), ALG.next(n + 1, end), ledger.nothing_is_left(end)] for end in (x, y)],
        ),
    ]
}
