"""From a run that z3 proposed to a simple one that shows the same, all in exact numbers."""

import time
from collections.abc import Callable, Iterator
from copy import copy
from itertools import chain, groupby, islice, permutations, product

from ..algorithms.algorithm import Algorithm
from ..algorithms.matcher.ties import TIE_ORDERS
from ..algorithms.rule_validity import ruled_problem
from ..algorithms.validity import all_runs
from ..claims.priced_run import PricedRun, Setting, total_weight
from ..model.instance import Instance
from ..search.region import Region
from ..search.shrink import shrink
from .rules import require_rule
from .scope import perfect_matchings

_MOST_RUNS = 200
_MOST_LISTINGS = 200
Runs = Callable[[Instance, Algorithm], Iterator[PricedRun]]


def _named_runs(instance: Instance, algorithm: Algorithm) -> Iterator[PricedRun]:
    """Those that `mpmd run` and `falsify` make."""
    setting = Setting(instance)
    return (setting.run(algorithm, ties) for ties in TIE_ORDERS)


def _every_run(instance: Instance, algorithm: Algorithm) -> Iterator[PricedRun]:
    """Under every tie order, and with every optimum."""
    setting = Setting(instance)
    problem, opt = setting.problem, setting.opt
    matchings = perfect_matchings(problem.size, problem.classes)
    optima = [pairs for pairs in matchings if total_weight(problem, pairs) == opt]
    for steps in all_runs(ruled_problem(problem, require_rule(algorithm))):
        for optimum in optima:
            chosen = copy(setting)
            chosen.optimum = list(optimum)
            yield PricedRun(chosen, steps, algorithm)


def _listings(instance: Instance) -> Iterator[Instance]:
    """The instance with its simultaneous requests in each order. `first` and `last` go by that order."""
    moments = [list(group) for _, group in groupby(instance.requests, key=lambda request: request.time)]
    orders = product(*[islice(permutations(moment), _MOST_LISTINGS) for moment in moments])
    return (instance.replace(requests=list(chain(*order))) for order in islice(orders, _MOST_LISTINGS))


def simplest(run: PricedRun, shows: Callable[[PricedRun], bool], region: Region, seconds: float) -> PricedRun:
    """A small run that `shows` what this one does. Where possible, `--ties first` or `last` makes it."""
    algorithm, deadline = run.made_by, time.monotonic() + seconds

    def showing(instance: Instance, runs: Runs) -> PricedRun | None:
        if instance not in region or algorithm.refusal(instance):
            return None
        return next(filter(shows, islice(runs(instance, algorithm), _MOST_RUNS)), None)

    def shrunk(start: PricedRun, runs: Runs) -> PricedRun:
        return showing(shrink(start.setting.instance, lambda each: showing(each, runs), deadline), runs) or start

    def named(start: PricedRun) -> PricedRun | None:
        for instance in _listings(start.setting.instance):
            if (found := showing(instance, _named_runs)) or time.monotonic() > deadline:
                return found
        return None

    if not (found := named(run)):
        run = shrunk(run, _every_run)
        found = named(run)
    return shrunk(found, _named_runs) if found else run


def tie_remark(run: PricedRun) -> str:
    """What a reader needs to make the run again."""
    if run.ties is None:
        return "It needs a tie order that neither `first` nor `last` was found to give, so the witness holds the run."
    return "" if run.ties == "first" else f"It needs the tie order `{run.ties}`, which the witness records."
