"""Each arrival is matched at once with the nearest request that waits, if there is one."""

from ..model.formulas import later
from ..model.logic import Term, quotient
from ..model.problem import Step
from . import tree
from .algorithm import Algorithm, Outcome
from .matcher.engine import streamed_run
from .matcher.job import Job


def nearest_first(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    """Where arrival times are whole, this orders pairs by their later arrival, and then by distance."""
    return later(s, t) + quotient(d, d + 1)


def soonest(first: Term, nearest: Term, t: Term, d: Term, epsilon: Term) -> Term:
    return nearest_first(first, t, d, epsilon)


class OnArrival(Algorithm):
    """A firing rule chooses the pairs, so that the engine's trees find the nearest in a crowd."""

    def _run(self, job: Job) -> Outcome:
        steps = streamed_run(job.problem, job.priority, nearest_first, soonest, job.progress)
        return Outcome([Step(p, q, job.problem.times[q]) for p, q, _ in steps])


ALGORITHM = OnArrival(name="on-arrival", uses_epsilon=False, bad_family=tree.ALGORITHM.bad_family)
