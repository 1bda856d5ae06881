"""Ring elements and matrices as results hold them, and how they are shown."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from numbers import Integral, Rational
from typing import Any, TypeAlias, TypeVar

from ._arithmetic import combination, product, product_with_array, product_with_sympy
from ._foreign import library
from ._held import Rows, Text, Triples
from ._native import decimal
from ._variables import expression, in_symbol, variables_of

T = TypeVar("T")

# What is shown of a large result: rows or columns, and characters of an entry.
_LINES = 12
_CHARACTERS = 60

_ARITHMETIC = ("add", "subtract", "multiply", "negative", "positive", "power")

_NO_RING = "only the elements of results know their ring; for arithmetic, convert with `sympy.sympify`"


class Symbolic(Text):
    """An element that is not a number, such as `x^2+1/2` or `2-3*i`. It reads back as input.

    `coefficients` are by rising powers of the ring's last variable; with another, or a denominator, `None`.
    With numbers and with one another, `+`, `-`, `*` and `**` are those of its ring.
    """

    coefficients: tuple[int | Fraction, ...] | None

    def __new__(cls, text: str, coefficients: tuple[int | Fraction, ...] | None = None) -> Symbolic:
        element = super().__new__(cls, text)
        element.coefficients = coefficients
        return element

    def _combine(self, elements: list[Any], coefficients: list[Any]) -> Any:
        """The sum of the products, unless an operand is left to its own library."""
        operands = elements + coefficients
        if not all(map(_is_operand, operands)):
            return NotImplemented
        if self._ring is None:
            raise TypeError(_NO_RING)
        return combination(elements, coefficients)

    def __add__(self, other: Any) -> Any:
        is_text = isinstance(other, str) and not isinstance(other, Symbolic)
        return super().__add__(other) if is_text else self._combine([self, other], [1, 1])

    def __radd__(self, other: Any) -> Any:
        return self._combine([self, other], [1, 1])

    def __sub__(self, other: Any) -> Any:
        return self._combine([self, other], [1, -1])

    def __rsub__(self, other: Any) -> Any:
        return self._combine([self, other], [-1, 1])

    def __mul__(self, other: Any) -> Any:
        return self._combine([self], [other])

    __rmul__ = __mul__

    def __pos__(self) -> Symbolic:
        return self

    def __neg__(self) -> Any:
        return self._combine([self], [-1])

    def __pow__(self, exponent: int) -> Any:
        if not isinstance(exponent, Integral):
            return NotImplemented
        power = Symbolic(f"({self})^{exponent}")
        power._ring = self._ring
        power._symbol = self._symbol
        try:
            return power * 1
        except ValueError as error:
            cause = "too large" if exponent >= 0 else "too large, or not in its ring"
            raise ValueError(f"the power {exponent} of this element is {cause}") from error

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **keywords: Any) -> Any:
        """NumPy's arithmetic takes it as an object, and so in its ring. Anything else takes it as text."""
        import numpy

        def as_objects(x: Any) -> Any:
            # Only `astype` makes Python's integers of NumPy's.
            return numpy.array(x, dtype=object) if isinstance(x, str) else numpy.asarray(x).astype(object)

        def as_text(x: Any) -> Any:
            return str(x) if isinstance(x, Symbolic) else x

        convert = as_objects if ufunc.__name__ in _ARITHMETIC else as_text
        return getattr(ufunc, method)(*map(convert, operands), **keywords)

    def _sympy_(self) -> Any:
        import sympy

        text = spell(self, as_saved=True)
        if self.coefficients is None:
            return expression(text, self._ring, self._symbol)
        # Parsing a long polynomial is slow. Its one symbol is the last that the ring has, or else i.
        own = variables_of(self._ring or "")
        symbol = expression(own[-1] if own else "i" if "i" in text else "x", self._ring, self._symbol)
        return sympy.Add(*(sympy.sympify(c) * symbol**k for k, c in enumerate(self.coefficients)))


def _is_operand(x: Any) -> bool:
    """Whether an element computes with it. SymPy's numbers compute in SymPy."""
    is_number = isinstance(x, Rational) or type(x).__name__ in ("fmpz", "fmpq")
    return isinstance(x, Symbolic) or (is_number and library(x) != "sympy")


def symbolic(text: str, coefficients: tuple[int | Fraction, ...] | None, ring: str, symbol: Any) -> Symbolic:
    """An element of a result, from its text in the variables of its ring."""
    element = Symbolic(text if symbol is None else in_symbol(text, ring, symbol), coefficients)
    element._ring = ring
    if symbol is not None:
        element._symbol = symbol
        element._as_saved = text
    return element


Element: TypeAlias = int | Fraction | Symbolic
Ideal: TypeAlias = tuple[Element, ...]


def any_but_the_ring(ideals: Iterable[Ideal]) -> bool:
    """Whether one of the ideals of a result is not the whole ring."""
    return any(ideal != (1,) for ideal in ideals)


def spell(x: Element, as_saved: bool = False) -> str:
    """The element in full, however long; `as_saved`, as files have it, whatever its variable."""
    if as_saved and isinstance(x, Symbolic) and x._as_saved:
        return x._as_saved
    if isinstance(x, str):
        return str(x)
    return decimal(x.numerator) + ("" if x.denominator == 1 else "/" + decimal(x.denominator))


def brief(text: str) -> str:
    """The text, with long numbers cut in the middle."""
    return re.sub(rf"\d{{{_CHARACTERS},}}", lambda m: f"{m[0][:12]}…({len(m[0])} digits)…{m[0][-12:]}", text)


def latex(text: str) -> str:
    """An entry or a summary, for mathematics mode."""
    text = re.sub(r"\^(-?\d+)", r"^{\1}", brief(text)).replace("*", "").replace("⊕", r"\oplus")
    text = re.sub(r"\b([ZQ])\b", r"\\mathbb{\1}", text).replace("GF", r"\mathrm{GF}")
    return text.replace(" digits", r"\text{ digits}").replace("…", r"\ldots ")


def _ends(items: Sequence[T]) -> list[T | None]:
    return list(items) if len(items) <= _LINES else [*items[: _LINES - 4], None, *items[-3:]]


class Matrix(Rows[Element]):
    """A list of rows that knows its shape, and prints as a matrix. Large ones print in part.

    `@` is the exact product, over the ring that the matrix was computed in. `+` and `*` are those of a list.
    """

    # Above that of SymPy's matrices, so that they leave `@` to this class.
    _op_priority = 20.0
    # SciPy asks this of whatever has a `shape`.
    ndim = 2

    def __matmul__(self, other: Any) -> Any:
        return _multiply(self, other, other)

    def __rmatmul__(self, other: Any) -> Any:
        return _multiply(other, self, other)

    def __rmul__(self, other: Any) -> Any:
        """As for a list; but SymPy, which leaves this to it too, means a product."""
        if library(other) == "sympy" and not hasattr(other, "__index__"):
            return other * self._sympy_().as_mutable()
        return super().__rmul__(other)

    def _sympy_(self) -> Any:
        import sympy

        return sympy.ImmutableMatrix(*self.shape, [sympy.sympify(x) for row in self for x in row])

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """An array of 64-bit integers if those hold every entry, and else of the entries themselves."""
        import numpy

        if copy is False:
            raise ValueError("a Matrix cannot become an array without a copy")
        if dtype is None:
            fits = all(isinstance(x, int) and -(2**63) <= x < 2**63 for row in self for x in row)
            dtype = numpy.int64 if fits else object
        return numpy.array(list(self), dtype=dtype) if self else numpy.zeros(self.shape, dtype=dtype)

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **keywords: Any) -> Any:
        """As for its array, but `array @ matrix` is exact."""
        if ufunc.__name__ == "matmul" and method == "__call__" and not keywords:
            return product_with_array(*operands)
        if any(isinstance(x, Matrix) for x in keywords.get("out", ())):
            return NotImplemented
        arrays = (x.__array__() if isinstance(x, Matrix) else x for x in operands)
        return getattr(ufunc, method)(*arrays, **keywords)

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


def _multiply(a: Any, b: Any, other: Any) -> Any:
    """A·B, where the `other` factor is foreign or a list. An array, or SymPy on the left, keeps its type."""
    if isinstance(other, list | tuple | Triples) or library(other) in ("flint", "scipy"):
        return product(a, b)
    if library(a) == "sympy" and getattr(a, "is_Matrix", False):
        return product_with_sympy(a, b)
    if library(other) == "sympy" and hasattr(other, "shape"):
        return product(a, b)
    return product_with_array(a, b) if hasattr(other, "__array__") else NotImplemented
