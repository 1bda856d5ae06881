"""The package's own exception and warning."""

from __future__ import annotations


class TooLargeError(MemoryError, ValueError):
    """The job would not fit the memory, or a limit on size. The interpreter is unharmed."""


class MonteCarloWarning(UserWarning):
    """A plain value, which cannot say so itself, is wrong with probability at most `error_bound`.

    The same call with this `seed` repeats it, and one with `epsilon=0` proves its result.
    """

    error_bound: float
    seed: int
