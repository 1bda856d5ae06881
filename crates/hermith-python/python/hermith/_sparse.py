"""Matrices as their nonzero entries, which results hold with `sparse=True`."""

from __future__ import annotations

from typing import Any

from ._arithmetic import product, product_with_array
from ._foreign import library
from ._held import Triples
from ._values import Element, Matrix, brief, spell

# So many entries are shown.
_SHOWN = 6


class SparseMatrix(Triples[Element]):
    """A matrix of this `shape` whose nonzero entries are `data`, at `row` and `col`, counted from 0.

    They ascend by row and then by column. Every function takes it as input, and `@` is the exact product.
    `tocsr()` and `tocoo()` give SciPy's arrays.
    """

    # SciPy asks this of whatever has a `shape`.
    ndim = 2
    # So NumPy leaves `array @ matrix` to this class.
    __array_ufunc__ = None

    @property
    def nnz(self) -> int:
        """The number of nonzero entries."""
        return len(self.data)

    @property
    def T(self) -> SparseMatrix:
        """The transpose."""
        # The sort is stable, so each column keeps its rows in order.
        order = sorted(range(self.nnz), key=self.col.__getitem__)
        row = [self.col[k] for k in order]
        col = [self.row[k] for k in order]
        rows, cols = self.shape
        transpose = SparseMatrix((cols, rows), row, col, [self.data[k] for k in order])
        transpose._ring = self._ring
        transpose._named_ring = self._named_ring
        return transpose

    def todense(self) -> Matrix:
        """The same matrix as a list of rows."""
        rows, cols = self.shape
        dense = Matrix(([0] * cols for _ in range(rows)), cols)
        for i, j, x in zip(self.row, self.col, self.data, strict=True):
            dense[i][j] = x
        dense._ring = self._ring
        dense._named_ring = self._named_ring
        return dense

    def tocoo(self) -> Any:
        """A `scipy.sparse.coo_array` of 64-bit integers. It is an error if those do not hold every entry."""
        import numpy
        import scipy.sparse

        for i, j, x in zip(self.row, self.col, self.data, strict=True):
            if not (isinstance(x, int) and -(2**63) <= x < 2**63):
                raise ValueError(f"entry [{i}][{j}] is {brief(spell(x))}, which SciPy cannot hold exactly")
        row, col, data = (numpy.array(own, dtype=numpy.int64) for own in (self.row, self.col, self.data))
        return scipy.sparse.coo_array((data, (row, col)), shape=self.shape)

    def tocsr(self) -> Any:
        """The same as a `scipy.sparse.csr_array`."""
        return self.tocoo().tocsr()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return self.todense().__array__(dtype, copy)

    def __matmul__(self, other: Any) -> Any:
        return _multiply(self, other, other)

    def __rmatmul__(self, other: Any) -> Any:
        return _multiply(other, self, other)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, list):
            return len(other) == self.shape[0] and self.todense() == other
        if not isinstance(other, SparseMatrix):
            return NotImplemented
        return (self.shape, self.row, self.col, self.data) == (other.shape, other.row, other.col, other.data)

    def _size(self) -> str:
        return "{}×{}".format(*self.shape)

    def __repr__(self) -> str:
        shown = zip(self.row[:_SHOWN], self.col, self.data, strict=False)
        lines = [f"  ({i}, {j})  {brief(spell(x))}" for i, j, x in shown]
        count = "1 nonzero entry" if self.nnz == 1 else f"{self.nnz} nonzero entries"
        return "\n".join([f"sparse {self._size()}, {count}", *lines, *["  …"] * (self.nnz > _SHOWN)])

    def _latex(self) -> str:
        return r"\text{{sparse }} {}\times {}".format(*self.shape)


def _multiply(a: Any, b: Any, other: Any) -> Any:
    """A·B: an array if the `other` factor is one, a flat list for a flat list, and else sparse."""
    return product_with_array(a, b) if library(other) == "numpy" else product(a, b)
