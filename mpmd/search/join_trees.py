"""The orders in which a run can join a cycle's paths, up to what makes no difference."""

from collections.abc import Iterator

Tree = tuple[int, "Tree", "Tree"] | None
"""The inner edge that fires last, and the trees of the edges on its left and on its right."""


def all_trees(first: int, beyond: int) -> Iterator[Tree]:
    """Every tree on the inner edges from `first` to just before `beyond`."""
    if first == beyond:
        yield None
    # Balanced trees come first: they hold the worst cases, and a high bar makes the rest easy.
    for root in sorted(range(first, beyond), key=lambda root: abs(2 * root + 1 - first - beyond)):
        yield from ((root, left, right) for left in all_trees(first, root) for right in all_trees(root + 1, beyond))


def edges_of(tree: Tree) -> list[int]:
    """The root first. The list determines the tree."""
    return [] if tree is None else [tree[0], *edges_of(tree[1]), *edges_of(tree[2])]


def shifted(tree: Tree, offset: int) -> Tree:
    """The same tree, `offset` inner edges further along the path."""
    return tree and (tree[0] + offset, shifted(tree[1], offset), shifted(tree[2], offset))


def _mirrored(tree: Tree, edges: int) -> Tree:
    return tree and (edges - 1 - tree[0], _mirrored(tree[2], edges), _mirrored(tree[1], edges))


def merge_trees(edges: int) -> Iterator[Tree]:
    """One of each pair of mirror images, since a path can be numbered from either end."""
    return (tree for tree in all_trees(0, edges) if edges_of(tree) <= edges_of(_mirrored(tree, edges)))


def fired_before(tree: Tree) -> set[tuple[int, int]]:
    """Each (edge, an edge above it)."""
    if tree is None:
        return set()
    return {(edge, tree[0]) for edge in edges_of(tree)[1:]} | fired_before(tree[1]) | fired_before(tree[2])
