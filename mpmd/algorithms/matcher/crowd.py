"""Waiting requests in k-d trees over time and place, so that a crowd is not searched one by one."""

from collections.abc import Callable, Iterable, Sequence
from operator import sub
from typing import Any

from ...model.numbers import Number

Point = Sequence[Any]
"""A request's time, then its place's coordinates."""

LEAF_SIZE = 8


class Node:
    """A box around some requests. It does not shrink as they leave, so its bounds stay true."""

    __slots__ = ("children", "count", "first", "highs", "lag", "last", "lows", "members", "parent", "place", "seeker")

    def __init__(
        self, members: list[int], points: dict[int, Point], leaves: dict[int, "Node"], parent: "Node | None"
    ) -> None:
        axes = list(zip(*[points[member] for member in members], strict=True))
        self.lows, self.highs = list(map(min, axes)), list(map(max, axes))
        self.first, self.last, self.count, self.parent = min(members), max(members), len(members), parent
        self.seeker: object = None
        self.place: object = None
        self.lag: Number = 0
        """With that seeker, who searched it last, its members fire at least this much later than its corner would."""
        self.members: list[int] = []
        self.children: list[Node] = []
        if len(members) <= LEAF_SIZE:
            self.members = members
            leaves.update(dict.fromkeys(members, self))
            return
        widths = list(map(sub, self.highs, self.lows))
        widest = widths.index(max(widths))
        # Requests at one point are split by their order, which is what decides ties among them.
        ordered = [member for _, member in sorted(zip(axes[widest], members, strict=True))]
        half = len(members) // 2
        self.children = [Node(part, points, leaves, self) for part in (ordered[:half], ordered[half:])]


class Crowd:
    """Recent requests stay loose. When there are too many they become a tree, merging with trees no larger."""

    LOOSE = 40

    def __init__(self) -> None:
        self.loose: dict[int, None] = {}
        self.trees: dict[Node, list[int]] = {}
        self.points: dict[int, Point] = {}
        self._leaves: dict[int, Node] = {}

    def organise(self, locate: Callable[[int], Point]) -> None:
        if len(self.loose) <= self.LOOSE:
            return
        members = list(self.loose)
        self.points.update(zip(members, map(locate, members), strict=True))
        self.loose.clear()
        for tree in sorted(self.trees, key=lambda tree: tree.count):
            if tree.count <= 3 * len(members):
                members += self._uproot(tree)
        self._plant(members)

    def remove(self, member: int) -> None:
        if member in self.loose:
            del self.loose[member]
            return
        node = self._leaves.pop(member)
        del self.points[member]
        node.members.remove(member)
        node.count -= 1
        while node.parent:
            node = node.parent
            node.count -= 1
        # Rebuilding a tree that has mostly left keeps memory in step with the number waiting.
        if 3 * node.count < len(self.trees[node]):
            self._plant(self._uproot(node))

    def _uproot(self, tree: Node) -> list[int]:
        return [member for member in self.trees.pop(tree) if member in self.points]

    def _plant(self, members: Iterable[int]) -> None:
        if members := list(members):
            self.trees[Node(members, self.points, self._leaves, None)] = list(members)
