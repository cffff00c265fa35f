"""The ledger on numbers: a certificate for one run against any perfect matching, in linear time."""

from collections.abc import Callable, Sequence

from ..model.bounds import ONE, Interval
from ..model.ledger import first_path, path_after
from ..model.numbers import Number
from ..model.problem import Pair, Problem, Step
from .check_record import CheckRecord

MERGE = "two paths joined"


def check_ledger(
    problem: Problem,
    steps: Sequence[Step],
    matching: Sequence[Pair],
    weight: Callable[[int, int], Number],
    growth: Callable[[int], Interval],
    record: CheckRecord,
) -> None:
    """Check each path as it forms, then that the closed cycles account for every edge of both matchings."""
    edges_of_matching = {pair: weight(*pair) for pair in matching}
    paths = {p: first_path(q, edge) for pair, edge in edges_of_matching.items() for p, q in (pair, pair[::-1])}
    run_weight: Number = 0
    closed_length: Number = 0
    closed_share: Number = 0
    for a, b, _ in steps:
        edge, c, d = weight(a, b), paths[a].end, paths[b].end
        run_weight += edge
        if c == b:
            closed_length += paths[a].length + edge
            closed_share += paths[a].share
        else:
            paths |= {end: path_after(paths.__getitem__, end, a, b, edge) for end in (c, d)}
            _, edges, length, share = paths[c]
            record.require(problem.eligible(c, d), "the path's ends {0} and {1} may be paired", c, d)
            label = "the distance from {0} to {1} ≤ their path's length"
            record.at_most(weight(c, d), ONE, length, label, c, d, trivial=True)
            label = "the length of the path from {0} to {1} ≤ its growth factor × the matching's share of it"
            record.at_most(length, growth(edges), share, label, c, d)
            record.seen.add(MERGE)
        del paths[a], paths[b]
    matching_weight = sum(edges_of_matching.values())
    record.equal(closed_share, matching_weight, "the matching's share of the cycles = its weight")
    record.equal(closed_length, matching_weight + run_weight, "the cycles' length = both matchings' weight")
