"""Prices every rule on one instance, over a range of ε, beside OPT."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import Any

from ..algorithms.catalogue import built_in
from ..algorithms.rules import TIME_BLIND_RULES
from ..campaign.shards import Shard, run_shards
from ..campaign.workers import Workers
from ..model.errors import UndecidedError
from ..model.instance import Instance, as_problem, require_perfect_matching
from ..model.problem import Problem, Step
from ..model.progress import Progress
from ..offline.bracket import bracket_optimum

EPSILONS = tuple(Fraction(2) ** power for power in range(-3, 7))
TUNED = ("alg", *TIME_BLIND_RULES)
UNTUNED = ("budget", "on-arrival")
OPT, BEST_FOUND = "opt", "best-found"
"""The names of the offline row, where OPT is exact and where it is only bracketed."""

Row = dict[str, Any]


def _row(name: str, instance: Instance, problem: Problem, steps: Sequence[Step]) -> Row:
    waits = sorted(time - problem.times[request] for p, q, time in steps for request in (p, q)) or [0]
    connection, delay = sum(problem.distance(p, q) for p, q, _ in steps), sum(waits)

    def wait(percent: int) -> str:
        """By nearest rank, so it is a wait that some request really had."""
        return str(waits[-(-percent * len(waits) // 100) - 1] / (problem.scale * instance.wait_cost))

    costs = {"total": connection + delay, "connection": connection, "delay": delay}
    return {
        "algorithm": name,
        "epsilon": str(instance.epsilon) if name in TUNED else None,
        **{key: str(Fraction(cost, problem.scale)) for key, cost in costs.items()},
        "median_wait": wait(50),
        "p95_wait": wait(95),
        "longest_wait": wait(100),
    }


def _online_rows(instance: Instance, names: Sequence[str], ties: str) -> list[Row]:
    problem = as_problem(instance)
    return [_row(name, instance, problem, built_in(name).checked_run(instance, problem, ties)) for name in names]


def _offline_row(instance: Instance) -> tuple[Row, str]:
    problem = as_problem(instance)
    bracket = bracket_optimum(problem)
    steps = [Step(p, q, problem.times[q]) for p, q in bracket.pairs]
    row = _row(OPT if bracket.exact else BEST_FOUND, instance, problem, steps)
    return row, str(Fraction(bracket.lower, problem.scale))


def cheapest(rows: Sequence[Row], algorithm: str) -> Row:
    """Of equally cheap rows, the one with the least ε."""
    return min((row for row in rows if row["algorithm"] == algorithm), key=lambda row: Fraction(row["total"]))


def compare(
    instance: Instance, epsilons: Sequence[Fraction], ties: str, workers: Workers, progress: Progress
) -> dict[str, Any]:
    require_perfect_matching(instance)
    rates = [str(epsilon) for epsilon in sorted(set(epsilons))]
    plain = instance.replace(epsilon=1)
    shards: dict[str, Shard] = {
        OPT: partial(_offline_row, plain),
        "untuned": partial(_online_rows, plain, UNTUNED, ties),
    }
    shards |= {rate: partial(_online_rows, instance.replace(epsilon=rate), TUNED, ties) for rate in rates}
    done: dict[str, Any] = {}
    progress(0, len(shards), "pricing")
    for name, result in run_shards(shards.items(), workers):
        done[name] = result
        progress(len(done), len(shards), "pricing")
    if len(done) < len(shards):
        raise UndecidedError("a worker kept dying, perhaps for want of memory; try --jobs 1")
    offline, lower = done[OPT]
    rows = [offline, *[done[rate][index] for index in range(len(TUNED)) for rate in rates], *done["untuned"]]
    return {
        "requests": len(instance.requests),
        "bipartite": instance.bipartite,
        "rows": rows,
        "best_epsilon": cheapest(rows, "alg")["epsilon"],
        "opt": lower if offline["algorithm"] == OPT else None,
        "opt_lower": lower,
        "opt_upper": offline["total"],
    }
