"""Edmonds's minimum perfect matching on a sparse graph, in whole numbers, with its dual solution.

No library at hand gives the dual. Nothing here is trusted: `dual.py` judges the result against every pair.
Weights must be even, so that every dual stays whole.

A blossom is an odd cycle of vertices or smaller blossoms that is treated as one vertex. The invariant: no edge is
charged more than its weight, no blossom's dual is negative, and the edges of the matching, of the tree and of each
blossom are tight, that is, charged exactly their weight. A perfect matching with this invariant is a cheapest one.

An alternating tree grows from each unmatched vertex, its root. As a clock runs, the duals of outer blossoms (at even
depth) rise and those of inner ones fall. As in Dijkstra's algorithm, a heap gives the next event:

- grow: an edge to a free blossom, one in no tree, is tight. It joins as inner, and its mate as outer.
- shrink: an edge between two outer blossoms of one tree is tight. The odd cycle that it closes becomes a blossom.
- expand: an inner blossom's dual is 0. Its children take its place.
- augment: an edge between two trees is tight. The paths to their roots are flipped, and both trees become free.

Reference: Z. Galil, "Efficient algorithms for finding maximum matching in graphs", ACM Computing Surveys, 1986.
"""

import heapq
from collections.abc import Callable, Iterator, Sequence
from itertools import count

from .dual import Dual

FREE, OUTER, INNER = 0, 1, -1
"""Also the rate at which a blossom's dual grows."""
Edge = tuple[int, int]
_EVENTS_A_TICK = 1000


class Group:
    """The vertices of one outermost blossom. A new blossom takes over the group of its largest child."""

    __slots__ = ("blossom", "label", "link", "mate", "offset", "since", "tree")

    def __init__(self, blossom: "Blossom", offset: int) -> None:
        self.blossom, self.offset, self.label, self.since = blossom, offset, FREE, 0
        self.mate: Edge | None = None
        self.link: Edge | None = None
        """Both edges run from inside to outside; `link` leads towards the tree's root."""
        self.tree: list[Group] = []
        """Every group that has been in its tree. The list is shared, and so also names the tree."""


class Blossom:
    """A vertex, or an odd cycle in which edges[i] leads from children[i] to the next child."""

    __slots__ = ("children", "dual", "edges", "size", "vertex")

    def __init__(self, vertex: int, children: Sequence["Blossom"] = (), edges: Sequence[Edge] = ()) -> None:
        self.vertex, self.children, self.edges, self.dual = vertex, children, edges, 0
        self.size: int = sum(child.size for child in children) or 1

    def vertices(self) -> Iterator[int]:
        todo = [self]
        while todo:
            if (blossom := todo.pop()).children:
                todo += blossom.children
            else:
                yield blossom.vertex


class Matching:
    """A vertex's load is its own dual plus those of the blossoms around it. Loads must start feasible."""

    def __init__(self, neighbours: Sequence[dict[int, int]], loads: list[int], pairs: Sequence[Edge]) -> None:
        self._neighbours, self._base = neighbours, loads
        self._group = [Group(Blossom(vertex), 0) for vertex in range(len(loads))]
        for u, v in pairs:
            self._group[u].mate, self._group[v].mate = (u, v), (v, u)
        self._now = self._unmatched = 0
        self._events: list[tuple[int, int, int, int]] = []
        self._serial = count()
        self._awaited: list[int | None] = [None] * len(loads)
        """The serial number of each vertex's event. Its older ones are void."""

    def _load(self, vertex: int) -> int:
        group = self._group[vertex]
        return self._base[vertex] + group.offset + group.label * self._now

    def _set_label(self, group: Group, label: int, link: Edge | None = None) -> None:
        """Duals are not updated as the clock runs: a load is the vertex's base + its group's offset + label·time."""
        group.offset += (group.label - label) * self._now
        group.blossom.dual += group.label * (self._now - group.since)
        group.label, group.since, group.link = label, self._now, link
        if link:
            group.tree = self._group[link[1]].tree
            group.tree.append(group)
        if label == INNER and group.blossom.children:
            self._push(self._now + group.blossom.dual, group.blossom.vertex, -1)

    def _push(self, time: int, u: int, v: int) -> int:
        """The edge from u to v is due to be tight, or with v = −1, the blossom of u is due to expand."""
        # Among events at one time, the oldest goes first: on ties the search is then breadth-first.
        serial = next(self._serial)
        heapq.heappush(self._events, (time, serial, u, v))
        return serial

    def _schedule(self, u: int) -> None:
        """Of the edges at u whose slack is falling, only the first to be tight has an event."""
        groups, base, now = self._group, self._base, self._now
        own = groups[u]
        own_rate, load = own.label, base[u] + own.offset + own.label * now
        soonest, partner = 0, None
        for v, weight in self._neighbours[u].items():
            other = groups[v]
            if other is not own and (rate := own_rate + other.label) > 0:
                wait = (weight - load - base[v] - other.offset - other.label * now) // rate
                if partner is None or wait < soonest:
                    soonest, partner = wait, v
        self._awaited[u] = None if partner is None else self._push(now + soonest, u, partner)

    def _scan(self, blossom: Blossom) -> None:
        """For a blossom whose rate has just gone up."""
        for u in blossom.vertices() if blossom.children else [blossom.vertex]:
            self._schedule(u)

    def _parent(self, group: Group) -> Group | None:
        return group.link and self._group[group.link[1]]

    def _shrink(self, u: int, v: int) -> None:
        """Climb from both ends in turn to their common ancestor, and make the cycle one outer blossom."""
        paths, seen = ([self._group[u]], [self._group[v]]), {self._group[u], self._group[v]}
        top = None
        while top is None:
            for path in paths:
                if top is None and (parent := self._parent(path[-1])):
                    top = parent if parent in seen else None
                    seen.add(parent)
                    path.append(parent)
        up, down = (path[: path.index(top)] for path in paths)
        cycle = [top, *reversed(up), *down]
        edges = [
            *[group.link[::-1] for group in reversed(up) if group.link],
            (u, v),
            *[group.link for group in down if group.link],
        ]
        were_inner = [group.blossom for group in cycle if group.label == INNER]
        tree = top.tree
        mate, link, heir = top.mate, top.link, max(cycle, key=lambda group: group.blossom.size)
        for group in cycle:
            self._set_label(group, FREE)
        for group in cycle:
            if group is not heir:
                for vertex in group.blossom.vertices():
                    self._base[vertex] += group.offset - heir.offset
                    self._group[vertex] = heir
        heir.blossom, heir.mate = Blossom(heir.blossom.vertex, [group.blossom for group in cycle], edges), mate
        self._set_label(heir, OUTER, link)
        tree.append(heir)
        for blossom in were_inner:
            self._scan(blossom)

    def _dissolve(self, group: Group) -> tuple[list[Group], list[Edge]]:
        """Split a free blossom into its children, matched around the one that holds its mate, which comes first."""
        blossom, mate = group.blossom, group.mate
        assert mate
        groups = [group if child.vertex == blossom.vertex else Group(child, group.offset) for child in blossom.children]
        for own, child in zip(groups, blossom.children, strict=True):
            own.blossom = child
            if own is not group:
                for vertex in child.vertices():
                    self._group[vertex] = own
        turn = groups.index(self._group[mate[0]])
        groups, edges = groups[turn:] + groups[:turn], [*blossom.edges[turn:], *blossom.edges[:turn]]
        groups[0].mate = mate
        for position in range(1, len(groups), 2):
            groups[position].mate, groups[position + 1].mate = edges[position], edges[position][::-1]
        return groups, edges

    def _expand(self, group: Group) -> None:
        link = group.link
        assert link
        self._set_label(group, FREE)
        groups, edges = self._dissolve(group)
        entry = groups.index(self._group[link[0]])
        self._set_label(groups[entry], INNER, link)
        # The way round to the mate's child that has an even number of edges stays in the tree.
        way = range(entry + 1, len(groups) + 1) if entry % 2 else range(entry - 1, -1, -1)
        for steps, position in enumerate(way):
            back = edges[position - 1][::-1] if entry % 2 else edges[position]
            self._set_label(groups[position % len(groups)], INNER if steps % 2 else OUTER, back)
        for child in groups:
            if child.label != INNER:
                self._scan(child.blossom)

    def _flip(self, u: int, v: int) -> None:
        """Match u to v, and flip the path from u to its root. Blossoms' insides follow when they are dissolved."""
        while True:
            outer = self._group[u]
            outer.mate = (u, v)
            if (inner := self._parent(outer)) is None or inner.link is None:
                return
            inner.mate = inner.link
            v, u = inner.link

    def _augment(self, u: int, v: int) -> None:
        self._flip(u, v)
        self._flip(v, u)
        self._unmatched -= 2
        freed = []
        for tree in (self._group[u].tree, self._group[v].tree):
            for group in tree:
                if group.label and group.tree is tree:
                    self._set_label(group, FREE)
                    freed.append(group)
            tree.clear()
        for group in freed:
            self._scan(group.blossom)

    def _use(self, u: int, v: int) -> None:
        """Grow, shrink or augment along this edge, unless a change of labels has put off its becoming tight."""
        own, other = self._group[u], self._group[v]
        if other is own or own.label + other.label <= 0 or self._neighbours[u][v] != self._load(u) + self._load(v):
            return
        if own.label == FREE:
            self._grow(v, u)
        elif other.label == FREE:
            self._grow(u, v)
        elif other.tree is own.tree:
            self._shrink(u, v)
        else:
            self._augment(u, v)

    def _grow(self, u: int, v: int) -> None:
        reached = self._group[v]
        assert reached.mate
        beyond = self._group[reached.mate[1]]
        self._set_label(reached, INNER, (v, u))
        self._set_label(beyond, OUTER, beyond.mate)
        self._scan(beyond.blossom)

    def complete(self, tick: Callable[[], None]) -> None:
        """Match every vertex. `tick` is called often, and may end the work by raising."""
        roots = [group for group in self._group if not group.mate]
        self._unmatched = len(roots)
        for root in roots:
            # With every root's load even, the slack between two outer vertices is always even, and can be halved.
            self._base[root.blossom.vertex] -= self._base[root.blossom.vertex] % 2
            root.tree.append(root)
            self._set_label(root, OUTER)
        for root in roots:
            self._scan(root.blossom)
        while self._unmatched:
            self._now, serial, u, v = heapq.heappop(self._events)
            own = self._group[u]
            if not serial % _EVENTS_A_TICK:
                tick()
            if v < 0:
                if own.label == INNER and own.blossom.children and own.blossom.dual == self._now - own.since:
                    self._expand(own)
            elif self._awaited[u] == serial:
                self._use(u, v)
                if self._awaited[u] == serial and self._group[u].label != INNER:
                    self._schedule(u)

    def finish(self) -> tuple[list[Edge], Dual]:
        """The pairs and their dual. It dissolves every blossom, so it comes last."""
        outermost = list(dict.fromkeys(self._group))
        order: list[int] = []
        sets = []
        todo = [group.blossom for group in outermost]
        while todo:
            if not (blossom := todo.pop()).children:
                order.append(blossom.vertex)
            elif blossom.dual:
                sets.append((len(order), len(order) + blossom.size, blossom.dual))
            todo += blossom.children
        dual = Dual([self._load(vertex) for vertex in range(len(self._base))], order, sets)
        while outermost:
            if (group := outermost.pop()).blossom.children:
                outermost += self._dissolve(group)[0]
        return [group.mate for group in self._group if group.mate and group.mate[0] < group.mate[1]], dual
