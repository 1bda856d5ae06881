"""Hermite and Smith normal forms, and what follows from them: exact, and fast.

>>> import hermith
>>> hermith.smith([[2, 4, 4], [-6, 6, 12], [10, -4, -16]]).invariants
[2, 6, 12]

A matrix is a list of rows, a NumPy array, a SciPy sparse matrix, a SymPy or python-flint matrix, or the
path of a file. Every function but `hermite_many` and `smith_many` takes these keywords:

ring        "Z", unless the input names one; or "Q", "GF(q)", "Z/n", "Z[i]", "Z[1/n]", "Z_(p)", "O(f)",
            "Z+xQ[x]"; and for a field K also "K[t]", "K[t,1/t]", "K[a]/(f)", "K[x,y]/(f)".
fractions   Lets the entries be fractions, while the transforms stay over the ring.
transpose   Transposes the matrix after reading it. Not for facets and edges.
sparse      Gives each matrix of the result as a `SparseMatrix`, which SciPy can take.
format      The format of files. By default, it is told from their content.
seed        Seeds all random choices. Without it, a Monte Carlo result draws a new one, and reports it.
threads     By default, one for each core.
memory      The most that the job may take: bytes, or a string like "8GB". By default, what is free.
executor    A Dask client or a `concurrent.futures` executor, for the independent tasks.
checkpoint  A file in which finished tasks are saved, and from which a run resumes.
to, json, only, output
            Also write the result as the command does: to the path or open file `output`, or else printed.

Bad input raises `ValueError`, and a job that does not fit raises `MemoryError`. Long calls release the GIL,
and stop at Ctrl-C.
"""

from ._errors import MonteCarloWarning, TooLargeError
from ._functions import (
    approximant,
    cohomology,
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
from ._ideals import (
    complete,
    double_hermite,
    fitting,
    ideal_contains,
    ideal_equal,
    ideal_intersection,
    ideal_inverse,
    ideal_product,
    ideal_quotient,
    ideal_simplify,
    ideal_sum,
    steinitz,
    torsion_isomorphic,
)
from ._many import hermite_many, smith_many
from ._native import VERSION as __version__
from ._results import (
    Basis,
    Completion,
    DoubleHermite,
    Frobenius,
    Group,
    Hermite,
    Homology,
    Module,
    Popov,
    Product,
    Result,
    Smith,
    Solution,
    Steinitz,
    Witness,
)
from ._sparse import SparseMatrix
from ._values import Element, Ideal, Matrix, Symbolic

__all__ = [
    "Basis",
    "Completion",
    "DoubleHermite",
    "Element",
    "Frobenius",
    "Group",
    "Hermite",
    "Homology",
    "Ideal",
    "Matrix",
    "Module",
    "MonteCarloWarning",
    "Popov",
    "Product",
    "Result",
    "Smith",
    "Solution",
    "SparseMatrix",
    "Steinitz",
    "Symbolic",
    "TooLargeError",
    "Witness",
    "__version__",
    "approximant",
    "cohomology",
    "cokernel",
    "complete",
    "det",
    "divisors",
    "double_hermite",
    "fitting",
    "frobenius",
    "hermite",
    "hermite_many",
    "homology",
    "ideal_contains",
    "ideal_equal",
    "ideal_intersection",
    "ideal_inverse",
    "ideal_product",
    "ideal_quotient",
    "ideal_simplify",
    "ideal_sum",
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
    "smith_many",
    "solve",
    "steinitz",
    "torsion_isomorphic",
    "verify",
]
