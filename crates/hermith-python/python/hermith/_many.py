"""The forms of many small integer matrices, from and to NumPy's arrays."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from typing import Any

from . import _native
from ._foreign import has_masked_entries, is_list
from ._inputs import holds_words, pack, words_of
from ._rings import choose_ring, lost_moduli
from ._values import Matrix

# The entries that are copied at once. They stay in the cache, and need no new pages.
_PIECE = 8192


def _integers(a: Any, name: str) -> tuple[tuple[int, int], list[Any]]:
    """The shape and the entries of any matrix over Z."""
    packed = pack(a, name)
    try:
        ring = choose_ring([packed.names])
        parts = _native.run("convert", [packed], {"ring": ring}, None, None)
    except ValueError as error:
        # A stack has no `ring=`, so advice to give one is dropped.
        if "`ring=" in str(error):
            error.args = (str(error).rpartition("; ")[0] + "; a stack is over Z",)
        raise
    if parts["ring"] != "Z":
        raise ValueError(f"{name}: a stack is over Z, but this matrix is over {parts['ring']}")
    return parts["matrix"].shape, [x for row in parts["matrix"] for x in row]


def _as_array(stack: Any) -> Any:
    """The stack as one array, if it is one or is made of like ones."""
    import numpy

    if isinstance(stack, list | tuple):
        kinds = {(a.shape, a.dtype) if type(a) is numpy.ndarray else None for a in stack}
        return numpy.array(stack) if len(kinds) == 1 and None not in kinds else None
    if not hasattr(stack, "__array__"):
        return None
    if has_masked_entries(stack):
        raise ValueError("stack: some entries are masked")
    return numpy.asarray(stack)


def _pieces(array: Any) -> Iterator[bytes]:
    """The entries as 64-bit integers."""
    step = max(1, _PIECE * len(array) // max(1, array.size))
    for start in range(0, len(array), step):
        yield words_of(array[start : start + step])


def _unpack(words: Any, long: list[tuple[int, int]]) -> Any:
    import numpy

    array = numpy.asarray(words)
    if long:
        array = array.astype(object)
        for place, n in long:
            array.flat[place] = n
    return array


def _forms(job: str, stack: Any, settings: dict[str, Any]) -> list[Any]:
    """An array for the forms, and one for each transform."""
    array = _as_array(stack)
    if array is not None and array.ndim != 3:
        raise ValueError(f"stack: expected 3 dimensions, found {array.ndim}")
    if array is not None and holds_words(array):
        results = _native.run_many(job, _pieces(array), array.shape, settings)
    elif is_list(stack):
        matrices = list(stack)
        for lost in lost_moduli({a._ring for a in matrices if isinstance(a, Matrix) and a._ring}, "Z"):
            warnings.warn(f"stack: a matrix is over {lost}, but was taken over Z", stacklevel=3)
        results = _native.run_many(job, matrices, lambda k: _integers(matrices[k], f"stack[{k}]"), settings)
    else:
        raise ValueError(f"stack: expected an array or a list of matrices, found {type(stack).__name__}")
    return [_unpack(*result) for result in results]


def hermite_many(
    stack: Any,
    *,
    convention: str = "row",
    transform: bool = False,
    inverse: bool = False,
    lll: bool = False,
    algorithm: str = "auto",
    seed: int | None = None,
    threads: int | None = None,
    memory: float | str | None = None,
) -> Any:
    """The Hermite forms over Z of an array of shape (k, m, n), or of a list of matrices, as such an array.

    `transform` gives the tuple (H, U), and `inverse` (H, U, U_inverse). In PARI's convention a form is
    [0 | H]. An entry that outgrows 64 bits makes its array one of Python's integers. The results are proved.
    """
    wanted = {"convention": convention, "transform": transform, "inverse": inverse, "lll": lll}
    means = {"algorithm": algorithm, "seed": seed, "threads": threads, "memory": memory}
    forms, *transforms = _forms("hermite", stack, wanted | means)
    return (forms, *transforms) if transforms else forms


def smith_many(
    stack: Any,
    *,
    transform: bool = False,
    inverse: bool = False,
    lll: bool = False,
    algorithm: str = "auto",
    seed: int | None = None,
    threads: int | None = None,
    memory: float | str | None = None,
) -> Any:
    """The invariants of each matrix, padded with zeros, as an array of shape (k, min(m, n)).

    The stack is as for `hermite_many`. `transform` gives the tuple (invariants, U, V), and `inverse`
    adds U_inverse and V_inverse.
    """
    wanted = {"transform": transform, "inverse": inverse, "lll": lll}
    means = {"algorithm": algorithm, "seed": seed, "threads": threads, "memory": memory}
    rows, *transforms = _forms("smith", stack, wanted | means)
    return (rows[:, 0], *transforms) if transforms else rows[:, 0]
