"""Telling the values of other libraries apart, without importing those."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any


def library(x: object) -> str:
    """The package that defines the type of `x`."""
    return type(x).__module__.split(".")[0]


def is_list(x: object) -> bool:
    """Whether `x` holds items, and is not itself an entry."""
    is_scalar = getattr(x, "ndim", 1) == 0 or library(x) == "flint"
    return isinstance(x, Iterable) and not isinstance(x, str | bytes | Mapping) and not is_scalar


def has_masked_entries(x: Any) -> bool:
    """Whether `x` is a masked NumPy array that hides an entry."""
    return library(x) == "numpy" and hasattr(x, "mask") and bool(x.mask.any())
