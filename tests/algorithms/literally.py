from mpmd.algorithms.literal import literal_run
from mpmd.model.problem import Step


def literal_run_of(rule, problem, priority):
    """The run that a firing rule defines, with no engine."""
    times, distance = problem.times, problem.distance
    queue = [Step(p, q, rule(times[p], times[q], distance(p, q), problem.epsilon)) for p, q in problem.pairs]
    return literal_run(queue, priority)
