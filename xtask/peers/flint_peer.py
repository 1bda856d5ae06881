"""Times FLINT on a file of rows: `flint_peer.py ROUTINE Z|Q|PRIME FILE [CALLS]`.

Prints an empty line once it has read them, then the seconds that one call took, then the answer: a number,
the nonzero invariants, or the nonzero rows of a form.
"""

import os
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import flint

Rows = list[list[Any]]

# The rows of [I | W·Aᵀ] that LLL leaves with zeros on the right are a reduced kernel, if W is large enough.
WEIGHT = 2**40


def beside_identity(rows: Rows) -> Rows:
    return [row + [int(i == j) for j in range(len(rows))] for i, row in enumerate(rows)]


def beside_column(rows: Rows) -> Rows:
    return [[*row, i + 1] for i, row in enumerate(rows)]


def kernel_lattice(rows: Rows) -> Rows:
    return beside_identity([[WEIGHT * x for x in column] for column in zip(*rows, strict=True)])


def matrix(rows: Rows, ring: str) -> Any:
    if ring == "Q":
        return flint.fmpq_mat(rows)
    integers = flint.fmpz_mat(rows)
    if ring == "Z":
        return integers
    p = int(ring)
    return flint.nmod_mat(integers, p) if p < 2**64 else flint.fmpz_mod_mat(integers, flint.fmpz_mod_ctx(p))


# What is done to the rows first, and what is timed.
ROUTINES: dict[str, tuple[Callable[[Rows], Rows], Callable[[Any], Any]]] = {
    "rank": (list, lambda a: a.rank()),
    "det": (list, lambda a: a.det()),
    "snf": (list, lambda a: a.snf()),
    "hnf": (list, lambda a: a.hnf()),
    "hnf_transform": (list, lambda a: a.hnf(True)[0]),
    "lll_kernel": (kernel_lattice, lambda a: a.lll()),
    "rref": (list, lambda a: a.rref()[0]),
    "rref_beside_column": (beside_column, lambda a: a.rref()[0]),
    "rref_beside_identity": (beside_identity, lambda a: a.rref()[0]),
}


def show(routine: str, result: Any, height: int) -> None:
    """Prints the answer for a matrix of so many rows. That for a kernel is its dimension."""
    if routine in ("rank", "det"):
        print(result)
    elif routine == "lll_kernel":
        print(sum(not any(row[:height]) for row in result.tolist()))
    else:
        for row in result.tolist():
            if any(x != 0 for x in row):
                print(*(filter(None, row) if routine == "snf" else row))


def main(routine: str, ring: str, path: str, calls: str = "1") -> None:
    flint.ctx.threads = os.cpu_count() or 1
    entry = flint.fmpq if ring == "Q" else flint.fmpz
    rows = [[entry(x) for x in line.split()] for line in Path(path).read_text().splitlines()]
    prepare, call = ROUTINES[routine]
    a = matrix(prepare(rows), ring)
    print(flush=True)
    start = time.perf_counter()
    for _ in range(int(calls)):
        result = call(a)
    print((time.perf_counter() - start) / int(calls), flush=True)
    show(routine, result, len(rows))


if __name__ == "__main__":
    main(*sys.argv[1:])
