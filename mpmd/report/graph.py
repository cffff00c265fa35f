"""The graph of what each proof rests on, worked out from the proof steps in the results."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from statistics import fmean

import networkx

from ..suite.results import slug
from .drawing import FAINT, GREEN, GREY, ORANGE, RED, Spot, label, svg
from .markup import Content, Markup, tag
from .page import SIGNS
from .summary import Entry, tone

BASE = "the trusted base"
_SHARED = (
    "lemma-5-two-parts",
    "firing-first",
)
"""Steps that several claims rest on, and that docs/proof.md names."""
_BOX, _COLUMN, _ROW, _PASSING = 178, 206, 34, 12


def rests_on(results: Entry) -> "networkx.DiGraph[str]":
    """An edge leads from a claim or shared step to a claim whose proof uses its first, main theorem."""
    steps: networkx.DiGraph[str] = networkx.DiGraph()
    for step in results["proof_steps"]:
        steps.add_node(step["name"])
        steps.add_edges_from((used, step["name"]) for used in step["uses"])
    theorems = {name: [name] for name in _SHARED if name in steps}
    for entry in results["claims"]:
        if listed := [name for piece in entry["evidence"] for name in piece.get("theorems", ()) if name in steps]:
            theorems[entry["id"]] = listed
    theorems.pop(BASE, None)
    graph: networkx.DiGraph[str] = networkx.DiGraph([(BASE, name) for name in theorems])
    for name, own in theorems.items():
        behind = set(own).union(*[networkx.ancestors(steps, each) for each in own])
        for other, (main, *_) in theorems.items():
            if main in behind and not networkx.has_path(graph, name, other):
                graph.add_edge(other, name)
    reduced: networkx.DiGraph[str] = networkx.transitive_reduction(graph)
    return reduced


Node = str | tuple[str, int]
"""A box, or the place where the edges from a box pass through a column."""


def _layout(graph: "networkx.DiGraph[str]") -> tuple[dict[Node, Spot], list[tuple[Node, Node]]]:
    depth = {name: column for column, names in enumerate(networkx.topological_generations(graph)) for name in names}
    routes = [[u, *[(u, column) for column in range(depth[u] + 1, depth[v])], v] for u, v in sorted(graph.edges)]
    hops = list(dict.fromkeys(hop for route in routes for hop in pairwise(route)))
    columns: defaultdict[int, list[Node]] = defaultdict(list)
    for node in dict.fromkeys(node for hop in hops for node in hop):
        columns[depth[node] if isinstance(node, str) else node[1]].append(node)
    heights: dict[Node, float] = {}
    near: networkx.Graph[Node] = networkx.Graph(hops)
    for sweep in range(9):
        for column in sorted(columns, reverse=bool(sweep % 2)):
            nodes = columns[column]
            nodes.sort(key=lambda node: fmean([heights[other] for other in near[node] if other in heights] or [0]))
            sizes = [_ROW if isinstance(node, str) else _PASSING for node in nodes]
            heights |= {node: sum(sizes[:row]) + (sizes[row] - sum(sizes)) / 2 for row, node in enumerate(nodes)}
    top = min(heights.values()) - _ROW / 2
    return {node: (4 + _COLUMN * column, heights[node] - top) for column in columns for node in columns[column]}, hops


def _box(name: str, spot: Spot, entry: Entry | None) -> Iterator[Content]:
    (x, y), mood = spot, tone(entry) if entry else None
    colour = {"good": GREEN, "bad": RED, "open": ORANGE, None: GREY}[mood]
    text = f"{SIGNS[mood]} {name}" if mood else name
    if entry and mood == "good" and entry["verdict"] != "proved":
        text = f"{name} (in part)"
    frame = {"stroke": colour, "stroke_width": 1.2 if mood in ("good", None) else 3, "rx": 4 if entry else 13}
    yield tag("rect", x=x, y=y - 13, width=_BOX, height=26, fill="white" if entry else "#f2f4f7", **frame)
    yield label(text[:26], x + _BOX / 2, y + 4.5, "middle", size=13)


def proof_graph(results: Entry) -> Markup | None:
    graph = rests_on(results)
    if not graph.edges:
        return None
    spots, hops = _layout(graph)
    entries = {entry["id"]: entry for entry in results["claims"]}
    parts: list[Content] = []
    for source, target in hops:
        (x1, y1), (x2, y2) = spots[source], spots[target]
        bend = (x1 + _BOX + x2) / 2
        ending = "m-5,-3 l5,3 l-5,3" if isinstance(target, str) else f"h{_BOX}"
        path = (
            f"M{x1 + _BOX:.0f},{y1:.0f} C{bend:.0f},{y1:.0f} {bend - 6:.0f},{y2:.0f} {x2 - 6:.0f},{y2:.0f} h6 {ending}"
        )
        parts.append(tag("path", d=path, fill="none", stroke=FAINT))
    for name, spot in spots.items():
        if isinstance(name, str):
            box = _box(name, spot, entries.get(name))
            parts.append(tag("a", box, href=f"#{slug(name)}") if name in entries else box)
    width, height = (max(axis) for axis in zip(*spots.values(), strict=True))
    return svg(width + _BOX + 4, height + _ROW / 2, "What each proof rests on", parts)
