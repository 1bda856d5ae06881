"""From facets, edges and networkx's graphs to lists of numbered vertices."""

from __future__ import annotations

import operator
import re
from contextlib import suppress
from itertools import pairwise
from typing import Any

from ._foreign import is_list, library

# Where messages name vertices: as a simplex in brackets, and in "the vertex 1 goes to 2".
_VERTICES = re.compile(r"(?<= \[)\d+(?:, \d+)*(?=\])|(?<=vertex )\d+|(?<=goes to )\d+")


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
    """The edges, and the vertices too, since some may lie on no edge."""
    if graph.is_directed():
        raise ValueError(f"{name}: the graph is directed; to ignore that, give its `edges`")
    if any(weight != 1 for *_, weight in graph.edges(data="weight", default=1)):
        raise ValueError(f"{name}: the graph has weights; to ignore them, give its `edges`")
    if name == "edges":
        # A loop counts for nothing, and names its vertex.
        return [*graph.edges(), *((v, v) for v in graph if not graph.degree(v))]
    return [*_subdivided(graph.edges()), *([v] for v in graph)]


def vertex_lists(lists: Any, name: str) -> list[list[Any]]:
    """Facets, or the "edges" of a graph. Vertices are any hashable values."""
    if hasattr(lists, "is_multigraph"):
        lists = _lists_of_graph(lists, name)
    elif library(lists) == "networkx":
        lists = _edges_of_view(lists, name)
    if not is_list(lists):
        raise ValueError(
            f"{name}: expected a list of lists of vertices or a path, found {type(lists).__name__}"
        )
    checked = []
    for k, vertices in enumerate(lists):
        own = list(vertices) if is_list(vertices) else None
        if own is None or not _are_hashable(own):
            raise ValueError(f"{name}[{k}]: expected a list of vertices, found {vertices!r}")
        checked.append(own)
    return checked


def _are_hashable(vertices: list[Any]) -> bool:
    try:
        hash(tuple(vertices))
    except TypeError:
        return False
    return True


def _words(labels: list[Any]) -> list[int] | None:
    """The labels as 64-bit integers, if they are such."""
    try:
        words = [operator.index(v) for v in labels]
    except TypeError:
        return None
    return words if all(abs(v) < 2**63 for v in words) else None


def _ascending(labels: list[Any]) -> list[Any]:
    """Sorted; if need be, one type after another."""
    try:
        return sorted(labels)
    except TypeError:
        return sorted(labels, key=lambda v: (type(v).__name__, v))


class Numbering:
    """A number for each vertex of some lists. Integers keep their values.

    Other labels count from 0: in ascending order if they can be compared, and else as they first appear.
    """

    def __init__(self, given: dict[str, list[list[Any]]]) -> None:
        labels = list(dict.fromkeys(v for lists in given.values() for own in lists for v in own))
        words = _words(labels)
        if words is None:
            with suppress(TypeError):
                labels = _ascending(labels)
        self.labels = labels if words is None else None
        self._numbers = dict(zip(labels, words or range(len(labels)), strict=True))

    def numbers(self, lists: list[list[Any]]) -> list[list[int]]:
        return [[self._numbers[v] for v in own] for own in lists]

    def label(self, number: int) -> Any:
        return number if self.labels is None else self.labels[number]

    def in_labels(self, message: str) -> str:
        """The message, with the label of each vertex that it names."""

        def relabel(found: re.Match[str]) -> str:
            return ", ".join(repr(self.label(int(number))) for number in found[0].split(", "))

        return message if self.labels is None else _VERTICES.sub(relabel, message)
