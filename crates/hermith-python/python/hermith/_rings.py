"""The rings that matrices and entries bring with them. Without its ring, a residue passes for an integer."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from ._foreign import library
from ._native import decimal
from ._values import Matrix

_SYMPY_RINGS = {"QQ": "Q", "ZZ_I": "Z[i]", "QQ[x]": "Q[x]"}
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
    coefficients = domain.domain if domain.is_Composite else domain
    if coefficients.is_FiniteField:
        has_variable = domain.is_Composite or not is_matrix
        return _residues(int(coefficients.mod), "sympy") + ("[x]" if has_variable else "")
    return _SYMPY_RINGS.get(str(domain)) if is_matrix else None


def ring_of(x: Any) -> str | None:
    """The ring that a matrix or an entry names, if any. Integers and fractions name none."""
    if isinstance(x, Matrix):
        return x._named_ring
    if library(x) == "flint":
        return _ring_in_flint(x)
    return _ring_in_sympy(x) if library(x) == "sympy" else None


def common_ring(rings: set[str]) -> str | None:
    """The one ring that all of these are, or lie in as constants."""
    widest = max(rings, key=len, default=None)
    if any(widest not in (ring, ring + "[x]") for ring in rings):
        raise ValueError(f"the input is over different rings: {' and '.join(sorted(rings))}")
    return widest


def _modulus(ring: str) -> str | None:
    found = re.match(r"(?:GF\(|Z/)(\d+)", ring)
    return found[1] if found else None


def lost_moduli(rings: Iterable[str], used: str) -> list[str]:
    """Those of the rings whose residues were taken for other numbers in the ring that was `used`."""
    return sorted(ring for ring in set(rings) if _modulus(ring) not in (None, _modulus(used)))
