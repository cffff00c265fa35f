"""The problem and its checks written the plain way, with Fractions, and sharing no code with mpmd.

The tests use it as an oracle, and the benchmarks as their baseline.
"""

import math
from fractions import Fraction
from functools import cache
from itertools import combinations, permutations

import mpmath
import networkx


class Plain:
    def __init__(self, times, distances, classes, epsilon):
        self.t, self.d, self.classes, self.epsilon = times, distances, classes, epsilon
        self.everyone = list(range(len(times)))
        self.D = [[distances[p][q] + abs(times[p] - times[q]) for q in self.everyone] for p in self.everyone]

    @classmethod
    def of(cls, instance):
        requests = instance.requests
        distances = [[instance.metric.distance(p.place, q.place) for q in requests] for p in requests]
        classes = [request.kind for request in requests] if instance.bipartite else None
        return cls([request.time * instance.wait_cost for request in requests], distances, classes, instance.epsilon)

    def pairs(self, members):
        return [(p, q) for p, q in combinations(sorted(members), 2) if self.eligible(p, q)]

    def eligible(self, p, q):
        return p != q and (self.classes is None or self.classes[p] != self.classes[q])

    def tau(self, p, q):
        return max(self.t[p], self.t[q]) + self.D[p][q] / self.epsilon

    def weight(self, pairs):
        return sum(self.D[p][q] for p, q in pairs)

    def run(self, members, sign=1):
        left, made = set(members), []
        while pairs := self.pairs(left):
            made.append(min(pairs, key=lambda pair: (self.tau(*pair), sign * pair[1], sign * pair[0])))
            left -= set(made[-1])
        return made

    def all_runs(self, members):
        pairs = self.pairs(members)
        if not pairs:
            return {frozenset()}
        due = min(self.tau(*pair) for pair in pairs)
        first = [pair for pair in pairs if self.tau(*pair) == due]
        return {rest | {pair} for pair in first for rest in self.all_runs(set(members) - set(pair))}

    def is_valid(self, members, made):
        left = set(members)
        for pair in made:
            if self.tau(*pair) > min(self.tau(*rival) for rival in self.pairs(left)):
                return False
            left -= set(pair)
        return not self.pairs(left)

    def optimum(self, members):
        pairs = self.pairs(members)
        scale = math.lcm(*[self.D[p][q].denominator for p, q in pairs])
        graph = networkx.Graph()
        graph.add_weighted_edges_from((p, q, int(self.D[p][q] * scale)) for p, q in pairs)
        return [tuple(sorted(pair)) for pair in networkx.min_weight_matching(graph)]

    def cheapest_schedule(self):
        t, moments = self.t, {*self.t, max(self.t) + 1}
        price = {
            (p, q): min(self.d[p][q] + (now - t[p]) + (now - t[q]) for now in moments if now >= max(t[p], t[q]))
            for p, q in self.pairs(self.everyone)
        }

        @cache
        def cheapest(left):
            rests = [(q, tuple(r for r in left[1:] if r != q)) for q in left[1:] if (left[0], q) in price]
            return min((price[left[0], q] + cheapest(rest) for q, rest in rests), default=0)

        return cheapest(tuple(self.everyone))


@cache
def exponents(epsilon):
    e = mpmath.mpf(epsilon.numerator) / epsilon.denominator
    root = mpmath.findroot(lambda r: 1 + (1 + e) ** r - (3 + 2 * e) ** r, (0.001, 1), solver="anderson")
    return math.log2((3 + epsilon) / 2), float(1 / root - 1)


def cycles(opt, made):
    graph = networkx.MultiGraph([*opt, *made])
    assert all(degree == 2 for _, degree in graph.degree)
    return [
        (ring, *[[pair for pair in pairs if pair[0] in ring] for pairs in (opt, made)])
        for ring in networkx.connected_components(graph)
    ]


def check_ledger(run, made, opt, weight, exponent):
    paths = {p: (q, 1, weight(p, q), weight(p, q)) for pair in opt for p, q in (pair, pair[::-1])}
    for a, b in made:
        (c, k1, length1, share1), (d, k2, length2, share2) = paths.pop(a), paths.pop(b)
        if c != b:
            k, length, share = k1 + k2, length1 + length2 + weight(a, b), share1 + share2
            assert run.eligible(c, d)
            assert weight(c, d) <= length <= Fraction(k**exponent * (1 + 1e-12)) * share
            paths[c], paths[d] = (d, k, length, share), (c, k, length, share)


def check_side_paths(run, own_opt, own_run):
    (a, b), last = own_run[-2:]
    assert run.D[last[0]][last[1]] <= run.weight(own_opt) + run.weight(own_run[:-1])
    graph = networkx.Graph([*own_opt, *own_run[:-2]])
    for start in (a, b):
        path = networkx.node_connected_component(graph, start)
        (end,) = path & set(last)
        share, inner = ([pair for pair in pairs if pair[0] in path] for pairs in (own_opt, own_run[:-2]))
        assert run.eligible(start, end)
        assert run.D[a][b] <= (1 + run.epsilon) * (run.weight(share) + run.weight(inner))
        assert run.is_valid(path, [*inner, (start, end)])
        assert run.weight(run.optimum(path)) == run.weight(share)


def check_padding(run, ring, ratio):
    late = max(run.tau(p, q) for p, q in run.pairs(ring)) + 1
    places = [*ring, ring[0], ring[0]]
    classes = run.classes and [*[run.classes[p] for p in ring], *set(run.classes)]
    distances = [[run.d[p][q] for q in places] for p in places]
    padded = Plain([*[run.t[p] for p in ring], late, late], distances, classes, run.epsilon)
    assert padded.weight(padded.run(padded.everyone)) == ratio * padded.weight(padded.optimum(padded.everyone))


def check_everything(run):
    """What `mpmd verify` checks on a generated instance."""
    D, epsilon, everyone = run.D, run.epsilon, run.everyone
    assert all(D[p][q] == D[q][p] >= 0 for p, q in combinations(everyone, 2))
    assert all(D[p][q] <= D[p][r] + D[r][q] for p, q, r in permutations(everyone, 3) if p < q)
    made, opt = run.run(everyone), run.optimum(everyone)
    assert run.is_valid(everyone, made)
    assert run.cheapest_schedule() == run.weight(opt)
    for index, (a, b) in enumerate(made):
        later = [y for pair in made[index + 1 :] for y in pair]
        assert all(D[a][b] <= (1 + epsilon) * D[x][y] for x in (a, b) for y in later if run.eligible(x, y))
        assert run.d[a][b] + 2 * run.tau(a, b) - run.t[a] - run.t[b] == (1 + 2 / epsilon) * D[a][b]
    paper, sharper = exponents(epsilon)

    def bound(k, exponent):
        return Fraction((2 * k**exponent - 1) * (1 + 1e-12))

    worst, worst_ring = 0, everyone
    for ring, own_opt, own_run in cycles(opt, made):
        assert run.weight(run.optimum(ring)) == run.weight(own_opt)
        assert run.is_valid(ring, own_run)
        assert run.run(ring) == own_run
        assert run.weight(own_run) <= bound(len(own_run), paper) * run.weight(own_opt)
        if (ratio := run.weight(own_run) / (run.weight(own_opt) or 1)) > worst:
            worst, worst_ring = ratio, sorted(ring)
        if len(own_run) > 1:
            check_side_paths(run, own_opt, own_run)
    assert run.weight(made) <= worst * run.weight(opt)
    if worst > 1 and len(worst_ring) < len(everyone):
        check_padding(run, worst_ring, worst)
    assert (1 + 2 / epsilon) * run.weight(made) <= (1 + 2 / epsilon) * bound(len(made), paper) * run.weight(opt)
    assert run.weight(made) <= (1 + epsilon) * bound(len(made), sharper) * run.weight(opt)
    check_ledger(run, made, opt, lambda p, q: D[p][q], paper)
    check_ledger(run, made, opt, lambda p, q: D[p][q] + epsilon * abs(run.t[p] - run.t[q]), sharper)
