"""SymPy's variables. The rings know only x, so another variable goes in as x, and comes back as itself."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._inputs import Cell, Packed


def _word(name: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W\d]){re.escape(name)}(?!\w)")


_X = _word("x")


def from_x(text: str, symbol: Any) -> str:
    """The text in this variable."""
    return _X.sub(lambda _: str(symbol), text)


def _rename(cells: list[Cell], name: str, place: str) -> None:
    pattern = _word(name)
    for k, cell in enumerate(cells):
        if isinstance(cell, str):
            if _X.search(pattern.sub("", cell)):
                raise ValueError(f"{place}: the entries have two variables, {name} and x")
            cells[k] = pattern.sub("x", cell)


def to_x(operands: Sequence[Packed], ring: str) -> Any:
    """The one variable of the operands, if the `ring` is one in x. It becomes x in their cells."""
    symbols = {symbol for own in operands for symbol in own.names.symbols}
    is_curve = ",y]" in ring.replace(" ", "")
    if len(symbols) != 1 or "x" not in ring or is_curve:
        return None
    (symbol,) = symbols
    if any(str(symbol) in own.names.constants for own in operands):
        raise ValueError(f"the entries have both a variable and a constant named {symbol}")
    if str(symbol) != "x":
        for own in operands:
            for cells in (own.values, *(own.source_ideals or ()), *(own.target_ideals or ())):
                if isinstance(cells, list):
                    _rename(cells, str(symbol), own.name)
    return symbol
