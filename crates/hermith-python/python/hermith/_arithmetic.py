"""The operators of matrices and elements. Each is one exact product, over the ring that they came from."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from . import _native
from ._foreign import is_list
from ._inputs import Packed, pack
from ._rings import choose_ring
from ._values import Matrix
from ._variables import to_x


def _rings_of_results(a: Any) -> Iterator[str]:
    """The rings that a matrix, or the elements in its lists, were computed over."""
    if isinstance(a, Matrix) and a._ring:
        yield a._ring
    elif isinstance(a, list | tuple):
        for item in a:
            yield from _rings_of_results(item)
    elif isinstance(a, str) and (ring := getattr(a, "_ring", None)):
        yield ring


def _common_ring(factors: list[Any], packed: list[Packed]) -> str | None:
    """Integers and fractions lie in every ring, so they go with whatever else is named."""
    for a, own in zip(factors, packed, strict=True):
        own.names.rings.update(_rings_of_results(a))
    is_rational = any("Q" in own.names.rings or own.has_fractions() for own in packed)
    for own in packed:
        own.names.rings -= {"Z", "Q"}
    return choose_ring([own.names for own in packed]) or ("Q" if is_rational else None)


def _is_vector(a: Any) -> bool:
    return isinstance(a, list | tuple) and len(a) > 0 and not any(map(is_list, a))


def product(a: Any, b: Any) -> Any:
    """A·B. A flat list is a row on the left and a column on the right, and gives a flat list."""
    packed = [pack(a, "the left factor", "row"), pack(b, "the right factor", "column")]
    ring = _common_ring([a, b], packed)
    symbol = to_x(packed, ring or "")
    matrix = _native.run("product", packed, {"ring": ring}, symbol, None)["matrix"]
    if _is_vector(a) or _is_vector(b):
        return [x for row in matrix for x in row]
    return matrix


def product_with_array(a: Any, b: Any) -> Any:
    """A·B as a NumPy array. It is exact if the array holds integers, and else NumPy's own product."""
    import numpy

    arrays = [numpy.asarray(a), numpy.asarray(b)]
    given = arrays[1] if isinstance(a, Matrix) else arrays[0]
    if given.dtype.kind not in "iubO" or given.ndim not in (1, 2):
        return arrays[0] @ arrays[1]
    try:
        exact = numpy.asarray(product(a, b))
    except ValueError:
        if given.dtype.kind != "O":
            raise
        # Objects that are no elements of a ring, such as floats, have their own arithmetic.
        return arrays[0] @ arrays[1]
    return exact.reshape(-1) if given.ndim == 1 else exact


def combination(elements: list[Any], coefficients: list[Any]) -> Any:
    """The sum of the products of the elements with their coefficients."""
    return product([elements], [[c] for c in coefficients])[0][0]
