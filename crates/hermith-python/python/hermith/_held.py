"""What the elements and matrices of results hold. They are read as input through these classes."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Text(str):
    """An element as text. `Symbolic` adds its arithmetic."""

    # The ring that it was computed in.
    _ring: str | None = None
    # The variable of SymPy's that stands in its text for that of the ring, and its text without that.
    _symbol: Any = None
    _as_saved: str | None = None


class Held:
    """What a matrix remembers of where it came from."""

    # The ring that it was read or computed over, unless that is Z. It serves for `@`, and to warn when a
    # modulus is dropped.
    _ring: str | None = None
    # The ring that its file or text named. A call without `ring=` works over it.
    _named_ring: str | None = None
    # Whether its result pairs its vectors with ideals other than the ring.
    _lacks_ideals = False


class Triples(Held, Generic[T]):
    """The nonzero entries of a matrix, with their places. `SparseMatrix` adds the rest."""

    def __init__(self, shape: tuple[int, int], row: list[int], col: list[int], data: list[T]) -> None:
        self.shape = shape
        self.row = row
        self.col = col
        self.data = data


class Rows(list[list[T]], Held):
    """A list of rows that knows its shape. `Matrix` adds its arithmetic, and how it prints."""

    # The width, while it has no rows.
    _cols: int = 0

    def __init__(self, rows: Iterable[list[T]] = (), cols: int = 0) -> None:
        super().__init__(rows)
        self._cols = cols

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self), len(self[0]) if self else self._cols
