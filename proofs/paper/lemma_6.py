"""Lemmas 6 and 10 are the ledger's bound. The paper's own steps to them hold too."""

from ..library.firing import tau_symmetric
from ..library.instances import parameters
from ..library.ledger import is_moment
from ..library.logic import conclude, witnessed, witnesses
from ..library.metric import symmetric
from ..library.quantities import WEIGHT, run_weight
from ..library.runs import ALG, a, b, run
from ..library.stable import partner
from ..library.subinstances import is_stable_inside, pairs_off_inside, stands
from ..trusted.kernel import Theorem, n, prove
from ..trusted.model import ALG_OFF, D, R, S, eligible, ends, is_step, j, request, steps, unmatched, x, y, z
from ..trusted.terms import And, If, Implies, Lambda, Or
from . import polygon
from .components import the_other_end
from .lemma_4 import AROUND, around_is_closed
from .made_matching import one_went_first, pairs_stay
from .paths import ledger

# Equation (1) is the ledger's invariant at the last step.

_end = ledger.path(n, a).end
_length = ledger.totals["length"]
_open_length = prove(
    "open-length-within-both-matchings",
    [n],
    Implies(is_moment, _length(n) <= WEIGHT + run_weight(n)),
    [_length.start, parameters, _length.step(n - 1), run_weight.unfold(n), ALG.step(n - 1)],
    [ledger.invariant(n - 1, run.a(n - 1)), symmetric(run.a(n - 1), run.b(n - 1))],
    induction=[(n - 1,)],
)
_T = WEIGHT + run_weight(n)
_equation_1 = prove(
    "lemma-6-equation-1",
    [n],
    Implies(And(n >= 0, n == run.steps - 1), And(D(a, b) <= _T, ALG_OFF <= 2 * _T - WEIGHT)),
    [_open_length(n), _length.step(n), _length.end, parameters, run_weight.unfold(run.steps)],
    [ALG.step(n), ledger.invariant(n, a), ALG.next(n, _end), ledger.nothing_is_left(_end)],
)
_takes_a_step = prove("run-takes-a-step", [], steps >= 1, ALG.start(0), ledger.nothing_is_left(0), parameters)

# A side path, closed by its ends, is stable: any other pair on it has a request that the run matched first.

_PATH = AROUND.where({n: j})
_CLOSED = Lambda([x], If(x == z, y, If(x == y, z, R(x))))
_is_a_path = And(is_step(j), ends(j, z, y))
_inner = prove(
    "side-path-has-two-ends",
    [x],
    Implies(
        And(_is_a_path, request(x), _PATH(x)),
        And(request(z), request(y), eligible(z, y), unmatched(j, x) == Or(x == z, x == y)),
    ),
    [the_other_end(j, z, x), the_other_end(j, z, y), ledger.invariant(j, z), ALG.members(j, z), ALG.members(j, y)],
)
_paired, _stable = pairs_off_inside(_PATH, _CLOSED), is_stable_inside(_PATH, _CLOSED)
(_unpaired,), (_x, _y) = witnesses(_paired), witnesses(_stable)
_is_paired = prove(
    "side-path-is-paired",
    [],
    Implies(_is_a_path, _paired),
    [witnessed(_paired), around_is_closed(j, z), _inner(_unpaired), partner(_unpaired)],
    pairs_stay.where({S: _PATH, n: j, x: _unpaired}),
)
_is_stable = prove(
    "side-path-is-stable",
    [],
    Implies(_is_a_path, _stable),
    [witnessed(_stable), _inner(_x), _inner(_y), one_went_first(j, _x, _y), ALG.start(_x), ALG.start(_y)],
    tau_symmetric(_x, _y),
)


def _proof(claim: str) -> list[Theorem]:
    return [
        conclude(claim, 1, ledger.bound),
        conclude(claim, 2, _equation_1(steps - 1), _takes_a_step),
        conclude(claim, 3, polygon.is_the_triangle),
        conclude(
            claim, 4, _is_paired, _is_stable, around_is_closed(j, z), ALG.members(j, z), stands(_PATH, _CLOSED, z)
        ),
    ]


PROOFS = {claim: _proof(claim) for claim in ("lemma-6", "lemma-10")}
