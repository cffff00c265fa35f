"""ALG(ε) and ALG-B(ε) as the paper defines them, and the offline greedy that they adapt."""

from ..model.formulas import firing_time
from ..model.problem import Problem, Step
from .rules import Priority, Rule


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


def offline_greedy(problem: Problem, priority: Priority) -> list[Step]:
    """Reingold and Tarjan's greedy under D. It knows the future, so each pair is matched once both are there."""
    matched: set[int] = set()
    run = []
    for q, p in sorted(problem.pairs, key=lambda pair: (problem.weight(*pair), priority(*pair))):
        if q not in matched and p not in matched:
            matched |= {q, p}
            run.append(Step(q, p, problem.times[p]))
    return sorted(run, key=lambda step: step.time)
