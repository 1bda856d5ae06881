"""Hermite and Smith normal forms, and what follows from them: exact, and fast.

>>> import hermith
>>> hermith.smith([[2, 4, 4], [-6, 6, 12], [10, -4, -16]]).invariants
[2, 6, 12]

A matrix is a list of rows, a NumPy array, a SciPy sparse matrix, a SymPy or python-flint matrix, or the
path of a file. Every function takes these keywords:

ring        "Z" by default; or "Q", "GF(p)", "Z/n", "Z[i]", "GF(p)[x]", "Q[x]", "O(f)",
            "GF(p)[x,y]/(f)", "Z+xQ[x]".
seed        Seeds all random choices.
threads     By default, one for each core.
executor    A Dask client or a `concurrent.futures` executor, for the independent tasks.
checkpoint  A file in which finished tasks are saved, and from which a run resumes.

Bad input raises `ValueError`. Long calls release the GIL, and stop at Ctrl-C.
"""

from ._functions import (
    cokernel,
    det,
    divisors,
    frobenius,
    hermite,
    homology,
    image,
    kernel,
    lattice_contains,
    lattice_equal,
    lattice_intersection,
    lattice_sum,
    popov,
    rank,
    read,
    sandpile,
    saturation,
    smith,
    solve,
    verify,
)
from ._native import VERSION as __version__
from ._results import (
    Basis,
    Frobenius,
    Group,
    Hermite,
    Homology,
    Module,
    Popov,
    Result,
    Smith,
    Solution,
    Witness,
)
from ._values import Element, Ideal, Matrix, Symbolic

__all__ = [
    "Basis",
    "Element",
    "Frobenius",
    "Group",
    "Hermite",
    "Homology",
    "Ideal",
    "Matrix",
    "Module",
    "Popov",
    "Result",
    "Smith",
    "Solution",
    "Symbolic",
    "Witness",
    "__version__",
    "cokernel",
    "det",
    "divisors",
    "frobenius",
    "hermite",
    "homology",
    "image",
    "kernel",
    "lattice_contains",
    "lattice_equal",
    "lattice_intersection",
    "lattice_sum",
    "popov",
    "rank",
    "read",
    "sandpile",
    "saturation",
    "smith",
    "solve",
    "verify",
]
