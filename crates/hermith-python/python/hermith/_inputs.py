"""From the matrices of other libraries to what the native module reads. None of them is imported here."""

from __future__ import annotations

import numbers
import operator
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from ._values import Matrix

Cell: TypeAlias = int | str | tuple[int, int]


@dataclass
class Packed:
    """A matrix. Without values, `name` is its file. Bytes hold 64-bit integers, least byte first."""

    name: str
    shape: tuple[int, int] = (0, 0)
    values: list[Cell] | bytes | None = None
    places: tuple[bytes, bytes] | None = None
    ideals: list[tuple[str, list[list[Cell]]]] = field(default_factory=list)


def _library(x: object) -> str:
    return type(x).__module__.split(".")[0]


def _whole(x: Any, place: str) -> int:
    """A float is taken only where it cannot have been rounded."""
    digits = {2: 11, 4: 24}.get(getattr(x, "itemsize", 8), 53)
    if not abs(float(x)) < 2**digits or x != int(x):
        raise ValueError(
            f"{place}: the float {x} is not an exact integer; give an int, a Fraction or a string"
        )
    return int(x)


def _cell(x: Any, place: str) -> Cell:
    if isinstance(x, str):
        return x
    if hasattr(x, "__index__") or (_library(x) == "numpy" and x.dtype.kind == "b"):
        return int(x)
    if isinstance(x, numbers.Rational):
        return int(x.numerator), int(x.denominator)
    if isinstance(x, numbers.Real) or getattr(x, "is_Float", False):
        return _whole(float(x) if _library(x) == "sympy" else x, place)
    if isinstance(x, numbers.Complex):
        real, imaginary = _whole(x.real, place), _whole(x.imag, place)
        return f"{real}{imaginary:+}*i" if imaginary else real
    if _library(x) == "flint" and type(x).__name__ in ("fmpq", "nmod", "fmpz_mod"):
        return (int(x.p), int(x.q)) if hasattr(x, "q") else int(x)
    if _library(x) == "sympy":
        if getattr(x, "is_Poly", False):
            x = x.as_expr()
        if hasattr(x, "atoms") and any(atom.is_Float for atom in x.atoms()):
            raise ValueError(f"{place}: {x} has floats; use Rational")
    if _library(x) in ("sympy", "flint"):
        return str(x)
    raise ValueError(f"{place}: expected a number or a string, found {type(x).__name__}")


def _is_list(x: object) -> bool:
    is_scalar = getattr(x, "ndim", 1) == 0 or _library(x) == "flint"
    return isinstance(x, Iterable) and not isinstance(x, str | bytes | Mapping) and not is_scalar


def _cells(values: Iterable[Any], place: str) -> list[Cell]:
    return [x if type(x) is int else _cell(x, f"{place}[{j}]") for j, x in enumerate(values)]


def _words(array: Any) -> bytes | None:
    """The entries of a NumPy array, if its type makes sure that they fit 64 bits."""
    fits = array.dtype.kind in "ib" or (array.dtype.kind == "u" and array.dtype.itemsize < 8)
    if array.dtype.kind == "f" and array.dtype.itemsize == 8:
        fits = bool(((abs(array) < 2.0**53) & (array.round() == array)).all())
    return array.astype("<i8").tobytes() if fits else None


def _sparse(a: Any, name: str) -> Packed:
    if len(a.shape) != 2:
        raise ValueError(f"{name}: expected 2 dimensions, found {len(a.shape)}")
    a = a.tocoo()
    values: list[Cell] | bytes | None = _words(a.data)
    if values is None:
        values = [_cell(x, f"{name}: entry [{i}][{j}]") for i, j, x in zip(a.row, a.col, a.data, strict=True)]
    places = a.row.astype("<i8").tobytes(), a.col.astype("<i8").tobytes()
    return Packed(name, (int(a.shape[0]), int(a.shape[1])), values, places)


def pack(a: Any, name: str, vector: str | None = None) -> Packed:
    """The matrix. A flat list is taken as the `vector` that is named, "row" or "column"."""
    if isinstance(a, str | os.PathLike):
        return Packed(os.fsdecode(a))
    if hasattr(a, "tocoo"):
        return _sparse(a, name)
    cols = a.shape[1] if isinstance(a, Matrix) else 0
    if _library(a) == "sympy" and hasattr(a, "shape"):
        a, cols = (a.to_Matrix() if hasattr(a, "to_Matrix") else a).tolist(), a.shape[1]
    elif hasattr(a, "ncols") and hasattr(a, "tolist"):
        a, cols = a.tolist(), a.ncols()
    elif hasattr(a, "__array__"):
        if hasattr(a, "mask") and _library(a) == "numpy" and a.mask.any():
            raise ValueError(f"{name}: some entries are masked")
        a = a.__array__()
        if a.ndim == 2:
            cols, words = a.shape[1], _words(a)
            if words is not None:
                return Packed(name, a.shape, words)
        elif a.ndim != 1:
            raise ValueError(f"{name}: expected 2 dimensions, found {a.ndim}")
    if not _is_list(a):
        raise ValueError(f"{name}: expected a matrix or a path, found {type(a).__name__}")
    rows = list(a)
    if vector and rows and not any(map(_is_list, rows)):
        rows = [rows] if vector == "row" else [[x] for x in rows]
    values: list[Cell] = []
    for i, row in enumerate(rows):
        if not _is_list(row):
            raise ValueError(f"{name}: row {i} should be a list of entries, not {type(row).__name__}")
        cells = _cells(row, f"{name}: entry [{i}]")
        if i > 0 and len(cells) != cols:
            raise ValueError(f"{name}: row {i} has {len(cells)} entries, but row 0 has {cols}")
        cols = len(cells)
        values += cells
    return Packed(name, (len(rows), cols), values)


def pack_ideals(ideals: Any, key: str) -> list[list[Cell]]:
    """Each ideal is a list of generators, or a single one."""
    if not _is_list(ideals):
        raise ValueError(f"{key}: expected a list of ideals, found {type(ideals).__name__}")
    return [_cells(ideal if _is_list(ideal) else [ideal], f"{key}[{k}]") for k, ideal in enumerate(ideals)]


def pack_lists(lists: Any, name: str) -> list[list[int]] | str:
    """Facets or edges. Vertices are any hashable values, and are numbered here."""
    if isinstance(lists, str | os.PathLike):
        return os.fsdecode(lists)
    if not _is_list(lists):
        raise ValueError(
            f"{name}: expected a list of lists of vertices or a path, found {type(lists).__name__}"
        )
    numbered: dict[Any, int] = {}
    packed = []
    for k, vertices in enumerate(lists):
        try:
            if not _is_list(vertices):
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


def own_ring(a: Any) -> str | None:
    """The ring that a python-flint matrix carries."""
    if _library(a) != "flint":
        return None
    if hasattr(a, "modulus"):
        import flint

        n = int(a.modulus())
        return f"GF({n})" if flint.fmpz(n).is_probable_prime() else f"Z/{n}"
    return "Q" if type(a).__name__ == "fmpq_mat" else None
