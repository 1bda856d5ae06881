"""Homology, cohomology and sandpile groups: from complexes and graphs with any labels, and back."""

from __future__ import annotations

import operator
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from ._call import Parts, run_in_ring
from ._foreign import is_list
from ._inputs import Packed, pack
from ._keywords import WithFormat, check_keywords
from ._results import Group, Product
from ._vertices import Numbering, vertex_lists


@dataclass
class Complexes:
    """The arguments of `homology` and `cohomology` that are complexes or maps."""

    facets: Any
    boundaries: Any
    relative: Any
    into: Any
    into_relative: Any
    map: Any


def _is_path(x: Any) -> bool:
    return isinstance(x, str | os.PathLike)


def _lists_operands(given: dict[str, Any]) -> tuple[dict[str, Any], Numbering]:
    """Each list of lists of vertices as an operand, with one numbering for all. A path stays one."""
    lists = {name: vertex_lists(own, name) for name, own in given.items() if not _is_path(own)}
    numbering = Numbering(lists)
    if numbering.labels is not None and len(lists) < len(given):
        raise ValueError("the vertices in a file are integers, so those of the other arguments must be too")
    operands = {name: (name, numbering.numbers(own)) for name, own in lists.items()}
    return operands | {name: pack(own, name) for name, own in given.items() if _is_path(own)}, numbering


def _pairs(image: Mapping[Any, Any] | Callable[[Any], Any], facets: Any) -> Any:
    """Each vertex with its image."""
    if isinstance(image, Mapping):
        return list(image.items())
    if not callable(image):
        return image
    if _is_path(facets):
        raise ValueError("map: for facets in a file, give a dictionary")
    return [(v, image(v)) for v in dict.fromkeys(v for facet in facets for v in facet)]


def _on_facets(job: str, given: Complexes, settings: dict[str, Any]) -> tuple[Parts, Callable[[Any], Any]]:
    """The parts of the result, and what a cell in them is called."""
    facets = given.facets if _is_path(given.facets) else vertex_lists(given.facets, "facets")
    others = {
        "relative": given.relative,
        "into": given.into,
        "into_relative": given.into_relative,
        "map": None if given.map is None else _pairs(given.map, facets),
    }
    present = {name: own for name, own in others.items() if own is not None}
    operands, numbering = _lists_operands({"facets": facets} | present)
    source = operands.pop("facets")
    listed = {name: [operands[name]] for name in ("into", "map") if name in operands}
    try:
        parts = run_in_ring(job, [source], settings | operands | listed, [])
    except ValueError as error:
        error.args = (numbering.in_labels(str(error)),)
        raise
    return parts, lambda vertices: tuple(map(numbering.label, vertices))


def _matrices(given: Any, name: str) -> list[Packed]:
    if given is None:
        return []
    if not is_list(given) or hasattr(given, "shape"):
        raise ValueError(f"{name}: expected a list of matrices, found {type(given).__name__}")
    return [pack(a, f"{name}[{k}]") for k, a in enumerate(given)]


def _cells(given: Any, name: str) -> Any:
    """Pairs of a dimension and a number. The command counts those numbers from 1."""
    if given is None or _is_path(given):
        return given and pack(given, name)
    try:
        cells = [(operator.index(k), operator.index(cell)) for k, cell in given]
    except (TypeError, ValueError):
        raise ValueError(f"{name}: expected pairs of a dimension and the number of a cell") from None
    if negative := [pair for pair in cells if min(pair) < 0]:
        raise ValueError(f"{name}: dimensions and cells count from 0, so there is no {negative[0]}")
    return name, [[k, cell + 1] for k, cell in cells]


def _on_boundaries(job: str, given: Complexes, settings: dict[str, Any]) -> Parts:
    boundaries = _matrices(given.boundaries, "boundaries")
    into = _matrices(given.into, "into")
    chain_map = _matrices(given.map, "map")
    settings |= {
        "boundaries": True,
        "relative": _cells(given.relative, "relative"),
        "into": into,
        "into_relative": _cells(given.into_relative, "into_relative"),
        "map": chain_map,
    }
    return run_in_ring(job, boundaries, settings, boundaries + into + chain_map)


def _groups(groups: list[dict[str, Any]], name: Callable[[Any], Any]) -> list[Group]:
    for group in groups:
        if "generators" in group:
            group["generators"] = [[(x, name(cell)) for x, cell in chain] for chain in group["generators"]]
    return [Group(**group) for group in groups]


def on_complexes(job: str, given: Complexes, options: dict[str, Any], keywords: Mapping[str, Any]) -> Parts:
    """The parts of a `Homology`."""
    check_keywords(keywords, WithFormat.__annotations__)
    if (given.facets is None) == (given.boundaries is None):
        raise ValueError("give either facets, or boundary matrices as `boundaries=`")
    name: Callable[[Any], Any] = int
    if given.boundaries is None:
        parts, name = _on_facets(job, given, {**options, **keywords})
    else:
        parts = _on_boundaries(job, given, {**options, **keywords})
    for key in parts.keys() & {"groups", "target_groups"}:
        parts[key] = _groups(parts[key], name)
    if "products" in parts:
        parts["products"] = [_product(**product) for product in parts["products"]]
    return parts


def _product(left: list[int], right: list[int], result: list[Any]) -> Product:
    """The command counts generators from 1."""
    return Product((left[0], left[1] - 1), (right[0], right[1] - 1), result)


def on_graph(edges: Any, elements: Any, options: dict[str, Any], keywords: Mapping[str, Any]) -> Parts:
    """The parts of the `Module` of a sandpile group."""
    check_keywords(keywords, WithFormat.__annotations__)
    operands, numbering = _lists_operands({"edges": edges})
    divisors = None if elements is None else pack(elements, "elements", "row")
    parts = run_in_ring("sandpile", [operands["edges"]], {**options, **keywords, "elements": divisors}, [])
    if "vertices" in parts:
        parts["vertices"] = list(map(numbering.label, parts["vertices"]))
    return parts
