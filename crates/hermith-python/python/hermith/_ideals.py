"""The arithmetic of fractional ideals, and the jobs whose answers are ideals or come with them.

An ideal is a list or a tuple of generators, or a single one. It comes back as a tuple.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, cast

from ._call import build, call, disclose
from ._foreign import is_list
from ._functions import EPSILON
from ._keywords import Common, WithIdeals
from ._results import Completion, DoubleHermite, Steinitz
from ._values import Ideal

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _as_row(ideal: Any) -> list[list[Any]]:
    return [list(ideal) if is_list(ideal) else [ideal]]


def _ideal(operation: str, keywords: Common, *ideals: Any) -> Ideal:
    return cast(Ideal, call(f"ideal-{operation}", {}, keywords, *map(_as_row, ideals))["ideal"])


def ideal_simplify(a: Any, **keywords: Unpack[Common]) -> Ideal:
    """The same ideal with its simplest generators: one, if it is found to be principal."""
    return _ideal("simplify", keywords, a)


def ideal_inverse(a: Any, **keywords: Unpack[Common]) -> Ideal:
    """The inverse of an ideal that is not zero."""
    return _ideal("inverse", keywords, a)


def ideal_sum(a: Any, b: Any, **keywords: Unpack[Common]) -> Ideal:
    """The sum of two ideals."""
    return _ideal("sum", keywords, a, b)


def ideal_product(a: Any, b: Any, **keywords: Unpack[Common]) -> Ideal:
    """The product of two ideals."""
    return _ideal("product", keywords, a, b)


def ideal_intersection(a: Any, b: Any, **keywords: Unpack[Common]) -> Ideal:
    """The intersection of two ideals."""
    return _ideal("intersection", keywords, a, b)


def ideal_quotient(a: Any, b: Any, **keywords: Unpack[Common]) -> Ideal:
    """The fractions that take the ideal `b` into the ideal `a`."""
    return _ideal("quotient", keywords, a, b)


def ideal_contains(a: Any, b: Any, **keywords: Unpack[Common]) -> bool:
    """Whether the ideal `a` contains the element or the ideal `b`."""
    return bool(call("ideal-contains", {}, keywords, _as_row(a), _as_row(b))["contains"])


def ideal_equal(a: Any, b: Any, **keywords: Unpack[Common]) -> bool:
    """Whether two ideals are equal."""
    return bool(call("ideal-equal", {}, keywords, _as_row(a), _as_row(b))["equal"])


def fitting(
    a: Any, *, algorithm: str = "auto", epsilon: float = EPSILON, **keywords: Unpack[WithIdeals]
) -> list[Ideal]:
    """The Fitting ideals F₀ ⊆ F₁ ⊆ … of the cokernel, up to the first that is the ring.

    `epsilon` is as for `smith`. Ideals that are not proved come with a `MonteCarloWarning`.
    """
    parts = call("fitting", {"algorithm": algorithm, "epsilon": epsilon}, keywords, a)
    return list(disclose(parts, "fitting_ideals"))


def torsion_isomorphic(
    a: Any, b: Any, *, algorithm: str = "auto", epsilon: float = EPSILON, **keywords: Unpack[WithIdeals]
) -> bool:
    """Whether the cokernels have isomorphic torsion. `epsilon` is as for `fitting`."""
    parts = call("torsion-isomorphic", {"algorithm": algorithm, "epsilon": epsilon}, keywords, a, b)
    return bool(disclose(parts, "isomorphic"))


def double_hermite(
    a: Any, *, transform: bool = False, algorithm: str = "auto", **keywords: Unpack[WithIdeals]
) -> DoubleHermite:
    """The double Hermite form. `transform` adds U and V."""
    options = {"transform": transform, "algorithm": algorithm}
    return build(DoubleHermite, call("double-hermite", options, keywords, a))


def complete(a: Any, **keywords: Unpack[WithIdeals]) -> Completion:
    """An invertible matrix whose first rows are `a`, which must be surjective; and its inverse."""
    return build(Completion, call("complete", {}, keywords, a))


def steinitz(a: Any, **keywords: Unpack[WithIdeals]) -> Steinitz:
    """A basis of the module that the rows span, in which all ideals but the last are the ring."""
    return build(Steinitz, call("steinitz", {}, keywords, a))
