"""Ring elements and matrices as results hold them, and how they are shown."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, SupportsIndex, TypeAlias, TypeVar

from ._foreign import library
from ._native import decimal

T = TypeVar("T")

# What is shown of a large result: rows or columns, and characters of an entry.
_LINES = 12
_CHARACTERS = 60

_NO_ARITHMETIC = "a Symbolic is text, and has no arithmetic; convert it with `sympy.sympify`"


class Symbolic(str):
    """An element that is not a number, such as `x^2+1/2` or `2-3*i`. It reads back as input.

    `coefficients` are by rising powers of x, or of i; they are `None` for an element with y or a denominator.
    """

    coefficients: tuple[int | Fraction, ...] | None

    def __new__(cls, text: str, coefficients: tuple[int | Fraction, ...] | None = None) -> Symbolic:
        element = super().__new__(cls, text)
        element.coefficients = coefficients
        return element

    # Text arithmetic would read back as another element: 2·(x+1) as `x+1x+1`.
    def __add__(self, other: str) -> str:
        if isinstance(other, Symbolic):
            raise TypeError(_NO_ARITHMETIC)
        return super().__add__(other) if isinstance(other, str) else NotImplemented

    def __mul__(self, other: SupportsIndex) -> str:
        if hasattr(other, "__index__") and library(other) != "sympy":
            raise TypeError(_NO_ARITHMETIC)
        return NotImplemented

    __rmul__ = __mul__

    def _sympy_(self) -> Any:
        import sympy

        if self.coefficients is None:
            return sympy.sympify(str(self))
        symbol = sympy.I if "i" in self else sympy.Symbol("x")
        return sympy.Add(*(sympy.sympify(c) * symbol**k for k, c in enumerate(self.coefficients)))


Element: TypeAlias = int | Fraction | Symbolic
Ideal: TypeAlias = tuple[Element, ...]


def spell(x: Element) -> str:
    """The element in full, however long."""
    if isinstance(x, str):
        return str(x)
    return decimal(x.numerator) + ("" if x.denominator == 1 else "/" + decimal(x.denominator))


def brief(text: str) -> str:
    """The text, with long numbers cut in the middle."""
    return re.sub(rf"\d{{{_CHARACTERS},}}", lambda m: f"{m[0][:12]}…({len(m[0])} digits)…{m[0][-12:]}", text)


def latex(text: str) -> str:
    """An entry or a summary, for mathematics mode."""
    text = re.sub(r"\^(\d+)", r"^{\1}", brief(text)).replace("*", "").replace("⊕", r"\oplus")
    text = re.sub(r"\b([ZQ])\b", r"\\mathbb{\1}", text).replace("GF", r"\mathrm{GF}")
    return text.replace(" digits", r"\text{ digits}").replace("…", r"\ldots ")


def _ends(items: Sequence[T]) -> list[T | None]:
    return list(items) if len(items) <= _LINES else [*items[: _LINES - 4], None, *items[-3:]]


class Matrix(list[list[Element]]):
    """A list of rows that knows its shape, and prints as a matrix. Large ones print in part."""

    # The ring that it was read or computed over. It serves only to warn when a modulus is dropped.
    _ring: str | None = None
    # The ring that its file or text named. A call without `ring=` works over it.
    _named_ring: str | None = None

    def __init__(self, rows: Iterable[list[Element]] = (), cols: int = 0) -> None:
        super().__init__(rows)
        self._cols = cols

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self), len(self[0]) if self else self._cols

    def _cells(self) -> list[list[str]]:
        def cell(x: Element | None) -> str:
            text = "…" if x is None else brief(spell(x))
            return text if len(text) <= 4 * _CHARACTERS else text[: 2 * _CHARACTERS].rstrip("^") + "…"

        width = min(self.shape[1], _LINES)
        return [["…"] * width if row is None else [cell(x) for x in _ends(row)] for row in _ends(self)]

    def __repr__(self) -> str:
        if 0 in self.shape:
            return "[] ({}×{})".format(*self.shape)
        cells = self._cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=False)]
        lines = ["[" + " ".join(map(str.rjust, row, widths)) + "]" for row in cells]
        return "\n".join(lines + (["({}×{})".format(*self.shape)] if max(self.shape) > _LINES else []))

    def _latex(self) -> str:
        rows = r" \\ ".join(" & ".join(map(latex, row)) for row in self._cells())
        size = r"_{{{}\times {}}}".format(*self.shape) if 0 in self.shape or max(self.shape) > _LINES else ""
        return rf"\begin{{pmatrix}} {rows} \end{{pmatrix}}{size}"

    def _repr_latex_(self) -> str:
        return f"${self._latex()}$"
