"""The rings that matrices and entries bring with them. Without its ring, a residue passes for an integer."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from ._foreign import library
from ._held import Held, Text
from ._native import decimal
from ._variables import variables_of

# What follows the name of a ring whose entries may be fractions.
WITH_FRACTIONS = " --fractions"
_SYMPY_RINGS = {"QQ": "Q", "ZZ_I": "Z[i]"}
# These say nothing of a ring but what their entries do.
_SYMPY_NEUTRAL = ("ZZ", "EX", "EXRAW", "RR", "CC")
_FLINT_RESIDUES = ("nmod", "fmpz_mod", "fq_default")


@lru_cache
def _residues(n: int, package: str) -> str:
    """GF(n) or Z/n, by the primality test of the package that the caller uses."""
    if package == "flint":
        import flint

        is_prime = flint.fmpz(n).is_probable_prime()
    else:
        import sympy

        is_prime = sympy.isprime(n)
    return f"GF({decimal(n)})" if is_prime else f"Z/{decimal(n)}"


def _ring_in_flint(x: Any) -> str | None:
    kind = type(x).__name__
    if kind in _FLINT_RESIDUES:
        # Not all of them tell their modulus n, but -1 is stored as n - 1.
        return _residues(int(x - x - 1) + 1, "flint")
    if hasattr(x, "modulus"):
        return _residues(int(x.modulus()), "flint") + ("[x]" if kind.endswith("poly") else "")
    return "Q" if kind == "fmpq_mat" else None


def _ring_in_sympy(x: Any) -> str | None:
    if type(x).__module__.endswith(".modularinteger"):
        return _residues(int(x.mod), "sympy")
    is_matrix = hasattr(x, "shape")
    # A `PolyElement` has its coefficients' domain in its ring.
    domain: Any = getattr(getattr(x, "ring", x), "domain", None)
    if not hasattr(domain, "is_FiniteField"):
        return None
    if is_matrix and domain.is_Composite and not (domain.is_PolynomialRing and len(domain.symbols) == 1):
        return None
    coefficients = domain.domain if domain.is_Composite else domain
    if coefficients.is_FiniteField:
        has_variable = domain.is_Composite or not is_matrix
        return _residues(int(coefficients.mod), "sympy") + ("[x]" if has_variable else "")
    if not is_matrix:
        return None
    return "Q[x]" if domain.is_Composite and coefficients.is_QQ else _SYMPY_RINGS.get(str(domain))


def _ring_of(x: Any) -> str | None:
    """The ring that a matrix or an entry names, if any. Integers and fractions name none."""
    if isinstance(x, Held):
        return x._named_ring
    if library(x) == "flint":
        return _ring_in_flint(x)
    return _ring_in_sympy(x) if library(x) == "sympy" else None


@dataclass
class Names:
    """What a matrix and its entries say of their ring."""

    rings: set[str] = field(default_factory=set)
    # SymPy's variables.
    symbols: set[Any] = field(default_factory=set)
    # The names of SymPy's constants, such as I and E. A variable of that name would print the same.
    constants: set[str] = field(default_factory=set)
    # Whether SymPy's entries hold variables. Those of results do not say what their coefficients are.
    has_expressions: bool = False
    # The domain of a `DomainMatrix`, if that is no ring of Hermith's.
    foreign: str | None = None

    def add_entry(self, x: Any) -> None:
        if ring := _ring_of(x):
            self.rings.add(ring)
        if isinstance(x, Text) and x._symbol is not None:
            self.symbols.add(x._symbol)
        elif library(x) == "sympy":
            # A `PolyElement` has its variables in its ring.
            symbols = getattr(x, "free_symbols", None) or getattr(getattr(x, "ring", None), "symbols", ())
            self.symbols.update(symbols)
            self.has_expressions |= bool(symbols)
            atoms = x.atoms() if hasattr(x, "atoms") else ()
            self.constants.update(str(atom) for atom in atoms if not (atom.is_Symbol or atom.is_Number))

    def add_matrix(self, a: Any) -> None:
        if ring := _ring_of(a):
            self.rings.add(ring)
        elif library(a) == "sympy" and hasattr(a, "domain") and str(a.domain) not in _SYMPY_NEUTRAL:
            self.foreign = str(a.domain)


def _lies_in(part: str, whole: str) -> bool:
    """Whether `whole` is `part`, its fractions, or made from it by adjoining something."""
    starts = (part.lstrip("(") + "[", part.lstrip("(") + ")[")
    return whole in (part, part + WITH_FRACTIONS) or whole.lstrip("(").startswith(starts)


def _widest(rings: set[str]) -> str | None:
    """The one ring that all of these are, or lie in as constants."""
    widest = max(rings, key=len, default=None)
    if widest and not all(_lies_in(ring, widest) for ring in rings):
        raise ValueError(f"the input is over different rings: {' and '.join(sorted(rings))}")
    return widest


def choose_ring(operands: list[Names]) -> str | None:
    """The ring that the operands bring. With a variable of SymPy's it is K[x], by default Q[x]."""
    for names in operands:
        if names.foreign:
            raise ValueError(f"there is no ring for SymPy's {names.foreign}; choose one with `ring=`")
    ring = _widest({ring for names in operands for ring in names.rings})
    symbols = sorted({str(symbol) for names in operands for symbol in names.symbols})
    has_expressions = any(names.has_expressions for names in operands)
    if symbols and ring is None and not has_expressions:
        # They are entries of a result, which bring no ring.
        raise ValueError(f'the entries have the variable {symbols[0]}; give a ring such as `ring="Q[x]"`')
    if not has_expressions or variables_of(ring or "Z"):
        return ring
    if len(symbols) > 1:
        raise ValueError(f"the entries have the variables {' and '.join(symbols)}, but polynomials have one")
    return f"{ring or 'Q'}[x]"


def _modulus(ring: str) -> str | None:
    found = re.match(r"\(*(?:GF\(|Z/)(\d+)", ring)
    return found[1] if found else None


def lost_moduli(rings: Iterable[str], used: str) -> list[str]:
    """Those of the rings whose residues were taken for other numbers in the ring that was `used`."""
    return sorted(ring for ring in set(rings) if _modulus(ring) not in (None, _modulus(used)))
