"""Times FLINT on a file of rows: `flint_peer.py hermite|hermite+u|smith FILE [CALLS]`.

Prints the seconds that one call took, then the nonzero rows of H or the nonzero invariants.
"""

import os
import sys
import time
from collections.abc import Callable
from pathlib import Path

import flint


def main(job: str, path: str, calls: str = "1") -> None:
    sys.set_int_max_str_digits(0)
    flint.ctx.threads = os.cpu_count() or 1
    a = flint.fmpz_mat([[int(x) for x in line.split()] for line in Path(path).read_text().splitlines()])
    jobs: dict[str, Callable[[], flint.fmpz_mat]] = {
        "hermite": a.hnf,
        "hermite+u": lambda: a.hnf(True)[0],
        "smith": a.snf,
    }
    call = jobs[job]
    start = time.perf_counter()
    for _ in range(int(calls)):
        form = call()
    print((time.perf_counter() - start) / int(calls))
    for row in form.tolist():
        if any(row):
            print(*(filter(None, row) if job == "smith" else row))


if __name__ == "__main__":
    main(*sys.argv[1:])
