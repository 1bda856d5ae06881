"""Small calls and stacks against python-flint, conversions included: `python benches/small.py`."""

import timeit
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import flint
import hermith
import numpy

# The matrices in a stack, and those among them that are timed one by one.
STACK = 20_000
SAMPLE = 200

# Each job: Hermith's call, and python-flint's on the same lists.
CALLS: dict[str, tuple[Callable[[Any], Any], Callable[[Any], Any]]] = {
    "hermite": (lambda a: hermith.hermite(a).H, lambda a: flint.fmpz_mat(a).hnf().tolist()),
    "smith": (lambda a: hermith.smith(a).invariants, lambda a: flint.fmpz_mat(a).snf().tolist()),
    "det": (lambda a: hermith.det(a), lambda a: int(flint.fmpz_mat(a).det())),
    "rank": (lambda a: hermith.rank(a), lambda a: flint.fmpz_mat(a).rank()),
    "kernel": (lambda a: hermith.kernel(a).basis, lambda a: flint.fmpz_mat(a).nullspace()[0].tolist()),
    "cokernel": (lambda a: hermith.cokernel(a).torsion, lambda a: flint.fmpz_mat(a).snf().tolist()),
    "hermite, transform": (
        lambda a: hermith.hermite(a, transform=True),
        lambda a: [x.tolist() for x in flint.fmpz_mat(a).hnf(True)],
    ),
    "hermite, GF(7)": (
        lambda a: hermith.hermite(a, ring="GF(7)").H,
        lambda a: flint.nmod_mat(a, 7).rref()[0].tolist(),
    ),
}
# The same on a NumPy array.
ON_ARRAY = (lambda a: hermith.hermite(a).H, lambda a: flint.fmpz_mat(a.tolist()).hnf().tolist())
STACKS = {"hermite": hermith.hermite_many, "smith": hermith.smith_many}


def microseconds(work: Callable[[], Any], count: int) -> float:
    """For each of `count` matrices, in the least of many timings."""
    return 1e6 * min(timeit.repeat(work, number=1, repeat=30)) / count


def loop(call: Callable[[Any], Any], matrices: list[Any]) -> None:
    for a in matrices:
        call(a)


def rows(order: int) -> Iterator[tuple[str, float, float]]:
    stack = numpy.random.default_rng(1).integers(-9, 10, (STACK, order, order))
    sample = stack[:SAMPLE].tolist()
    for name, calls in CALLS.items():
        ours, theirs = (microseconds(partial(loop, call, sample), SAMPLE) for call in calls)
        yield name, ours, theirs
        if name in STACKS:
            yield f"{name}_many", microseconds(partial(STACKS[name], stack), STACK), theirs
    arrays = list(stack[:SAMPLE])
    ours, theirs = (microseconds(partial(loop, call, arrays), SAMPLE) for call in ON_ARRAY)
    yield "hermite, array", ours, theirs


if __name__ == "__main__":
    print("| Function | Order | Hermith | python-flint | Ratio |\n|---|---|---|---|---|")
    for order in (3, 8):
        for name, ours, theirs in rows(order):
            print(f"| `{name}` | {order} | {ours:.3g} | {theirs:.3g} | {theirs / ours:.3g}× |")
