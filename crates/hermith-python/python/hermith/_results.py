"""What the functions return. The attributes are named as the command's JSON keys are."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass, field, fields, is_dataclass
from itertools import groupby
from typing import Any, TypeAlias

from ._native import FORMAT_VERSION, caveat
from ._sparse import SparseMatrix
from ._values import Element, Ideal, Matrix, any_but_the_ring, brief, latex, spell

Cell: TypeAlias = tuple[Any, ...] | int

_COUNTED = {"invariants", "torsion", "prime_powers", "orders"}
_NUMBERS = {"rows", "cols", "rank", "free_rank", "column", "shift", "order", "seconds", "error_bound", "seed"}


def _saved(key: str, value: Any) -> Any:
    """The value as the command would write it under this key."""
    if key in _NUMBERS or isinstance(value, bool):
        return value
    if key in _COUNTED:
        return [[_saved("", x), len(list(run))] for x, run in groupby(value)]
    if key == "vertices":
        return [_vertex(v) for v in value]
    if isinstance(value, SparseMatrix | Group | Product):
        return _saved_object(value)
    if is_dataclass(value):
        parts = ((part.name, getattr(value, part.name)) for part in fields(value))
        saved = {name: _saved(name, x) for name, x in parts if x is not None and name != "summary"}
        # The command counts columns from 1.
        return saved | {"column": value.column + 1} if isinstance(value, Witness) else saved
    return [_saved("", x) for x in value] if isinstance(value, list | tuple) else spell(value, as_saved=True)


def _vertex(label: Any) -> int | str:
    return label if isinstance(label, int) else str(label)


def _saved_object(value: SparseMatrix | Group | Product) -> dict[str, Any]:
    """The command counts rows, columns, cells and generators from 1."""
    if isinstance(value, SparseMatrix):
        triples = zip(value.row, value.col, value.data, strict=True)
        entries = [[i + 1, j + 1, _saved("", x)] for i, j, x in triples]
        return {"rows": value.shape[0], "cols": value.shape[1], "entries": entries}
    if isinstance(value, Product):
        left, right = ([k, number + 1] for k, number in (value.left, value.right))
        return {"left": left, "right": right, "result": _saved("", value.result)}

    def term(x: Element, cell: Cell) -> list[Any]:
        return [_saved("", x), cell + 1 if isinstance(cell, int) else _saved("vertices", cell)]

    group = {"free_rank": value.free_rank, "torsion": _saved("torsion", value.torsion)}
    if value.generators is not None:
        group["generators"] = [[term(*pair) for pair in chain] for chain in value.generators]
    return group


@dataclass(frozen=True, repr=False, kw_only=True)
class Result:
    """How a result was found. `error_bound` is 0 if it is proved; otherwise `seed` repeats it.

    `transposed` is true if it is about the transpose of the input, and `fractions` if that had leave to be
    a matrix of fractions.
    """

    ring: str
    algorithm: str = field(compare=False)
    seconds: float = field(compare=False)
    error_bound: float = field(compare=False)
    seed: int | None = field(default=None, compare=False)
    summary: str | None = field(default=None, compare=False)
    transposed: bool | None = field(default=None, compare=False)
    fractions: bool | None = field(default=None, compare=False)

    def to_json(self) -> str:
        """The result in the format of the command's `--json`."""
        return json.dumps({"format_version": FORMAT_VERSION} | _saved("", self))

    def _shown(self) -> list[tuple[str, Matrix | SparseMatrix | str]]:
        shown: list[tuple[str, Matrix | SparseMatrix | str]] = []
        for part in fields(self):
            value = getattr(self, part.name)
            if isinstance(value, Matrix | SparseMatrix):
                shown.append((part.name, value))
            elif part.name == "maps" and value:
                shown += [(f"maps[{k}]", own) for k, own in enumerate(value) if 0 not in own.shape]
            elif part.name.endswith("ideals") and any_but_the_ring(value or ()):
                shown.append((part.name, ", ".join(f"({', '.join(map(spell, ideal))})" for ideal in value)))
        return shown

    def _caveat(self) -> str:
        return caveat(self.error_bound, self.seed or 0)

    def __repr__(self) -> str:
        lines = [brief(self.summary)] if self.summary else []
        for name, value in self._shown():
            lines.append(f"{name} = {brief(value)}" if isinstance(value, str) else f"{name} =\n{value!r}")
        if self.error_bound:
            lines.append(f"({self._caveat()})")
        return "\n".join(lines)

    def _summary_latex(self) -> list[str]:
        return [latex(line) for line in (self.summary or "").splitlines()]

    def _repr_latex_(self) -> str:
        lines = self._summary_latex()
        for name, value in self._shown():
            label = name if len(name) == 1 else r"\text{" + name.replace("_", " ") + "}"
            lines.append(f"{label} = {latex(value) if isinstance(value, str) else value._latex()}")
        if self.error_bound:
            lines.append(rf"\text{{{self._caveat()}}}")
        return r"$\begin{array}{l} " + r" \\ ".join(lines) + r" \end{array}$"


@dataclass(frozen=True, repr=False, kw_only=True)
class _OfMatrix(Result):
    rows: int
    cols: int
    rank: int


@dataclass(frozen=True, repr=False, kw_only=True)
class Hermite(_OfMatrix):
    """U·A = H in the row convention, A·U = H in the column one, and A·U = [0 | H] in PARI's."""

    convention: str
    H: Matrix
    U: Matrix | None = None
    U_inverse: Matrix | None = None
    source_ideals: list[Ideal] | None = None


@dataclass(frozen=True, repr=False, kw_only=True)
class Smith(_OfMatrix):
    """The nonzero invariants, each dividing the next; with the transforms, U·A·V = S."""

    invariants: list[Element] | list[Ideal]
    S: Matrix | None = None
    U: Matrix | None = None
    V: Matrix | None = None
    U_inverse: Matrix | None = None
    V_inverse: Matrix | None = None
    source_ideals: list[Ideal] | None = None
    target_ideals: list[Ideal] | None = None


@dataclass(frozen=True)
class Witness:
    """`vector`·A is 0 modulo `modulus`, but `vector` times column `column` of B, counted from 0, is not."""

    column: int
    vector: list[Element]
    modulus: Element


@dataclass(frozen=True, repr=False, kw_only=True)
class Solution(_OfMatrix):
    """One X with A·X = B, and rows that span the kernel; or a proof that there is none. True if solvable."""

    solvable: bool
    X: Matrix | None = None
    basis: Matrix | None = None
    ideals: list[Ideal] | None = None
    witness: Witness | None = None

    def __bool__(self) -> bool:
        return self.solvable

    def _summary_latex(self) -> list[str]:
        return [] if self.solvable else [r"\text{no solution}"]


@dataclass(frozen=True, repr=False, kw_only=True)
class Basis(_OfMatrix):
    """One vector a row; over a ring that is not principal, each with an ideal.

    Over K[x], `job`, `shift` and `order` say what it is a basis of.
    """

    basis: Matrix
    ideals: list[Ideal] | None = None
    job: str | None = field(default=None, compare=False)
    shift: list[int] | None = field(default=None, compare=False)
    order: int | None = field(default=None, compare=False)


@dataclass(frozen=True, repr=False, kw_only=True)
class Module(Result):
    """A free part, and the quotients by `torsion`.

    Over Z+xQ[x] the quotients are by `invariants` instead, and together they are the cokernel of `T`.

    Over a ring that is not principal, the last summand of the free part is the ideal `steinitz`, and
    `free` tells whether that is principal; it is `None` where that was not decided.

    Row k of `generators` generates a summand of order `orders[k]`, where 0 means a free one, and
    `coordinates @ v` is the class of v. `classes` and `element_orders` are those of the given elements.
    """

    rows: int | None = field(default=None, compare=False)
    cols: int | None = field(default=None, compare=False)
    rank: int | None = field(default=None, compare=False)
    free_rank: int = 0
    torsion: list[Element] | list[Ideal] | None = None
    prime_powers: list[int] | None = None
    steinitz: Ideal | None = None
    free: bool | None = field(default=None, compare=False)
    T: Matrix | None = None
    invariants: list[Element] | None = field(default=None, compare=False)
    vertices: list[Any] | None = None
    orders: list[Element] | None = None
    generators: Matrix | None = None
    coordinates: Matrix | None = None
    classes: Matrix | None = None
    element_orders: list[Element] | None = None


@dataclass(frozen=True)
class Group:
    """One homology group. Its `generators` are those of the torsion, and then the free ones.

    Each is a list of (coefficient, cell). A cell is its ascending vertices, or else its number from 0.
    """

    free_rank: int
    torsion: list[int]
    generators: list[list[tuple[Element, Cell]]] | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Product:
    """A cup product. Each factor is a dimension and the number of a generator there, counted from 0."""

    left: tuple[int, int]
    right: tuple[int, int]
    result: list[Element]


@dataclass(frozen=True, repr=False, kw_only=True)
class Homology(Result):
    """The unreduced groups of a homology or a cohomology, from dimension 0.

    `products` has those that are not zero. Column j of `maps[k]` is the image of generator j of dimension k.
    """

    groups: list[Group]
    products: list[Product] | None = None
    target_groups: list[Group] | None = None
    maps: list[Matrix] | None = None

    def _summary_latex(self) -> list[str]:
        return [re.sub(r"^([HK])(\d+)", r"\1_{\2}", line) for line in super()._summary_latex()]


@dataclass(frozen=True, repr=False, kw_only=True)
class Frobenius(_OfMatrix):
    """The similarity invariants, and the block companion matrix that they give."""

    invariants: list[Element]
    F: Matrix


@dataclass(frozen=True, repr=False, kw_only=True)
class Popov(_OfMatrix):
    """U·A = P. `job` is "popov" or "weak-popov"."""

    P: Matrix
    U: Matrix | None = None
    job: str | None = field(default=None, compare=False)
    shift: list[int] | None = field(default=None, compare=False)


@dataclass(frozen=True, repr=False, kw_only=True)
class Steinitz(Basis):
    """A basis in which every ideal is the ring, but for the last, `steinitz`.

    `free` tells whether that is principal. It is `None` where that was not decided.
    """

    steinitz: Ideal
    free: bool | None = None


@dataclass(frozen=True, repr=False, kw_only=True)
class DoubleHermite(_OfMatrix):
    """U·A·V = H, which is a nonsingular lower triangular block and zeros. The ideals are those of H."""

    H: Matrix
    U: Matrix | None = None
    V: Matrix | None = None
    source_ideals: list[Ideal] | None = None
    target_ideals: list[Ideal] | None = None


@dataclass(frozen=True, repr=False, kw_only=True)
class Completion(_OfMatrix):
    """An invertible U whose first rows are A. The ideals are those of U."""

    U: Matrix
    U_inverse: Matrix
    source_ideals: list[Ideal] | None = None
    target_ideals: list[Ideal] | None = None
