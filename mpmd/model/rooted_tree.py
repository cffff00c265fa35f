"""Trees with a root and weighted edges."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from .numbers import Number


@dataclass(frozen=True)
class RootedTree:
    """Vertex 0 is the root, and a parent comes before its children. An edge is named by the vertex below it."""

    parents: Sequence[int | None]
    weights: Sequence[Number]

    @cached_property
    def height(self) -> int:
        """The number of vertices on the longest path down from the root."""
        depths: list[int] = []
        for parent in self.parents:
            depths.append(1 if parent is None else depths[parent] + 1)
        return max(depths)

    def path_up(self, start: int) -> Iterator[int]:
        vertex: int | None = start
        while vertex is not None:
            yield vertex
            vertex = self.parents[vertex]

    def path_between(self, one: int, other: int) -> tuple[list[int], list[int]]:
        """The edges from each of the two up to their lowest common ancestor."""
        ends = [one, other]
        halves: tuple[list[int], list[int]] = [], []
        while ends[0] != ends[1]:
            lower = ends.index(max(ends))
            halves[lower].append(ends[lower])
            ends[lower] = self.parents[ends[lower]] or 0
        return halves

    def distance(self, one: int, other: int) -> Number:
        return sum(self.weights[edge] for half in self.path_between(one, other) for edge in half)


Neighbours = dict[Hashable, list[tuple[Hashable, Number]]]


def _hung_from(root: Hashable, neighbours: Neighbours) -> tuple[RootedTree, dict[Hashable, int]]:
    """Breadth first, so that the last vertex is a deepest one. An edge of weight 0 is contracted."""
    parents: list[int | None] = [None]
    weights: list[Number] = [0]
    vertices, members = {root: 0}, [[root]]
    for vertex, names in enumerate(members):
        for name in names:
            for neighbour, weight in neighbours[name]:
                if neighbour in vertices:
                    continue
                if weight == 0:
                    vertices[neighbour] = vertex
                    names.append(neighbour)
                else:
                    vertices[neighbour] = len(parents)
                    members.append([neighbour])
                    parents.append(vertex)
                    weights.append(weight)
    return RootedTree(parents, weights), vertices


def centred_tree(
    names: Sequence[Hashable], edges: Sequence[tuple[Hashable, Hashable, Number]]
) -> tuple[RootedTree, dict[Hashable, int]] | None:
    """The graph as a tree of least height, and each name's vertex. None if it is not a tree.

    Of two roots that give the same height, it takes the one named first.

    >>> tree, vertices = centred_tree("abcd", [("a", "b", 1), ("b", "c", 1), ("c", "d", 1)])
    >>> vertices["b"], tree.height
    (0, 3)
    """
    if len(edges) != len(names) - 1:
        return None
    neighbours: Neighbours = {name: [] for name in names}
    for u, v, weight in edges:
        neighbours[u].append((v, weight))
        neighbours[v].append((u, weight))
    _, vertices = _hung_from(names[0], neighbours)
    if len(vertices) < len(names):
        return None
    # A longest path runs from any deepest vertex to one that is deepest from there. The centres are its middle.
    tree, vertices = _hung_from(max(names, key=vertices.__getitem__), neighbours)
    longest = list(tree.path_up(len(tree.parents) - 1))
    centres = longest[(len(longest) - 1) // 2], longest[len(longest) // 2]
    return _hung_from(next(name for name in names if vertices[name] in centres), neighbours)
