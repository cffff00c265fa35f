"""OPT from the problem's own definition. It knows nothing of D or of matching algorithms."""

from ..model.numbers import Number
from ..model.problem import Problem, Step

MAX_REQUESTS = 16


def cheapest_schedule(problem: Problem) -> tuple[Number, list[Step]]:
    """The least connection plus delay over every pairing and every time for each match. Exponential time.

    A match's cost is linear in its time, so only the moments of arrivals, and one after them all, are tried.
    """
    moments = sorted({*problem.times, max(problem.times, default=0) + 1})
    offers: list[list[tuple[Number, Step]]] = [[] for _ in problem.times]
    for p, q in problem.pairs:
        s, t, d = problem.times[p], problem.times[q], problem.distance(p, q)
        cost, time = min([(d + (now - s) + (now - t), now) for now in moments if now >= s and now >= t])
        offers[p].append((cost, Step(p, q, time)))
    known: dict[int, tuple[Number, list[Step]]] = {0: (0, [])}

    def cheapest(unmatched: int) -> tuple[Number, list[Step]]:
        """`unmatched` has one bit for each request. Its first request must take one of its offers."""
        if unmatched not in known:
            first = (unmatched & -unmatched).bit_length() - 1
            options = []
            for cost, step in offers[first]:
                if unmatched >> step.later & 1:
                    rest_cost, rest = cheapest(unmatched ^ (1 << first) ^ (1 << step.later))
                    options.append((cost + rest_cost, [step, *rest]))
            known[unmatched] = min(options)
        return known[unmatched]

    return cheapest((1 << problem.size) - 1)
