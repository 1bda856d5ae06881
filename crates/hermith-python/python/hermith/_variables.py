"""SymPy's variables. One that the ring lacks goes in as the ring's own, and comes back as itself."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from . import _native

if TYPE_CHECKING:
    from ._inputs import Cell, Packed

_NAME = re.compile(r"[^\W\d]\w*")


@lru_cache
def _described(ring: str) -> tuple[list[str], bool]:
    return _native.variables(ring)


def variables_of(ring: str) -> list[str]:
    """The names of its roots and variables, from the innermost. The i of Z[i] is a number."""
    return _described(ring)[0]


def _renamed(text: str, old: str, new: str) -> str:
    return _NAME.sub(lambda name: new if name[0] == old else name[0], text)


def in_symbol(text: str, ring: str, symbol: Any) -> str:
    """The text over this ring, with the `symbol` for its last variable."""
    return _renamed(text, variables_of(ring)[-1], str(symbol)) if variables_of(ring) else text


def _rename(cells: list[Cell], name: str, own: str, place: str) -> None:
    for k, cell in enumerate(cells):
        if isinstance(cell, str):
            if own in _NAME.findall(cell):
                raise ValueError(f"{place}: the entries have two variables, {name} and {own}")
            cells[k] = _renamed(cell, name, own)


def adopt_symbol(operands: Sequence[Packed], ring: str) -> Any:
    """The one variable of the operands, if it stands for the last of the `ring`. Their cells take that."""
    symbols = {symbol for own in operands for symbol in own.names.symbols}
    _, takes_any_letter = _described(ring)
    if len(symbols) != 1 or not takes_any_letter:
        return None
    (symbol,) = symbols
    *inner, last = variables_of(ring)
    if str(symbol) in inner:
        return None
    if any(str(symbol) in own.names.constants for own in operands):
        raise ValueError(f"the entries have both a variable and a constant named {symbol}")
    if str(symbol) != last:
        for own in operands:
            for cells in (own.values, *(own.source_ideals or ()), *(own.target_ideals or ())):
                if isinstance(cells, list):
                    _rename(cells, str(symbol), last, own.name)
    return symbol


def expression(text: str, ring: str | None, symbol: Any) -> Any:
    """The element as SymPy's expression. Its names may be any, such as `lambda` or `E`."""
    import sympy

    own = variables_of(ring or "Q[x]")
    values = {name: sympy.Symbol(name) for name in _NAME.findall(text)}
    if "i" in values and ("i" not in own or "(i^2+1)" in (ring or "")):
        values["i"] = sympy.I
    if symbol is not None and own:
        values[own[-1]] = symbol
    plain = {name: f"v{k}" for k, name in enumerate(values)}
    spelled = _NAME.sub(lambda name: plain[name[0]], text)
    return sympy.sympify(spelled, locals={plain[name]: value for name, value in values.items()})
