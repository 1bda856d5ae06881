"""Small calls and stacks against python-flint, conversions included: `python benches/small.py`."""

import math
import timeit
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import flint
import hermith
import numpy

# The matrices in a stack, and those among them that are timed one by one.
STACK = 20_000
SAMPLE = 200
# Of three timings each.
ROUNDS = 20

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


@dataclass
class Timed:
    """Work on so many matrices, and the least time that it has taken for each."""

    work: Callable[[], Any]
    count: int
    microseconds: float = math.inf

    def run(self) -> None:
        seconds = min(timeit.repeat(self.work, number=1, repeat=3))
        self.microseconds = min(self.microseconds, 1e6 * seconds / self.count)


def loop(call: Callable[[Any], Any], matrices: list[Any]) -> None:
    for a in matrices:
        call(a)


def works(order: int) -> Iterator[tuple[str, Timed, Timed]]:
    """Each row, with Hermith's work and python-flint's."""
    stack = numpy.random.default_rng(1).integers(-9, 10, (STACK, order, order))
    sample = stack[:SAMPLE].tolist()
    for name, calls in CALLS.items():
        ours, theirs = (Timed(partial(loop, call, sample), SAMPLE) for call in calls)
        yield name, ours, theirs
        if name in STACKS:
            yield f"{name}_many", Timed(partial(STACKS[name], stack), STACK), theirs
    arrays = list(stack[:SAMPLE])
    ours, theirs = (Timed(partial(loop, call, arrays), SAMPLE) for call in ON_ARRAY)
    yield "hermite, array", ours, theirs


if __name__ == "__main__":
    table = [(order, *row) for order in (3, 8) for row in works(order)]
    # Each round times every row, so that a slow spell of the machine spoils none for good.
    for _round in range(ROUNDS):
        for *_, ours, theirs in table:
            ours.run()
            theirs.run()
    print("| Function | Order | Hermith | python-flint | Ratio |\n|---|---|---|---|---|")
    for order, name, ours, theirs in table:
        ratio = theirs.microseconds / ours.microseconds
        print(f"| `{name}` | {order} | {ours.microseconds:.3g} | {theirs.microseconds:.3g} | {ratio:.3g}× |")
