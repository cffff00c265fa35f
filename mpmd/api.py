"""The library's functions. Each takes an Instance and answers in its own ids and units."""

import os
import warnings
from collections.abc import Iterable, Iterator
from fractions import Fraction
from math import inf

from .algorithms.literal import literal_run
from .algorithms.matcher.ties import tie_order
from .algorithms.validity import all_runs, describe, run_fault
from .claims.priced_run import Setting
from .files.instance_file import instance_document
from .files.loading import open_file
from .files.logs.reading import WARNING
from .files.options import LogOptions
from .files.text import write_json
from .model.instance import Instance, as_problem, require_perfect_matching
from .model.numbers import positive
from .model.problem import Step
from .model.schedule import MatchLike, Schedule, as_schedule, as_steps
from .offline.bracket import exact_optimum
from .suite.audit import Audit, audit
from .user_code.algorithms import AlgorithmLike, resolve_algorithm

_LONGEST_SECONDS = Fraction(10**9)


def load(path: str | os.PathLike[str], options: LogOptions | None = None) -> Instance:
    """Read an instance file, a witness or a log. Rows that are skipped or look wrong raise a UserWarning."""
    loaded = open_file(path, options or LogOptions())
    for note in loaded.notes:
        if note.startswith(WARNING):
            warnings.warn(note.removeprefix(WARNING), stacklevel=2)
    return loaded.instance


def save(instance: Instance, path: str | os.PathLike[str]) -> None:
    """Write an instance file. A distance function is saved as the matrix of its values."""
    write_json(path, instance_document(instance))


def run(instance: Instance, *, algorithm: AlgorithmLike = "alg", ties: str = "first", seed: int = 0) -> Schedule:
    """Run ALG(ε), or ALG-B(ε) if the requests have classes, or another algorithm.

    That is a built-in name, a "FILE.py:NAME" or the algorithm itself. A randomised one gets the `seed`.

    >>> from mpmd import Request
    >>> schedule = run(Instance(map(Request, [0, 2, 3, 5])), ties="last")
    >>> [match.requests for match in schedule.matches], str(schedule.cost)
    ([('1', '2'), ('0', '3')], '18')
    """
    problem = as_problem(instance)
    return as_schedule(instance, problem, resolve_algorithm(algorithm).checked_run(instance, problem, ties, seed))


def run_literally(instance: Instance, *, ties: str = "first") -> Schedule:
    """The same schedule as `run`, from the paper's rule word for word. It looks at every pair."""
    problem = as_problem(instance)
    return as_schedule(instance, problem, literal_run(problem.queue, tie_order(ties)))


def valid_runs(instance: Instance) -> Iterator[Schedule]:
    """Every run that some way of breaking ties gives, once each. There can be exponentially many."""
    problem = as_problem(instance)
    return (as_schedule(instance, problem, steps) for steps in all_runs(problem))


def why_invalid(instance: Instance, matches: Iterable[MatchLike]) -> str | None:
    """None if the ((id, id), time) matches, in any order, are a valid run; otherwise the first fault.

    >>> from mpmd import Request
    >>> why_invalid(Instance([Request(0, id="a"), Request(2, id="b")]), [(("a", "b"), 5)])
    'a and b were due at time 4, but the matcher joined them at 5'
    """
    problem = as_problem(instance)
    fault = run_fault(problem, as_steps(instance, problem, matches))
    return describe(fault, instance.ids, problem.scale * instance.wait_cost) if fault else None


def _seconds(opt_timeout: float) -> float:
    return inf if opt_timeout == inf else float(min(positive(opt_timeout, "opt_timeout"), _LONGEST_SECONDS))


def optimum(instance: Instance, *, opt_timeout: float | None = None) -> Schedule:
    """A cheapest schedule: a minimum perfect matching under D, each pair matched once both have arrived.

    It takes as long as that needs. If `opt_timeout` seconds pass first, it raises UndecidedError.
    """
    require_perfect_matching(instance)
    problem = as_problem(instance)
    pairs = exact_optimum(problem, inf if opt_timeout is None else _seconds(opt_timeout)).pairs
    steps = [Step(p, q, problem.times[q]) for p, q in pairs]
    return as_schedule(instance, problem, sorted(steps, key=lambda step: step.time))


def check(
    instance: Instance,
    *,
    algorithm: AlgorithmLike = "alg",
    ties: str = "first",
    seed: int = 0,
    opt_timeout: float | None = None,
) -> Audit:
    """Run the instance, find OPT, and check every claim that applies.

    After `opt_timeout` seconds on OPT, a bracket on it is used instead. By default that happens only beyond 10,000
    requests, once two minutes have passed and the gap is under 1%.
    """
    setting = Setting(instance, opt_timeout=None if opt_timeout is None else _seconds(opt_timeout))
    return audit(setting.run(resolve_algorithm(algorithm), ties, seed))
