"""One job, from keyword arguments to the parts of its result."""

from __future__ import annotations

import os
import re
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import fields
from typing import Any, TypedDict, TypeVar

from . import _native
from ._cluster import engine
from ._errors import MonteCarloWarning
from ._inputs import Packed, add_ideals, pack
from ._results import Result
from ._rings import common_ring, lost_moduli, ring_of
from ._values import Matrix
from ._vertices import pack_lists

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


def _flags(options: Mapping[str, Any]) -> list[str]:
    """The options as the command takes them. Those that are `None` or `False` are left out."""
    flags = []
    for key, value in options.items():
        flag = "--" + key.replace("_", "-")
        if value is True:
            flags.append(flag)
        elif value is not None and value is not False:
            flags.append(f"{flag}={os.fsdecode(value) if isinstance(value, os.PathLike) else value}")
    return flags


def _in_keywords(message: str) -> str:
    """The command's message, with `ring="Q"` for its `--ring Q`."""
    return re.sub(r"`--ring '?([^`']+)'?`", r'`ring="\1"`', message).replace("`--ring`", "`ring=`")


def _run(
    arguments: list[str],
    packed: list[Packed],
    lists: tuple[str, Any] | None,
    saved: str | None,
    executor: Any,
) -> dict[str, Any]:
    vertices = pack_lists(lists[1], lists[0]) if lists else None
    runner = None if executor is None else engine(executor)
    try:
        return _native.run(arguments, packed, vertices, saved, runner.spread if runner else None)
    except ValueError as error:
        if "`--ring" in str(error):
            error.args = (_in_keywords(str(error)),)
        raise
    finally:
        if runner:
            runner.close()


def _ring_notes(a: Any, packed: Packed, used: str, is_chosen: bool) -> list[str]:
    """The notes on residues that were taken over another ring."""
    rings = packed.rings
    if isinstance(a, Matrix):
        # Its entries are plain numbers, which the caller is free to lift.
        rings = set() if is_chosen or a._ring is None else {a._ring}
    advice = "if that is meant, give the entries as plain numbers" if is_chosen else "choose with `ring=`"
    return [
        f"{packed.name} is over {lost}, but was taken over {used}; {advice}"
        for lost in lost_moduli(rings, used)
    ]


def call(
    command: str,
    options: Mapping[str, Any],
    keywords: Mapping[str, Any],
    *,
    matrices: Mapping[str, Any] | None = None,
    lists: tuple[str, Any] | None = None,
    saved: str | None = None,
) -> dict[str, Any]:
    """Runs the command, and warns of its notes."""
    matrices, known = matrices or {}, (Common if lists else WithIdeals).__annotations__
    for key in keywords.keys() - known:
        raise TypeError(f"unexpected keyword argument {key!r}")
    options = {"json": True, **options, **keywords}

    vector = "column" if command == "solve" else "row"
    packed = [pack(a, name, vector if k > 0 else None) for k, (name, a) in enumerate(matrices.items())]
    for key in ("source_ideals", "target_ideals"):
        if (ideals := options.pop(key, None)) is not None:
            add_ideals(packed[0], ideals, key)

    # A saved result names its ring.
    is_chosen = options.get("ring") is not None or saved is not None
    for a, own in zip(matrices.values(), packed, strict=True):
        if ring := ring_of(a):
            own.rings.add(ring)
    if not is_chosen:
        options["ring"] = common_ring({ring for own in packed for ring in own.rings})

    executor = options.pop("executor", None)
    files = ["-"] * (len(packed) + bool(lists) + bool(saved))
    parts = _run(["hermith", *command.split(), *files, *_flags(options)], packed, lists, saved, executor)

    for a, own in zip(matrices.values(), packed, strict=True):
        parts["notes"] += _ring_notes(a, own, parts["ring"], is_chosen)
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
    for value in parts.values():
        if isinstance(value, Matrix):
            value._ring = parts["ring"]
    return kind(**{part.name: parts[part.name] for part in fields(kind) if part.name in parts})
