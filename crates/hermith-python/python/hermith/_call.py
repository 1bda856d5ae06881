"""One job, from keyword arguments to the parts of its result."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Any, TypedDict, TypeVar

from . import _native
from ._cluster import engine
from ._errors import MonteCarloWarning
from ._inputs import own_ring, pack, pack_ideals, pack_lists
from ._results import Result

R = TypeVar("R", bound=Result)


class Common(TypedDict, total=False):
    """The keywords of every function."""

    ring: str | None
    seed: int | None
    threads: int | None
    memory: float | str | None
    executor: Any
    checkpoint: str | os.PathLike[str] | None


class WithIdeals(Common, total=False):
    """Those, and the ideals that make a matrix a pseudo-matrix. Each is a list of generators."""

    source_ideals: Iterable[Any] | None
    target_ideals: Iterable[Any] | None


def call(
    command: str,
    options: Mapping[str, Any],
    keywords: Mapping[str, Any],
    *,
    matrices: Mapping[str, Any] | None = None,
    lists: tuple[str, Any] | None = None,
    saved: str | None = None,
) -> dict[str, Any]:
    """Runs the command. Options and keywords that are `None` or `False` are left out."""
    matrices, known = matrices or {}, (Common if lists else WithIdeals).__annotations__
    for key in keywords.keys() - known:
        raise TypeError(f"unexpected keyword argument {key!r}")
    flags = {"json": True, **options, **keywords}
    vector = "column" if command == "solve" else "row"
    packed = [pack(a, name, vector if k > 0 else None) for k, (name, a) in enumerate(matrices.items())]
    for key in ("source_ideals", "target_ideals"):
        if (ideals := flags.pop(key, None)) is not None:
            packed[0].ideals.append((key, pack_ideals(ideals, key)))
    if flags.get("ring") is None:
        rings = set(map(own_ring, matrices.values())) - {None}
        if len(rings) > 1:
            raise ValueError("the matrices are over different rings")
        flags["ring"] = next(iter(rings), None)
    executor = flags.pop("executor", None)
    runner = None if executor is None else engine(executor)
    arguments = ["hermith", *command.split(), *["-"] * (len(packed) + bool(lists) + bool(saved))]
    for key, value in flags.items():
        flag = "--" + key.replace("_", "-")
        if value is True:
            arguments.append(flag)
        elif value is not None and value is not False:
            arguments.append(f"{flag}={os.fsdecode(value) if isinstance(value, os.PathLike) else value}")
    try:
        vertices = pack_lists(lists[1], lists[0]) if lists else None
        parts = _native.run(arguments, packed, vertices, saved, runner.spread if runner else None)
    finally:
        if runner:
            runner.close()
    for note in parts["notes"]:
        warnings.warn(note, stacklevel=3)
    return parts


def disclose(parts: Mapping[str, Any], key: str) -> Any:
    """The part as a plain value, with a warning if it is not proved."""
    if parts["caveat"]:
        warning = MonteCarloWarning(parts["caveat"])
        warning.error_bound = parts["error_bound"]
        warning.seed = parts["seed"]
        warnings.warn(warning, stacklevel=3)
    return parts[key]


def build(kind: type[R], parts: Mapping[str, Any]) -> R:
    """The result that has these parts."""
    return kind(**{part.name: parts[part.name] for part in fields(kind) if part.name in parts})
