"""The operators of matrices and elements. Each is one exact product, over the ring that they came from."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from . import _native
from ._foreign import is_list
from ._held import Held, Triples
from ._inputs import Packed, pack
from ._rings import WITH_FRACTIONS, choose_ring, lost_moduli
from ._variables import adopt_symbol

_FRACTIONS = {"Q", "Z" + WITH_FRACTIONS}
_NUMBERS = {"Z", *_FRACTIONS}


def _rings_of_results(a: Any) -> Iterator[str]:
    """The rings that a matrix, or the elements in its lists, were computed over."""
    if isinstance(a, Held) and a._ring:
        yield a._ring
    elif isinstance(a, list | tuple):
        for item in a:
            yield from _rings_of_results(item)
    elif isinstance(a, str) and (ring := getattr(a, "_ring", None)):
        yield ring


def _common_ring(factors: list[Any], packed: list[Packed]) -> str | None:
    """Integers and fractions lie in every ring, so they go with whatever else is named."""
    computed_over = {ring for a in factors for ring in _rings_of_results(a)} - _NUMBERS
    for a, own in zip(factors, packed, strict=True):
        if computed_over and not isinstance(a, Held):
            # A result's ring acts as `ring=` on the other factor, unless that would lose a modulus.
            own.names.foreign = None
            own.names.rings = set(lost_moduli(own.names.rings, min(computed_over)))
        own.names.rings.update(_rings_of_results(a))
    is_rational = any(own.names.rings & _FRACTIONS or own.has_fractions() for own in packed)
    for own in packed:
        own.names.rings -= _NUMBERS
    return choose_ring([own.names for own in packed]) or ("Q" if is_rational else None)


def _is_vector(a: Any) -> bool:
    return isinstance(a, list | tuple) and len(a) > 0 and not any(map(is_list, a))


def product(a: Any, b: Any) -> Any:
    """A·B. A flat list is a row on the left and a column on the right, and gives a flat list.

    Otherwise the product is sparse if a factor is a `SparseMatrix`.
    """
    if parts := _native.run_plain("product", (a, b), {}, {}):
        return parts["matrix"]
    packed = [pack(a, "the left factor", "row"), pack(b, "the right factor", "column")]
    ring = _common_ring([a, b], packed)
    symbol = adopt_symbol(packed, ring or "")
    is_flat = _is_vector(a) or _is_vector(b)
    is_sparse = not is_flat and (isinstance(a, Triples) or isinstance(b, Triples))
    matrix = _native.run("product", packed, {"ring": ring, "sparse": is_sparse}, symbol, None)["matrix"]
    return [x for row in matrix for x in row] if is_flat else matrix


def product_with_array(a: Any, b: Any) -> Any:
    """A·B as a NumPy array: exact if the array holds elements of the ring, and else NumPy's own product."""
    import numpy

    is_left = isinstance(a, Held)
    matrix, given = (a, numpy.asarray(b)) if is_left else (b, numpy.asarray(a))
    # Over Z and Q, floats stay floats. Elsewhere they can only stand for elements.
    kinds = "iubOU" if matrix._ring in (None, *_NUMBERS) else "iubOUfc"
    if given.dtype.kind not in kinds or given.ndim == 0 or (given.ndim > 2 and given.size == 0):
        return numpy.asarray(a) @ numpy.asarray(b)
    if given.ndim > 2:
        factors = ((matrix, layer) if is_left else (layer, matrix) for layer in given)
        return numpy.stack([product_with_array(*pair) for pair in factors])
    try:
        exact = numpy.asarray(product(a, b))
    except ValueError:
        if given.dtype.kind not in "Ofc":
            raise
        # What is no element of a ring, such as 0.5, has its own arithmetic.
        return numpy.asarray(a) @ numpy.asarray(b)
    return exact.reshape(-1) if given.ndim == 1 else exact


def product_with_sympy(a: Any, b: Any) -> Any:
    """A·B as a SymPy matrix like A: over the ring of B if A lies in that, and else SymPy's own product."""
    try:
        return type(a)(product(a, b)._sympy_())
    except ValueError:
        return a @ b._sympy_().as_mutable()


def combination(elements: list[Any], coefficients: list[Any]) -> Any:
    """The sum of the products of the elements with their coefficients."""
    return product([elements], [[c] for c in coefficients])[0][0]
