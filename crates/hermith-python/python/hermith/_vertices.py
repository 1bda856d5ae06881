"""From facets, edges and networkx's graphs to lists of numbered vertices."""

from __future__ import annotations

import operator
from itertools import pairwise
from typing import Any

from ._foreign import is_list, library


def _edges_of_view(view: Any, name: str) -> list[Any]:
    # Calling a multigraph's view leaves out the keys, which would pass for third vertices.
    edges = list(view() if callable(view) else view)
    if "Edge" not in type(view).__name__ or any(len(edge) != 2 for edge in edges):
        raise ValueError(f"{name}: expected a graph, or its `edges` without data or keys")
    return edges


def _subdivided(edges: Any) -> list[Any]:
    """The edges, with two new vertices on each loop or repeated edge, since those are no simplices."""
    seen = set()
    simple: list[tuple[Any, Any]] = []
    for u, v in edges:
        ends = frozenset((u, v))
        path = [u, object(), object(), v] if u == v or ends in seen else [u, v]
        simple += pairwise(path)
        seen.add(ends)
    return simple


def _lists_of_graph(graph: Any, name: str) -> list[Any]:
    """The edges, and as facets the vertices too, since some may lie on no edge."""
    if graph.is_directed():
        raise ValueError(f"{name}: the graph is directed; to ignore that, give its `edges`")
    if any(weight != 1 for *_, weight in graph.edges(data="weight", default=1)):
        raise ValueError(f"{name}: the graph has weights; to ignore them, give its `edges`")
    if name == "edges":
        return list(graph.edges())
    return [*_subdivided(graph.edges()), *([v] for v in graph)]


def pack_lists(lists: Any, name: str) -> list[list[int]]:
    """The "facets" or the "edges". Vertices are any hashable values, and are numbered here."""
    if hasattr(lists, "is_multigraph"):
        lists = _lists_of_graph(lists, name)
    elif library(lists) == "networkx":
        lists = _edges_of_view(lists, name)
    if not is_list(lists):
        raise ValueError(
            f"{name}: expected a list of lists of vertices or a path, found {type(lists).__name__}"
        )
    numbered: dict[Any, int] = {}
    packed = []
    for k, vertices in enumerate(lists):
        try:
            if not is_list(vertices):
                raise TypeError
            packed.append([numbered.setdefault(v, len(numbered)) for v in vertices])
        except TypeError:
            raise ValueError(f"{name}[{k}]: expected a list of vertices, found {vertices!r}") from None
    try:
        # Integers keep their values, for the sake of messages, and of the order in which faces are met.
        labels = [operator.index(v) for v in numbered]
    except TypeError:
        return packed
    return [[labels[v] for v in own] for own in packed] if all(abs(v) < 2**63 for v in labels) else packed
