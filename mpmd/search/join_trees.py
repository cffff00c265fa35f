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


def shifted(tree: Tree, offset: int) -> Tree:
    """The same tree, `offset` inner edges further along the path."""
    return tree and (tree[0] + offset, shifted(tree[1], offset), shifted(tree[2], offset))
