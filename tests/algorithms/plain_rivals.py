"""The rivals, rule by rule and with no regard for speed. Each gives [(earlier, later, time)] on a Problem."""

from collections import defaultdict
from fractions import Fraction
from itertools import combinations


def _first(pairs, sign):
    return min(pairs, key=lambda pair: (sign * pair[1], sign * pair[0]), default=None)


def greedy_dual(problem, sign):
    now, home, load, pending, run = problem.times[0], {}, {}, set(), []
    while 2 * len(run) < problem.size:
        for u in range(len(home), problem.size):
            if problem.times[u] == now:
                home[u], load[u] = u, Fraction(0)
                pending.add(u)

        def slacks():
            apart = [(u, v) for u, v in combinations(home, 2) if problem.eligible(u, v) and home[u] != home[v]]
            return {(u, v): problem.weight(u, v) - load[u] - load[v] for u, v in apart}

        while tight := _first([pair for pair, slack in slacks().items() if slack == 0], sign):
            kept, gone = home[tight[0]], home[tight[1]]
            home.update({u: kept for u in home if home[u] == gone})
            while pair := _first(
                [(u, v) for u, v in problem.pairs if {u, v} <= pending and home[u] == home[v] == kept], sign
            ):
                pending -= set(pair)
                run.append((*pair, now))
        growing = {u for u in home if home[u] in {home[v] for v in pending}}
        waits = [slack / len(growing & {*pair}) for pair, slack in slacks().items() if growing & {*pair}]
        wait = min(waits + [time - now for time in problem.times if time > now], default=0)
        now += wait
        load.update({u: load[u] + wait for u in growing})
    return run


def tree(problem, sign, parents, weights, vertices):
    def above(vertex):
        return [] if parents[vertex] is None else [vertex, *above(parents[vertex])]

    side = problem.classes or [0] * problem.size
    now, arrived, pending, run = problem.times[0], 0, set(), []
    counters, bought = defaultdict(Fraction), set()
    while 2 * len(run) < problem.size:
        while arrived < problem.size and problem.times[arrived] == now:
            pending.add(arrived)
            arrived += 1

        def marks(u, v):
            """What u needs for its half of the path."""
            return {(edge, side[u]) for edge in above(vertices[u]) if edge not in above(vertices[v])}

        while pair := _first(
            [(u, v) for u, v in problem.pairs if {u, v} <= pending and marks(u, v) | marks(v, u) <= bought], sign
        ):
            pending -= set(pair)
            bought -= {(edge, each) for edge, _ in marks(*pair) | marks(*pair[::-1]) for each in (0, 1)}
            run.append((*pair, now))
        rates = {}
        for edge in range(1, len(parents)):
            below = [side[u] for u in pending if edge in above(vertices[u])]
            lead = below.count(0) - below.count(1) if problem.classes else len(below) % 2
            if lead and (edge, int(lead < 0)) not in bought:
                rates[edge, int(lead < 0)] = abs(lead)
        waits = [(2 * weights[mark[0]] - counters[mark]) / rate for mark, rate in rates.items()]
        wait = min(waits + [time - now for time in problem.times[arrived:]], default=0)
        now += wait
        for mark, rate in rates.items():
            counters[mark] += rate * wait
            if counters[mark] == 2 * weights[mark[0]]:
                counters[mark] = Fraction(0)
                bought.add(mark)
    return run
