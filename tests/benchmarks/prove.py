"""`mpmd prove` on the tight bound for six requests, against the default search that cannot settle it."""

import time
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory

from mpmd.algorithms.alg import ALG
from mpmd.campaign.workers import LocalWorkers
from mpmd.decide.proving import Prover
from mpmd.decide.scope import Scope
from mpmd.model.progress import unwatched
from mpmd.search.hunt import Hunter, Limits
from mpmd.search.statements import Conjecture

from .timing import Result, race

EXAMPLES = Path(__file__).parents[2] / "docs" / "examples" / "decidable.py"
MINUTE = 60


def prove():
    scope = Scope(algorithm=ALG, epsilon=Fraction(1))
    within, below = (Conjecture(f"{EXAMPLES}:{name}_39_11", scope.region(2, 6), ALG) for name in ("within", "below"))

    def verdict(conjecture):
        with LocalWorkers(2) as workers:
            return Prover(conjecture, scope, workers, 10 * MINUTE).decide(6).verdict

    def search():
        with LocalWorkers(2) as workers, TemporaryDirectory() as out:
            return Hunter(within, Limits(tries=Conjecture.default_tries), workers, Path(out), unwatched).run().witness

    (bounded, refuted, searched), answers = race(
        lambda: verdict(within), lambda: verdict(below), search, rounds=1, clock=time.perf_counter
    )
    assert answers == ["bounded", "refuted", None]
    yield Result("Deciding 39/11 and its strict form on two cores, against a minute", bounded + refuted, MINUTE, 1)
    yield Result("Deciding 39/11, against the default tries of `falsify` on it", bounded, searched, 1)
