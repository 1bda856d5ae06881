"""One function for each job. The package's docstring lists the keywords that all of them take."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias, cast

from ._call import build, call, call_on_saved, call_with_elements, disclose, finish
from ._keywords import Common, WithFormat, WithIdeals
from ._native import small_cokernel, small_det, small_hermite, small_kernel, small_rank, small_smith
from ._results import Basis, Frobenius, Hermite, Homology, Module, Popov, Result, Smith, Solution, Witness
from ._topology import Complexes, on_complexes, on_graph
from ._values import Element, Ideal, Matrix, any_but_the_ring

if TYPE_CHECKING:
    from typing_extensions import Unpack

EPSILON = 2.0**-40

Shift: TypeAlias = Iterable[SupportsIndex] | str


def hermite(
    a: Any,
    *,
    convention: str = "row",
    transform: bool = False,
    inverse: bool = False,
    lll: bool = False,
    algorithm: str = "auto",
    **keywords: Unpack[WithIdeals],
) -> Hermite:
    """The Hermite form; over Z/n, the Howell form. `convention` is "row", "column" or "pari".

    `transform` adds U, `inverse` adds its inverse too, and `lll` shortens it.
    """
    is_usual = algorithm == "auto" and not (keywords or inverse or lll)
    if is_usual and (form := small_hermite(Hermite, a, convention, transform)):
        return form
    options = {
        "convention": convention,
        "transform": transform,
        "inverse": inverse,
        "lll": lll,
        "algorithm": algorithm,
    }
    return build(Hermite, call("hermite", options, keywords, a))


def smith(
    a: Any,
    *,
    transform: bool = False,
    inverse: bool = False,
    lll: bool = False,
    algorithm: str = "auto",
    epsilon: float = EPSILON,
    **keywords: Unpack[WithIdeals],
) -> Smith:
    """The Smith form. `transform` adds U, V and S, `inverse` their inverses too, and `lll` shortens them.

    A large sparse matrix may take a Monte Carlo route, wrong with probability at most `epsilon`.
    With 0, the result is proved.
    """
    is_usual = algorithm == "auto" and epsilon is EPSILON and not (keywords or inverse or lll)
    if is_usual and (form := small_smith(Smith, a, transform)):
        return form
    options = {
        "transform": transform,
        "inverse": inverse,
        "lll": lll,
        "algorithm": algorithm,
        "epsilon": epsilon,
    }
    return build(Smith, call("smith", options, keywords, a))


def solve(
    a: Any, b: Any, *, lll: bool = False, algorithm: str = "auto", **keywords: Unpack[WithIdeals]
) -> Solution:
    """All X over the ring with A·X = B, or a proof that there is none. A flat `b` is a column."""
    parts = call("solve", {"lll": lll, "algorithm": algorithm}, keywords, a, b)
    if witness := parts.get("witness"):
        parts["witness"] = Witness(witness["column"] - 1, witness["vector"], witness["modulus"])
    parts["summary"] = None if parts["solvable"] else "no solution"
    return build(Solution, parts)


def kernel(
    a: Any,
    *,
    lll: bool = False,
    shift: Shift | None = None,
    algorithm: str = "auto",
    **keywords: Unpack[WithIdeals],
) -> Basis:
    """A saturated basis of the kernel of x ↦ A·x. Over K[x], `shift` asks for that shifted Popov basis."""
    is_usual = algorithm == "auto" and shift is None and not (keywords or lll)
    if is_usual and (basis := small_kernel(Basis, a)):
        return basis
    return build(Basis, call("kernel", {"lll": lll, "shift": shift, "algorithm": algorithm}, keywords, a))


def image(
    a: Any,
    *,
    lll: bool = False,
    shift: Shift | None = None,
    algorithm: str = "auto",
    **keywords: Unpack[WithIdeals],
) -> Basis:
    """A basis of the image of x ↦ A·x. Over K[x], `shift` asks for that shifted Popov basis."""
    return build(Basis, call("image", {"lll": lll, "shift": shift, "algorithm": algorithm}, keywords, a))


def cokernel(
    a: Any,
    *,
    prime_powers: bool = False,
    generators: bool = False,
    elements: Any = None,
    algorithm: str = "auto",
    epsilon: float = EPSILON,
    **keywords: Unpack[WithIdeals],
) -> Module:
    """The cokernel of x ↦ A·x: the columns are the relations. `epsilon` is as for `smith`.

    `generators` adds one for each summand, and the `coordinates` that take a vector to its class.
    `elements`, a vector or some rows, also adds their `classes` and `element_orders`.
    """
    is_usual = algorithm == "auto" and epsilon is EPSILON and elements is None
    if is_usual and not (keywords or prime_powers or generators) and (group := small_cokernel(Module, a)):
        return group
    options = {"algorithm": algorithm, "epsilon": epsilon, "generators": generators}
    if prime_powers and (generators or elements is not None):
        raise ValueError("prime_powers: the generators are those of the invariant factors, so ask for one")
    if elements is not None:
        return build(Module, call_with_elements(options, keywords, a, elements))
    return build(Module, call("prime-powers" if prime_powers else "cokernel", options, keywords, a))


def det(a: Any, *, algorithm: str = "auto", **keywords: Unpack[WithFormat]) -> Element:
    """The determinant of the entries. The ideal of a nonsingular pseudo-matrix is the last of `divisors`."""
    if algorithm == "auto" and not keywords and (value := small_det(a)) is not None:
        return value
    return cast(Element, call("det", {"algorithm": algorithm}, keywords, a)["det"])


def rank(a: Any, *, algorithm: str = "auto", epsilon: float = EPSILON, **keywords: Unpack[WithIdeals]) -> int:
    """The rank; over Z/n, the number of nonzero invariants.

    `epsilon` is as for `smith`. A rank that is not proved comes with a `MonteCarloWarning`.
    """
    if algorithm == "auto" and epsilon is EPSILON and not keywords and (value := small_rank(a)) is not None:
        return value
    parts = call("rank", {"algorithm": algorithm, "epsilon": epsilon}, keywords, a)
    return int(disclose(parts, "rank"))


def divisors(
    a: Any, *, algorithm: str = "auto", epsilon: float = EPSILON, **keywords: Unpack[WithIdeals]
) -> list[Element | Ideal]:
    """The nonzero determinantal divisors: gcds of the minors of each order.

    `epsilon` is as for `smith`. Divisors that are not proved come with a `MonteCarloWarning`.
    """
    parts = call("divisors", {"algorithm": algorithm, "epsilon": epsilon}, keywords, a)
    return list(disclose(parts, "divisors"))


def homology(
    facets: Any = None,
    *,
    boundaries: Any = None,
    generators: bool = False,
    relative: Any = None,
    into: Any = None,
    into_relative: Any = None,
    map: Any = None,
    algorithm: str = "auto",
    epsilon: float = EPSILON,
    **keywords: Unpack[WithFormat],
) -> Homology:
    """The homology of the simplicial complex with these facets, over any principal ring.

    boundaries     Instead of facets, the matrices [D1, D2, …] of any chain complex over a principal ring.
    generators     Adds a cycle for each summand.
    relative       A subcomplex to divide out: its facets; with `boundaries`, pairs (dimension, cell from 0).
    into           A second complex, given as the first. Adds its `target_groups`, and the induced `maps`.
    into_relative  A subcomplex to divide out of that.
    map            A dictionary or a function of the vertices, by default the inclusion. With `boundaries`,
                   a matrix for each dimension from 0.
    """
    given = Complexes(facets, boundaries, relative, into, into_relative, map)
    options = {"algorithm": algorithm, "epsilon": epsilon, "generators": generators}
    return finish(Homology, on_complexes("homology", given, options, keywords))


def cohomology(
    facets: Any = None,
    *,
    boundaries: Any = None,
    generators: bool = False,
    products: bool = False,
    relative: Any = None,
    into: Any = None,
    into_relative: Any = None,
    map: Any = None,
    algorithm: str = "auto",
    epsilon: float = EPSILON,
    **keywords: Unpack[WithFormat],
) -> Homology:
    """As `homology`, with cocycles, and maps that go the other way. `products` adds the cup products."""
    given = Complexes(facets, boundaries, relative, into, into_relative, map)
    options = {"algorithm": algorithm, "epsilon": epsilon, "generators": generators, "products": products}
    return finish(Homology, on_complexes("cohomology", given, options, keywords))


def sandpile(
    edges: Any,
    *,
    generators: bool = False,
    elements: Any = None,
    algorithm: str = "auto",
    epsilon: float = EPSILON,
    **keywords: Unpack[WithFormat],
) -> Module:
    """The sandpile group of the graph with these edges, or of a networkx graph.

    `generators` and `elements` are as for `cokernel`, with an entry for each of the result's `vertices`.
    """
    options = {"algorithm": algorithm, "epsilon": epsilon, "generators": generators}
    return finish(Module, on_graph(edges, elements, options, keywords))


def frobenius(a: Any, *, algorithm: str = "auto", **keywords: Unpack[WithFormat]) -> Frobenius:
    """The similarity invariants and the Frobenius form of a square matrix over a field, by default Q."""
    return build(Frobenius, call("frobenius", {"algorithm": algorithm}, keywords, a))


def popov(
    a: Any,
    *,
    weak: bool = False,
    transform: bool = False,
    shift: Shift | None = None,
    algorithm: str = "auto",
    **keywords: Unpack[WithFormat],
) -> Popov:
    """The Popov form over K[x], or a weak one. `shift` is added to the degrees of the columns."""
    options = {"transform": transform, "shift": shift, "algorithm": algorithm}
    return build(Popov, call("weak-popov" if weak else "popov", options, keywords, a))


def approximant(
    a: Any, order: int, *, shift: Shift | None = None, algorithm: str = "auto", **keywords: Unpack[WithFormat]
) -> Basis:
    """The shifted Popov basis of the vectors v with A·v ≡ 0 modulo x^`order`, over K[x].

    For one row of power series, those are the Hermite–Padé approximants.
    """
    options = {"order": order, "shift": shift, "algorithm": algorithm}
    return build(Basis, call("approximant", options, keywords, a))


def saturation(a: Any, **keywords: Unpack[WithIdeals]) -> Basis:
    """The vectors of which a nonzero multiple lies in the lattice that the rows span."""
    return build(Basis, call("saturation", {}, keywords, a))


def lattice_sum(a: Any, b: Any, **keywords: Unpack[WithIdeals]) -> Basis:
    """The sum of the lattices that the rows span."""
    return build(Basis, call("lattice-sum", {}, keywords, a, b))


def lattice_intersection(a: Any, b: Any, **keywords: Unpack[WithIdeals]) -> Basis:
    """The intersection of the lattices that the rows span."""
    return build(Basis, call("lattice-intersection", {}, keywords, a, b))


def lattice_contains(a: Any, b: Any, **keywords: Unpack[WithIdeals]) -> bool:
    """Whether the vector `b`, or every row of `b`, lies in the lattice that the rows of `a` span."""
    return bool(call("lattice-contains", {}, keywords, a, b)["contains"])


def lattice_equal(a: Any, b: Any, **keywords: Unpack[WithIdeals]) -> bool:
    """Whether the rows span the same lattice."""
    return bool(call("lattice-equal", {}, keywords, a, b)["equal"])


def _can_be_checked(result: Result) -> bool:
    if isinstance(result, Hermite | Smith):
        return result.U is not None
    return isinstance(result, Popov | Basis) and result.job is not None


def verify(
    a: Any, result: Hermite | Smith | Popov | Basis | str | os.PathLike[str], **keywords: Unpack[WithIdeals]
) -> bool:
    """Whether a form with its transforms is right for `a`. It may also be JSON text, or such a file.

    Over K[x] it may be a Popov form, or the basis of a kernel, an image or approximants.
    """
    if isinstance(result, os.PathLike) or (isinstance(result, str) and os.path.isfile(result)):
        saved = Path(result).read_text(encoding="utf-8-sig")
    elif isinstance(result, str):
        saved = result
    elif isinstance(result, Result) and _can_be_checked(result):
        saved = result.to_json()
    else:
        raise ValueError(
            "result: expected a Hermite or Smith form made with transform=True, "
            "a Popov form or a basis over K[x], its JSON text or a path"
        )
    return bool(call_on_saved(keywords, a, saved or " ")["verified"])


def read(a: Any, *, format: str | None = None, **keywords: Unpack[Common]) -> Matrix:
    """The matrix in a file, or any other input, as a list of rows. The format is told from the content.

    If the input names its ring, the matrix brings that to the functions that it is given to.
    """
    parts = call("convert", {"format": format}, keywords, a)
    matrix = cast(Matrix, parts["matrix"])
    if keywords.get("ring") is None and matrix._ring is not None:
        matrix._named_ring = matrix._ring
    ideals = [*parts.get("source_ideals", ()), *parts.get("target_ideals", ())]
    if any_but_the_ring(ideals):
        warnings.warn("a Matrix holds no ideals, so those of the input were left out", stacklevel=2)
    return matrix
