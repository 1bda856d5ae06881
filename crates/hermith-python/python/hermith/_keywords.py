"""The keywords that all functions share."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import IO, Any, TypedDict


class Common(TypedDict, total=False):
    """The keywords of every function."""

    ring: str | None
    fractions: bool
    transpose: bool
    sparse: bool
    seed: int | None
    threads: int | None
    memory: float | str | None
    executor: Any
    checkpoint: str | os.PathLike[str] | None
    to: str | None
    json: bool
    only: str | None
    output: str | os.PathLike[str] | IO[str] | None


class WithFormat(Common, total=False):
    """Those, and the format of files, which `read` names itself."""

    format: str | None


class WithIdeals(WithFormat, total=False):
    """Those, and the ideals that make a matrix a pseudo-matrix. Each is a list of generators."""

    source_ideals: Iterable[Any] | None
    target_ideals: Iterable[Any] | None


def check_keywords(keywords: Mapping[str, Any], known: Iterable[str]) -> None:
    """Refuses others as Python would."""
    for key in keywords.keys() - known:
        raise TypeError(f"unexpected keyword argument {key!r}")
