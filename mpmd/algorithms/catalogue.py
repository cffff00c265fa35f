"""The algorithms and tie orders by name."""

from ..model.errors import InputError, quoted
from ..model.problem import Problem, Step
from ..model.progress import Progress, unwatched
from .engine import streamed_run
from .literal import offline_greedy
from .rules import RULES, TIE_ORDERS, Priority, nearest_first

ALGORITHMS = (*RULES, "on-arrival", "offline-greedy")
MAX_GREEDY_REQUESTS = 5000


def tie_order(name: str) -> Priority:
    if name not in tuple(TIE_ORDERS):
        raise InputError(f"unknown tie order {quoted(name)}; choose from {', '.join(TIE_ORDERS)}")
    return TIE_ORDERS[name]


def require_algorithm(name: str) -> None:
    if name not in ALGORITHMS:
        raise InputError(f"unknown algorithm {quoted(name)}; choose from {', '.join(ALGORITHMS)}")


def run_named(problem: Problem, algorithm: str, ties: str, progress: Progress = unwatched) -> list[Step]:
    require_algorithm(algorithm)
    if algorithm in RULES:
        return streamed_run(problem, tie_order(ties), RULES[algorithm], progress)
    if algorithm == "on-arrival":
        steps = streamed_run(problem, tie_order(ties), nearest_first, progress)
        return [Step(p, q, problem.times[q]) for p, q, _ in steps]
    if problem.size > MAX_GREEDY_REQUESTS:
        raise InputError(f"offline-greedy takes at most {MAX_GREEDY_REQUESTS:,} requests, not {problem.size:,}")
    return offline_greedy(problem, tie_order(ties))
