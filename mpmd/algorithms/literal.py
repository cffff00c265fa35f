"""ALG(ε) and ALG-B(ε) as the paper defines them."""

from ..model.formulas import firing_time
from ..model.problem import Problem, Step
from .matcher.engine import Rule
from .matcher.ties import Priority


def literal_run(problem: Problem, priority: Priority, rule: Rule = firing_time) -> list[Step]:
    """Again and again, match the eligible unmatched pair that fires first. Cubic time."""
    times, distance, epsilon = problem.times, problem.distance, problem.epsilon
    candidates = [Step(q, p, rule(times[q], times[p], distance(q, p), epsilon)) for q, p in problem.pairs]
    run = []
    while candidates:
        step = min(candidates, key=lambda pair: (pair.time, priority(pair.earlier, pair.later)))
        run.append(step)
        matched = {step.earlier, step.later}
        candidates = [pair for pair in candidates if pair.earlier not in matched and pair.later not in matched]
    return run
