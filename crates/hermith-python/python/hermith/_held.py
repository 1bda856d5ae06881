"""What the elements and matrices of results hold. They are read as input through these classes."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypeVar

T = TypeVar("T")


class Text(str):
    """An element as text. `Symbolic` adds its arithmetic."""

    # The ring that it was computed in.
    _ring: str | None = None
    # The variable of SymPy's that stands for x in its text, and its text in x.
    _symbol: Any = None
    _in_x: str | None = None


class Rows(list[list[T]]):
    """A list of rows that knows its shape. `Matrix` adds its arithmetic, and how it prints."""

    # The ring that it was read or computed over, unless that is Z. It serves for `@`, and to warn when a
    # modulus is dropped.
    _ring: str | None = None
    # The width, while it has no rows.
    _cols: int = 0
    # The ring that its file or text named. A call without `ring=` works over it.
    _named_ring: str | None = None
    # Whether its result pairs its vectors with ideals other than the ring.
    _lacks_ideals = False

    def __init__(self, rows: Iterable[list[T]] = (), cols: int = 0) -> None:
        super().__init__(rows)
        self._cols = cols

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self), len(self[0]) if self else self._cols
