"""OPT from the problem's own definition. It knows nothing of D or of matching algorithms."""

from ..model.numbers import Number
from ..model.problem import Problem

MAX_REQUESTS = 16


def cheapest_schedule_cost(problem: Problem) -> Number:
    """The least connection plus delay over every pairing and every time for each match. Exponential time.

    A match's cost is linear in its time, so only the moments of arrivals, and one after them all, are tried.
    """
    moments = {*problem.times, max(problem.times, default=0) + 1}
    offers: list[list[tuple[int, Number]]] = [[] for _ in problem.times]
    for p, q in problem.pairs:
        s, t, d = problem.times[p], problem.times[q], problem.distance(p, q)
        offers[p].append((1 << p | 1 << q, min([d + (now - s) + (now - t) for now in moments if s <= now >= t])))
    # A set of matched requests has one bit for each. The first request outside it must take one of its offers.
    costs: dict[int, Number] = {0: 0}
    for _ in range(problem.size // 2):
        before, costs = costs, {}
        for matched, paid in before.items():
            for pair, cost in offers[(~matched & (matched + 1)).bit_length() - 1]:
                if not matched & pair and paid + cost <= costs.get(matched | pair, paid + cost):
                    costs[matched | pair] = paid + cost
    return costs[(1 << problem.size) - 1]
