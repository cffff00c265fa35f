"""Lemmas 2 and 8: a pair that fires first is nearly as short as any rival that shares a request."""

from ..library.firing import fires_first, tau_symmetric
from ..library.logic import conclude
from ..library.metric import phi_between, symmetric
from ..library.quantities import stretch
from ..library.runs import ALG, a, b, run
from ..trusted.kernel import n, prove
from ..trusted.model import D, eligible, tau, x, y
from ..trusted.terms import And, Implies, Or, Term


def rival(matched: Term, other: Term) -> Term:
    """The one is matched at step n. The other could have been its partner, but is matched later."""
    return And(run.is_step(n), Or(matched == a, matched == b), run.unmatched(n + 1, other), eligible(matched, other))


beats_rivals = prove(
    "step-beats-its-rivals",
    [n, x, y],
    Implies(rival(x, y), And(tau(a, b) <= tau(x, y), tau(b, a) <= tau(x, y))),
    [ALG.step(n), ALG.next(n, y), ALG.earliest(n, x, y), tau_symmetric(a, b)],
)
lemma_2 = prove(
    "lemma-2",
    [n, x, y],
    Implies(rival(x, y), D(a, b) <= stretch * D(x, y)),
    [beats_rivals(n, x, y), fires_first(a, b, y), fires_first(b, a, y), phi_between(x, y), symmetric(a, b)],
)

PROOFS = {
    "lemma-2": [conclude("lemma-2", 1, lemma_2(n, x, y))],
    "lemma-8": [conclude("lemma-8", 1, lemma_2(n, a, x), lemma_2(n, b, y), ALG.step(n), ALG.step(n + 1))],
}
