"""One job, from the arguments of a function to the parts of its result."""

from __future__ import annotations

import json
import os
import re
import sys
import warnings
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias, TypeVar

from . import _native
from ._cluster import engine
from ._errors import MonteCarloWarning
from ._inputs import Packed
from ._keywords import WithIdeals, check_keywords
from ._operands import ideal_notes, mark_ideals, pack_matrices, ring_notes
from ._results import Result
from ._rings import choose_ring
from ._variables import adopt_symbol, in_symbol

R = TypeVar("R", bound=Result)
Parts: TypeAlias = dict[str, Any]

# The frames from a warning to the user's line: `_warn`, a `call`, and a function of the package.
_DEPTH = 4


def _warn(parts: Parts) -> None:
    for note in parts.pop("notes", ()):
        warnings.warn(note, stacklevel=_DEPTH)


def _take_stream(settings: dict[str, Any]) -> Any:
    """Where text goes that is asked for but has no file. A path stays among the settings."""
    if settings.get("json") and settings.get("to") is not None:
        raise ValueError("json: it is the same as to='json', so give only one of them")
    output = settings.get("output")
    if output is None or (isinstance(output, str | os.PathLike) and output != "-"):
        return sys.stdout
    del settings["output"]
    if not settings.get("json") and settings.get("to") is None:
        settings["to"] = "text"
    if output != "-" and not hasattr(output, "write"):
        raise ValueError(f"output: expected a path or an open file, found {type(output).__name__}")
    return sys.stdout if output == "-" else output


def _run(job: str, operands: Sequence[Any], settings: dict[str, Any], symbol: Any = None) -> Parts:
    """Runs the job on operands that are packed."""
    stream = _take_stream(settings)
    executor = settings.pop("executor", None)
    runner = None if executor is None else engine(executor)
    try:
        parts = _native.run(job, operands, settings, symbol, runner.spread if runner else None)
    finally:
        if runner:
            runner.close()
    if "text" in parts:
        stream.write(parts.pop("text"))
    return parts


def _saved_ring(saved: str | None) -> str:
    """The ring that the JSON text of a result names, if any. The text may be long, and is parsed later."""
    named = re.search(r'"ring"\s*:\s*("(?:[^"\\\n]|\\u[0-9a-f]{4})*")', saved or "")
    return json.loads(named[1]) if named else ""


def run_in_ring(
    job: str,
    operands: Sequence[Any],
    settings: dict[str, Any],
    packed: list[Packed],
    saved: str | None = None,
) -> Parts:
    """Runs the job over the ring, and in the variable, that its `packed` matrices bring."""
    # A saved result names its ring.
    if settings.get("ring") is None and saved is None:
        settings["ring"] = choose_ring([own.names for own in packed])
    symbol = adopt_symbol(packed, str(settings.get("ring") or _saved_ring(saved)))
    parts = _run(job, operands, settings, symbol)
    if symbol is not None and "summary" in parts:
        parts["summary"] = in_symbol(parts["summary"], parts["ring"], symbol)
    return parts


def _pack_and_run(job: str, settings: dict[str, Any], matrices: Sequence[Any], saved: str | None) -> Parts:
    """Runs the job on any matrices."""
    packed = pack_matrices(job, matrices, settings)
    is_chosen = settings.get("ring") is not None or saved is not None
    operands: list[Any] = [*packed] if saved is None else [*packed, ("result", saved)]
    if job == "cokernel" and len(operands) > 1:
        settings["elements"] = operands.pop()
    parts = run_in_ring(job, operands, settings, packed, saved)
    for a, own in zip(matrices, packed, strict=True):
        if notes := ring_notes(a, own, parts["ring"], is_chosen) + ideal_notes(job, a, own):
            parts.setdefault("notes", []).extend(notes)
    return parts


def call(job: str, options: dict[str, Any], keywords: Mapping[str, Any], *matrices: Any) -> Parts:
    """Runs a job on matrices, and warns of its notes. The `options` are the function's own parameters.

    Lists and small arrays of integers go in as they are. Anything else is packed first.
    """
    parts = _native.run_plain(job, matrices, options, keywords)
    if parts is None:
        check_keywords(keywords, WithIdeals.__annotations__)
        parts = _pack_and_run(job, {**options, **keywords}, matrices, None)
    if "ideals" in parts or "source_ideals" in parts:
        mark_ideals(parts)
    if "notes" in parts:
        _warn(parts)
    return parts


def call_on_saved(keywords: Mapping[str, Any], a: Any, saved: str) -> Parts:
    """Verifies the JSON text of a result."""
    check_keywords(keywords, WithIdeals.__annotations__)
    parts = _pack_and_run("verify", dict(keywords), [a], saved)
    _warn(parts)
    return parts


def call_with_elements(options: dict[str, Any], keywords: Mapping[str, Any], a: Any, elements: Any) -> Parts:
    """Finds a cokernel, and the classes of some vectors in it."""
    check_keywords(keywords, WithIdeals.__annotations__)
    parts = _pack_and_run("cokernel", {**options, **keywords}, [a, elements], None)
    _warn(parts)
    return parts


def finish(kind: type[R], parts: Parts) -> R:
    """The result that has these parts, once the user is warned of its notes."""
    _warn(parts)
    return build(kind, parts)


def disclose(parts: Parts, key: str) -> Any:
    """The part as a plain value, with a warning if it is not proved."""
    if parts["error_bound"]:
        warning = MonteCarloWarning(_native.caveat(parts["error_bound"], parts["seed"]))
        warning.error_bound = parts["error_bound"]
        warning.seed = parts["seed"]
        warnings.warn(warning, stacklevel=3)
    return parts[key]


def build(kind: type[R], parts: Parts) -> R:
    """The result that has these parts. Its `__init__` would take as long as the rest of a small call."""
    result = object.__new__(kind)
    object.__setattr__(result, "__dict__", parts)
    return result
