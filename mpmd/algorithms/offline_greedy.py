"""The greedy that ALG adapts: the pair of least D first. It knows the future, so it waits for no one in vain."""

from ..model.families import greedy_line
from ..model.problem import Problem, Step
from .algorithm import Algorithm, Family, Outcome
from .matcher.job import Job
from .matcher.ties import Priority


def offline_greedy(problem: Problem, priority: Priority) -> list[Step]:
    matched: set[int] = set()
    steps = []
    for p, q in sorted(problem.pairs, key=lambda pair: (problem.weight(*pair), priority(*pair))):
        if p not in matched and q not in matched:
            matched |= {p, q}
            steps.append(Step(p, q, problem.times[q]))
    return sorted(steps, key=lambda step: step.time)


class OfflineGreedy(Algorithm):
    def _run(self, job: Job) -> Outcome:
        return Outcome(offline_greedy(job.problem, job.priority))


ALGORITHM = OfflineGreedy(
    name="offline-greedy",
    source="Reingold and Tarjan, 1981",
    uses_epsilon=False,
    online=False,
    max_requests=5000,
    bad_family=Family("Nested line", lambda requests: greedy_line(requests.bit_length() - 1, theta="99/100")),
)
