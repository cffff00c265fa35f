"""Runs the pieces, size by size, and puts the two halves of the answer together."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import chain, groupby, islice, permutations, product
from math import comb
from typing import NamedTuple

from ..algorithms.matcher.ties import TIE_ORDERS
from ..campaign.journal import Journal
from ..campaign.shards import Shard, run_shards
from ..campaign.workers import Workers
from ..claims.priced_run import PricedRun, Setting
from ..files.instance_file import read_instance
from ..model.bounds import constants
from ..model.families import appendix_a, greedy_line
from ..model.instance import Instance, Request
from ..model.progress import Progress
from ..search.join_trees import edges_of, merge_trees
from ..search.region import Region
from ..search.shrink import shrink
from .piece import solve_piece
from .question import Question, ratio_of, worst_run

_SHRINK_SECONDS = 10
_GRACE_SECONDS = 1
_MAX_ORDERS = 500


class Worst(NamedTuple):
    run: PricedRun
    """The witness, replayed."""
    upper: Fraction
    queries: dict[str, str]
    """The unsatisfiable query of each piece that was closed."""
    settled_up_to: int

    @property
    def lower(self) -> Fraction:
        return ratio_of(self.run)


def proved_bound(question: Question) -> Fraction:
    """The better of Lemma 6 and the sharper exponent, rounded up where it is irrational."""
    known = constants(question.requests // 2, question.epsilon)
    return min(known.offline.rounded_up(), known.sharper_offline.rounded_up())


def known_family(question: Question) -> Instance:
    """The largest member that fits: the greedy's bad line, or Appendix A's where there is only one point."""
    family = appendix_a if question.space == "point" else greedy_line
    members = family(question.requests.bit_length() - 1, epsilon=question.epsilon).requests
    requests = [Request(r.time, r.place, kind=p % 2 if question.bipartite else None) for p, r in enumerate(members)]
    return Instance(requests, epsilon=question.epsilon)


def _padded(instance: Instance, size: int) -> Instance:
    """Coincident pairs that come and go before anything else arrives change no ratio."""
    requests = [Request(old.time, old.place, kind=old.kind) for old in instance.requests]
    kinds = (list(dict.fromkeys(request.kind for request in requests)) * 2)[:2]
    first = requests[0]
    extra = [
        Request(first.time - pair, first.place, kind=kind)
        for pair in range(1, (size - len(requests)) // 2 + 1)
        for kind in kinds
    ]
    start = min(request.time for request in requests + extra)
    return instance.replace(requests=[Request(r.time - start, r.place, kind=r.kind) for r in extra + requests])


def _tidied(question: Question, instance: Instance, ratio: Fraction, seconds: float) -> PricedRun:
    space = "point" if question.space == "point" else "line"
    size = question.requests
    region = Region(
        bipartite=question.bipartite, space=space, min_requests=size, max_requests=size, epsilon=question.epsilon
    )

    def as_bad(candidate: Instance) -> bool:
        return candidate in region and ratio_of(worst_run(candidate)) >= ratio

    deadline = time.monotonic() + seconds
    small = shrink(_padded(instance, size), as_bad, deadline)
    return _under_a_named_order(worst_run(small), deadline + _GRACE_SECONDS)


def _under_a_named_order(run: PricedRun, deadline: float) -> PricedRun:
    """Listing simultaneous requests in another order often lets `first` or `last` make the same run."""
    instance = run.setting.instance
    moments = [list(group) for _, group in groupby(instance.requests, key=lambda request: request.time)]
    orders = product(*[islice(permutations(moment), _MAX_ORDERS) for moment in moments])
    for order in islice(orders, _MAX_ORDERS):
        if time.monotonic() > deadline:
            break
        renamed = zip(chain(*order), instance.ids, strict=True)
        setting = Setting(
            instance.replace(requests=[Request(r.time, r.place, kind=r.kind, id=name) for r, name in renamed])
        )
        for ties in TIE_ORDERS:
            if (named := setting.run(ties=ties)).alg_off == run.alg_off:
                return named
    return run


def find_worst(
    question: Question,
    workers: Workers,
    journal: Journal | None,
    seconds: float,
    progress: Progress,
) -> Worst:
    deadline = time.time() + seconds
    best = known_family(question)
    bar, settled = ratio_of(worst_run(best)), 2
    closed_at = Fraction(1)
    queries: dict[str, str] = {}

    def pieces(sized: Question, names: list[str]) -> Iterator[tuple[str, Shard]]:
        for tree in merge_trees(sized.requests // 2 - 1):
            names.append(f"m{sized.requests}-" + "-".join(map(str, edges_of(tree))))
            if time.time() > deadline:
                return
            yield names[-1], partial(solve_piece, sized, tree, bar, deadline)

    with suppress(KeyboardInterrupt):
        for size in range(4, question.requests + 1, 2):
            names: list[str] = []
            roughly = (comb(size - 2, size // 2 - 1) // (size // 2) + 1) // 2
            shards = pieces(replace(question, requests=size), names)
            for done, (name, result) in enumerate(run_shards(shards, workers, journal, deadline + _GRACE_SECONDS), 1):
                found = result["instance"] and read_instance(result["instance"], [])
                if found and (ratio := ratio_of(worst_run(found))) > bar:
                    best, bar = found, ratio
                if result["closed"]:
                    queries[name] = result["query"]
                    closed_at = max(closed_at, Fraction(result["bar"]))
                progress(done, max(roughly, len(names)), f"m = {size}, best {float(bar):.4f}")
            if not queries.keys() >= set(names):
                break
            settled = size
    left = deadline - time.time() if settled == question.requests else 0
    run = _tidied(question, best, bar, min(max(left, _GRACE_SECONDS), _SHRINK_SECONDS))
    return Worst(run, closed_at if settled == question.requests else proved_bound(question), queries, settled)
