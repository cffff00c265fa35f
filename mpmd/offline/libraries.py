"""OPT as a minimum perfect matching under D, by two libraries."""

from collections.abc import Iterable

from ..model.errors import UndecidedError
from ..model.numbers import common_denominator, whole
from ..model.problem import Pair, Problem, ordered

RUSTWORKX_MAX_WEIGHT = 2**110
"""rustworkx computes in 128 bits and overflows from about 2^126; this leaves room for its sums."""

Edge = tuple[int, int, int]


def _gains(problem: Problem) -> list[Edge]:
    """Both libraries maximise, and are exact on whole numbers only."""
    weights = [problem.weight(p, q) for p, q in problem.pairs]
    scale = common_denominator(weights)
    top = whole(max(weights, default=0), scale) + 1
    return [(p, q, top - whole(weight, scale)) for (p, q), weight in zip(problem.pairs, weights, strict=True)]


def require_perfect(problem: Problem, matching: Iterable[Pair]) -> list[Pair]:
    pairs = sorted(ordered(p, q) for p, q in matching)
    covered = sorted(request for pair in pairs for request in pair) == list(range(problem.size))
    if not covered or not all(problem.eligible(p, q) for p, q in pairs):
        raise UndecidedError("the search for OPT returned a matching that is not perfect")
    return pairs


def networkx_optimum(problem: Problem) -> list[Pair]:
    """The reference route: any size of number, slowly."""
    import networkx

    graph: networkx.Graph[int] = networkx.Graph()
    graph.add_weighted_edges_from(_gains(problem))
    return require_perfect(problem, networkx.max_weight_matching(graph, maxcardinality=True))


def rustworkx_optimum(problem: Problem) -> list[Pair]:
    """rustworkx on the complete graph, or networkx where the numbers are too long for it."""
    if problem.size == 2:
        return require_perfect(problem, problem.pairs)
    import rustworkx

    edges = _gains(problem)
    if any(gain > RUSTWORKX_MAX_WEIGHT for _, _, gain in edges):
        return networkx_optimum(problem)
    graph: rustworkx.PyGraph[int, int] = rustworkx.PyGraph()
    graph.add_nodes_from(range(problem.size))
    graph.add_edges_from(edges)
    return require_perfect(problem, rustworkx.max_weight_matching(graph, max_cardinality=True, weight_fn=int))
