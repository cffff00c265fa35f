"""The worst case by z3, with every rival pair and none of the certificate's argument.

A single cycle suffices, and it can be laid along a line, which shrinks no distance. Each tree of merges is one query.
The requests 0 … m−1 lie in this order along the cycle, and along a line. The matching M pairs 2i with 2i+1.
The run's inner edge j pairs 2j+1 with 2j+2, and its last edge pairs the two ends.
"""

from itertools import combinations, pairwise

import z3

from mpmd.search.join_trees import all_trees


def edges_of(tree):
    """The root first. The list determines the tree."""
    return [] if tree is None else [tree[0], *edges_of(tree[1]), *edges_of(tree[2])]


def mirrored(tree, edges):
    return tree and (edges - 1 - tree[0], mirrored(tree[2], edges), mirrored(tree[1], edges))


def merge_trees(edges):
    """One of each pair of mirror images, since a path can be numbered from either end."""
    return (tree for tree in all_trees(0, edges) if edges_of(tree) <= edges_of(mirrored(tree, edges)))


def fired_before(tree):
    """Each (edge, an edge above it)."""
    if tree is None:
        return set()
    return {(edge, tree[0]) for edge in edges_of(tree)[1:]} | fired_before(tree[1]) | fired_before(tree[2])


def rational(value):
    return z3.RealVal(str(value))


def ratios_reach(question, bar, *, strictly):
    """Whether some single cycle of exactly this size reaches the bar."""
    for tree in merge_trees(question.pairs - 1):
        constraints, alg_off = encode(question, tree)
        solver = z3.SolverFor("QF_LRA")
        solver.set("arith.solver", 2)  # The older simplex is several times faster on these.
        solver.add(*constraints, alg_off > rational(bar) if strictly else alg_off >= rational(bar))
        answer = solver.check()
        assert answer != z3.unknown
        if answer == z3.sat:
            return True
    return False


def encode(question, tree):
    """The constraints, and at most the run's weight, where M weighs at most 1."""
    m, k, epsilon = question.requests, question.requests // 2, rational(question.epsilon)
    t, x = z3.RealVector("t", m), z3.RealVector("x", m)
    due, paid, owed = z3.RealVector("due", k - 1), z3.RealVector("paid", k), z3.RealVector("owed", k)
    before = fired_before(tree)

    def lengths(p, q):
        """D is the larger of these."""
        return [x[q] - x[p] + t[q] - t[p], x[q] - x[p] + t[p] - t[q]]

    def firings(p, q):
        """ε·τ is the larger of these."""
        return [epsilon * t[later] + length for later, length in zip((q, p), lengths(p, q), strict=True)]

    constraints = [t[0] == 0, x[0] == 0, z3.Sum(owed) <= 1]
    constraints += [left == right if question.space == "point" else left <= right for left, right in pairwise(x)]
    constraints += [owed[i] >= length for i in range(k) for length in lengths(2 * i, 2 * i + 1)]
    constraints += [due[j] >= firing for j in range(k - 1) for firing in firings(2 * j + 1, 2 * j + 2)]
    constraints += [due[lower] <= due[upper] for lower, upper in sorted(before)]

    run = [*[(2 * j + 1, 2 * j + 2) for j in range(k - 1)], (0, m - 1)]
    choices = [[weight <= length for length in lengths(*pair)] for weight, pair in zip(paid, run, strict=True)]
    for p, q in combinations(range(m), 2):
        if (p, q) not in run and not (question.bipartite and (q - p) % 2 == 0):
            # One of the two must be gone by the time that they would fire together.
            own = [(end - 1) // 2 for end in (p, q) if 0 < end < m - 1]
            earliest = [j for j in own if not any((other, j) in before for other in own)]
            choices.append([firing >= due[j] for firing in firings(p, q) for j in earliest])
    return [*constraints, *map(z3.Or, choices)], z3.Sum(paid)
