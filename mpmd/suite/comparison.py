"""Prices every algorithm that fits one instance, over a range of ε, beside OPT."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from statistics import mean, stdev
from typing import Any, NamedTuple

from ..algorithms.alg import ALG
from ..algorithms.algorithm import Algorithm
from ..algorithms.catalogue import built_ins
from ..campaign.shards import Shard, run_shards
from ..campaign.workers import Workers
from ..model.errors import UndecidedError
from ..model.instance import Instance, as_problem, require_perfect_matching
from ..model.numbers import MAX_DENOMINATOR, decimal
from ..model.problem import Problem, Step
from ..model.progress import Progress
from ..offline.bracket import Bracket, OptimumSearch

EPSILONS = tuple(Fraction(2) ** power for power in range(-3, 7))
SEEDS = 10
OPT, BEST_FOUND = "opt", "best-found"
"""The names of the offline row, where OPT is exact and where it is only bracketed."""

Row = dict[str, Any]
Figures = dict[str, Fraction]


class Batch(NamedTuple):
    """The runs that one worker makes together, since they share the work of scaling the instance."""

    epsilon: Fraction | None
    seed: int
    algorithms: Sequence[Algorithm]


def _figures(instance: Instance, problem: Problem, steps: Sequence[Step]) -> Figures:
    waits = sorted(time - problem.times[request] for p, q, time in steps for request in (p, q)) or [0]
    connection, delay = sum(problem.distance(p, q) for p, q, _ in steps), sum(waits)

    def wait(percent: int) -> Fraction:
        """By nearest rank, so it is a wait that some request really had."""
        rank = (percent * len(waits) + 99) // 100
        return waits[rank - 1] / (problem.scale * instance.wait_cost)

    costs = {"total": connection + delay, "connection": connection, "delay": delay}
    return {
        **{key: Fraction(cost, problem.scale) for key, cost in costs.items()},
        "median_wait": wait(50),
        "p95_wait": wait(95),
        "longest_wait": wait(100),
    }


def _price(instance: Instance, batch: Batch, ties: str) -> list[Figures]:
    instance = instance.replace(epsilon=batch.epsilon or 1)
    problem = as_problem(instance)
    runs = (algorithm.checked_run(instance, problem, ties, batch.seed) for algorithm in batch.algorithms)
    return [_figures(instance, problem, steps) for steps in runs]


def _price_offline(instance: Instance, problem: Problem, bracket: Bracket) -> dict[str, Any]:
    """The part of the answer that is about OPT, with the best schedule as its one row."""
    figures = _figures(instance, problem, [Step(p, q, problem.times[q]) for p, q in bracket.pairs])
    row = _row(OPT if bracket.exact else BEST_FOUND, None, [figures])
    lower = str(Fraction(bracket.lower, problem.scale))
    return {"rows": [row], "opt": lower if bracket.exact else None, "opt_lower": lower, "opt_upper": row["total"]}


def confidence_interval(samples: Sequence[Fraction]) -> tuple[Fraction, Fraction]:
    """Student's 95% interval for the mean. It is an estimate, and decides no verdict."""
    from scipy.special import stdtrit

    centre = mean(samples)
    # Relative to the mean, so that no float overflows.
    spread = stdev([float(sample / centre) for sample in samples]) if centre else 0
    margin = centre * Fraction(stdtrit(len(samples) - 1, 0.975) * spread / len(samples) ** 0.5)
    return max(centre - margin, Fraction(0)), centre + margin


def _row(name: str, epsilon: Fraction | None, runs: Sequence[Figures]) -> Row:
    """Each figure is the mean over the runs, of which a randomised algorithm has one for each seed."""
    row: Row = {"algorithm": name, "epsilon": None if epsilon is None else str(epsilon)}
    for key in runs[0]:
        figure = mean(figures[key] for figures in runs)
        row[key] = str(figure) if figure.denominator <= MAX_DENOMINATOR else decimal(figure, 30)
    if len(runs) > 1:
        ends = confidence_interval([figures["total"] for figures in runs])
        row |= {"seeds": len(runs), "confidence_interval": [decimal(end, 12) for end in ends]}
    return row


def _batches(algorithms: Sequence[Algorithm], epsilons: Sequence[Fraction], seeds: range) -> list[Batch]:
    tuned = [algorithm for algorithm in algorithms if algorithm.uses_epsilon and not algorithm.randomised]
    batches = [Batch(epsilon, seeds[0], tuned) for epsilon in epsilons]
    for algorithm in algorithms:
        if algorithm not in tuned:
            for epsilon in epsilons if algorithm.uses_epsilon else [None]:
                batches += [
                    Batch(epsilon, seed, [algorithm]) for seed in (seeds if algorithm.randomised else seeds[:1])
                ]
    return batches


def cheapest(rows: Sequence[Row], algorithm: str) -> Row:
    """Of equally cheap rows, the one with the least ε."""
    return min((row for row in rows if row["algorithm"] == algorithm), key=lambda row: Fraction(row["total"]))


def compare(
    instance: Instance,
    more: Sequence[Algorithm],
    epsilons: Sequence[Fraction],
    seeds: range,
    ties: str,
    workers: Workers,
    progress: Progress,
    opt_timeout: float | None = None,
) -> dict[str, Any]:
    """The built-in algorithms, and `more`. A randomised one runs once for each of the `seeds`.

    After Ctrl-C the answer is marked `interrupted`, and has only the best bracket on OPT so far.
    """
    require_perfect_matching(instance)
    everyone = built_ins() | {algorithm.name: algorithm for algorithm in more}
    refusals = {name: algorithm.refusal(instance) for name, algorithm in everyone.items()}
    algorithms = [algorithm for name, algorithm in everyone.items() if not refusals[name]]
    batches = _batches(algorithms, sorted(set(epsilons)), seeds)
    shards: dict[str, Shard] = {
        str(index): partial(_price, instance, batch, ties) for index, batch in enumerate(batches)
    }

    done: dict[str, Any] = {}
    problem = as_problem(instance.replace(epsilon=1))
    search = OptimumSearch(problem, progress, opt_timeout)
    try:
        offline = _price_offline(instance, problem, search.run())
        progress(0, len(shards), "pricing")
        for name, result in run_shards(shards.items(), workers):
            done[name] = result
            progress(len(done), len(shards), "pricing")
    except KeyboardInterrupt:
        if not search.best:
            raise
        return _price_offline(instance, problem, search.best) | {"interrupted": True}
    if len(done) < len(shards):
        raise UndecidedError("a worker kept dying, perhaps for want of memory; try --jobs 1")

    runs: dict[str, dict[Fraction | None, list[Figures]]] = {each.name: defaultdict(list) for each in algorithms}
    for index, batch in enumerate(batches):
        for algorithm, figures in zip(batch.algorithms, done[str(index)], strict=True):
            runs[algorithm.name][batch.epsilon].append(figures)
    rows = [*offline["rows"], *[_row(name, epsilon, own) for name in runs for epsilon, own in runs[name].items()]]
    return offline | {
        "requests": len(instance.requests),
        "bipartite": instance.bipartite,
        "rows": rows,
        "algorithms": [{"name": each.name, "source": each.source, "online": each.online} for each in algorithms],
        "left_out": [{"algorithm": name, "reason": reason} for name, reason in refusals.items() if reason],
        "best_epsilon": cheapest(rows, ALG.name)["epsilon"],
    }
