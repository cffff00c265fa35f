"""The greedy that ALG adapts: the pair of least D first. It knows the future, and matches once both are there."""

from ..model.families import greedy_line
from ..model.formulas import augmented
from ..model.logic import Term
from ..model.metrics import Geometry
from ..model.problem import Problem, Step
from .algorithm import Algorithm, Family, Outcome
from .matcher.engine import Engine
from .matcher.job import Job
from .matcher.ties import Priority


def _weight(s: Term, t: Term, d: Term, epsilon: Term) -> Term:
    return augmented(s, t, d)


def _least_weight(first: Term, nearest: Term, t: Term, d: Term, epsilon: Term) -> Term:
    return augmented(nearest, t, d)


def offline_greedy(problem: Problem, priority: Priority, geometry: Geometry | None = None) -> list[Step]:
    """The engine matches the pair that is due first, so it is given every request at once, and D for a rule."""
    engine = Engine(problem.distance, geometry, problem.epsilon, priority, _weight, _least_weight)
    for request, time in enumerate(problem.times):
        engine.add(request, (time, request, None if problem.classes is None else problem.classes[request]))
    steps = [Step(p, q, problem.times[q]) for p, q, _ in engine.fire_while(lambda _: True)]
    return sorted(steps, key=lambda step: step.time)


class OfflineGreedy(Algorithm):
    def _run(self, job: Job) -> Outcome:
        return Outcome(offline_greedy(job.problem, job.priority, job.problem.geometry))


ALGORITHM = OfflineGreedy(
    name="offline-greedy",
    source="Reingold and Tarjan, 1981",
    uses_epsilon=False,
    online=False,
    max_requests=50_000,
    bad_family=Family("Nested line", lambda requests: greedy_line(requests.bit_length() - 1, theta="99/100")),
)
