"""From the matrices of other libraries to what the native module reads. None of them is imported here."""

from __future__ import annotations

import math
import numbers
import os
import struct
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from ._foreign import has_masked_entries, is_list, library
from ._held import Rows, Triples
from ._rings import Names

Cell: TypeAlias = int | str | tuple[int, int]


@dataclass
class Packed:
    """A matrix. Without values, `name` is its file. Bytes hold 64-bit integers, least byte first."""

    name: str
    shape: tuple[int, int] = (0, 0)
    values: list[Cell] | bytes | None = None
    places: tuple[bytes, bytes] | None = None
    source_ideals: list[list[Cell]] | None = None
    target_ideals: list[list[Cell]] | None = None
    names: Names = field(default_factory=Names)

    def has_fractions(self) -> bool:
        """Whether an entry is a number, but no integer."""
        cells = self.values if isinstance(self.values, list) else []
        return any(isinstance(cell, tuple) and cell[1] != 1 for cell in cells)


def _whole(x: Any, place: str) -> int:
    """A float is taken only where it cannot have been rounded."""
    digits = {2: 11, 4: 24}.get(getattr(x, "itemsize", 8), 53)
    is_whole = math.isfinite(x) and x == int(x)
    if is_whole and abs(float(x)) < 2**digits:
        return int(x)
    cause = ", as it may have been rounded" if is_whole else ""
    raise ValueError(
        f"{place}: the float {x} is not an exact integer{cause}; give an int, a Fraction or a string"
    )


def _cell(x: Any, place: str) -> Cell:
    if isinstance(x, str):
        return x
    if type(x).__name__ in ("timedelta64", "datetime64"):
        raise ValueError(f"{place}: expected a number or a string, found a time")
    if hasattr(x, "__index__") or (library(x) == "numpy" and type(x).__name__.startswith("bool")):
        return int(x)
    if isinstance(x, numbers.Rational):
        return int(x.numerator), int(x.denominator)
    if isinstance(x, numbers.Real) or getattr(x, "is_Float", False):
        return _whole(float(x) if library(x) == "sympy" else x, place)
    if isinstance(x, numbers.Complex):
        real = _whole(x.real, place)
        imaginary = _whole(x.imag, place)
        return f"{real}{imaginary:+}*i" if imaginary else real
    if library(x) == "flint" and type(x).__name__ in ("fmpq", "nmod", "fmpz_mod"):
        return (int(x.p), int(x.q)) if hasattr(x, "q") else int(x)
    if library(x) == "sympy":
        if type(x).__module__.endswith(".modularinteger"):
            return int(x)
        if getattr(x, "is_Poly", False):
            x = x.as_expr()
        if hasattr(x, "atoms") and any(atom.is_Float for atom in x.atoms()):
            raise ValueError(f"{place}: {x} has floats; use Rational")
    if library(x) in ("sympy", "flint"):
        return str(x)
    raise ValueError(f"{place}: expected a number or a string, found {type(x).__name__}")


def _cells(values: Iterable[Any], place: str, names: Names) -> list[Cell]:
    """The values. What they name is added to `names`."""

    def convert(j: int, x: Any) -> Cell:
        names.add_entry(x)
        return _cell(x, f"{place}[{j}]")

    return [x if type(x) is int else convert(j, x) for j, x in enumerate(values)]


def _check_order(entries: Any, place: str) -> None:
    if isinstance(entries, set | frozenset) and len(entries) > 1:
        raise ValueError(f"{place} is a set, whose entries have no order; give a list")


def holds_words(array: Any) -> bool:
    """Whether the entries of a NumPy array are sure to be integers that fit 64 bits."""
    if array.dtype.kind == "u":
        return array.dtype.itemsize < 8 or bool((array < 2**63).all())
    if array.dtype.kind == "f" and array.dtype.itemsize == 8:
        return bool(((abs(array) < 2.0**53) & (array.round() == array)).all())
    return array.dtype.kind in "ib" or array.size == 0


def words_of(array: Any) -> bytes:
    """The entries of such an array."""
    words: bytes = array.astype("<i8", copy=False).tobytes()
    return words


def _sparse(a: Any, name: str) -> Packed:
    if len(a.shape) != 2:
        raise ValueError(f"{name}: expected 2 dimensions, found {len(a.shape)}")
    a = a.tocoo()
    if a.dtype.kind == "b":
        # Repeated places are summed later as integers, but here True + True is True.
        a = a.copy()
        a.sum_duplicates()
    values: list[Cell] | bytes
    if holds_words(a.data):
        values = words_of(a.data)
    else:
        values = [_cell(x, f"{name}: entry [{i}][{j}]") for i, j, x in zip(a.row, a.col, a.data, strict=True)]
    places = a.row.astype("<i8").tobytes(), a.col.astype("<i8").tobytes()
    return Packed(name, (int(a.shape[0]), int(a.shape[1])), values, places)


def _triples(a: Triples[Any], name: str) -> Packed:
    names = Names()
    values = _cells(a.data, f"{name}: data", names)
    row, col = (struct.pack(f"<{len(own)}q", *own) for own in (a.row, a.col))
    return Packed(name, a.shape, values, (row, col), names=names)


def _rows(a: Any, name: str, vector: str | None, cols: int) -> Packed:
    """From anything that holds rows. Without any, the matrix has so many `cols`."""
    if not is_list(a):
        raise ValueError(f"{name}: expected a matrix or a path, found {type(a).__name__}")
    rows = list(a)
    if vector and rows and not any(map(is_list, rows)):
        _check_order(a, name)
        rows = [rows] if vector == "row" else [[x] for x in rows]
    values: list[Cell] = []
    names = Names()
    for i, row in enumerate(rows):
        if not is_list(row):
            raise ValueError(f"{name}: row {i} should be a list of entries, not {type(row).__name__}")
        _check_order(row, f"{name}: row {i}")
        cells = _cells(row, f"{name}: entry [{i}]", names)
        if i > 0 and len(cells) != cols:
            raise ValueError(f"{name}: row {i} has {len(cells)} entries, but row 0 has {cols}")
        cols = len(cells)
        values += cells
    return Packed(name, (len(rows), cols), values, names=names)


def _array(a: Any, name: str, vector: str | None) -> Packed:
    if has_masked_entries(a):
        raise ValueError(f"{name}: some entries are masked")
    a = a.__array__()
    if a.ndim == 1:
        return _rows(a, name, vector, 0)
    if a.ndim != 2:
        raise ValueError(f"{name}: expected 2 dimensions, found {a.ndim}")
    return Packed(name, a.shape, words_of(a)) if holds_words(a) else _rows(a, name, vector, a.shape[1])


def _entries(a: Any, name: str, vector: str | None) -> Packed:
    if isinstance(a, Rows):
        return _rows(a, name, vector, a.shape[1])
    if isinstance(a, Triples):
        return _triples(a, name)
    if hasattr(a, "is_multigraph"):
        raise ValueError(f"{name}: a graph is for `sandpile` and `homology`; here give one of its matrices")
    if getattr(a, "is_MatrixExpr", False) and not hasattr(a, "tolist"):
        return _entries(a.as_explicit(), name, vector)
    if isinstance(a, memoryview):
        return _rows(a.tolist(), name, vector, 0)
    if hasattr(a, "tocoo"):
        return _sparse(a, name)
    if library(a) == "sympy" and hasattr(a, "shape"):
        return _rows((a.to_Matrix() if hasattr(a, "to_Matrix") else a).tolist(), name, vector, a.shape[1])
    if hasattr(a, "ncols") and hasattr(a, "tolist"):
        return _rows(a.tolist(), name, vector, a.ncols())
    return _array(a, name, vector) if hasattr(a, "__array__") else _rows(a, name, vector, 0)


def pack(a: Any, name: str, vector: str | None = None) -> Packed:
    """The matrix. A flat list is taken as the `vector` that is named, "row" or "column"."""
    if isinstance(a, str | os.PathLike):
        return Packed(os.fsdecode(a))
    packed = _entries(a, name, vector)
    packed.names.add_matrix(a)
    return packed


def add_ideals(packed: Packed, ideals: Any, key: str) -> None:
    """Each ideal is a list of generators, or a single one."""
    if not is_list(ideals):
        raise ValueError(f"{key}: expected a list of ideals, found {type(ideals).__name__}")
    lists = (ideal if is_list(ideal) else [ideal] for ideal in ideals)
    setattr(packed, key, [_cells(own, f"{key}[{k}]", packed.names) for k, own in enumerate(lists)])
