"""Times FLINT's `fq_default_mat` on a file of rows: `flint_fq_peer.py rank|nullity P:MODULUS FILE`.

python-flint has no such matrices, so the library inside it is called directly. The entries and the modulus
are polynomials in a. The output is as for `flint_peer.py`.
"""

import ctypes
import os
import re
import sys
import time
from pathlib import Path
from typing import Any

import flint

# More than any of the structures takes. Only the library looks inside them.
STRUCTURE_BYTES = 1024
TERM = re.compile(r"(?=[\da])(\d*)\*?(a?)\^?(\d*)")


def library() -> Any:
    """The copy of FLINT that python-flint has loaded."""
    paths = (line.split()[-1] for line in Path("/proc/self/maps").read_text().splitlines())
    return ctypes.CDLL(next(path for path in paths if "libflint" in path))


def structure() -> Any:
    return ctypes.create_string_buffer(STRUCTURE_BYTES)


def main(routine: str, ring: str, path: str) -> None:
    flint.ctx.threads = os.cpu_count() or 1
    c = library()
    word = ctypes.c_long
    p, modulus = ring.split(":")
    residues, polynomial, field, element, a, form = (structure() for _ in range(6))
    c.fmpz_mod_ctx_init_ui(residues, word(int(p)))
    c.fmpz_mod_poly_init(polynomial, residues)

    def read(text: str) -> None:
        c.fmpz_mod_poly_zero(polynomial, residues)
        for coefficient, letter, exponent in TERM.findall(text):
            degree = int(exponent or bool(letter))
            c.fmpz_mod_poly_set_coeff_ui(polynomial, word(degree), word(int(coefficient or 1)), residues)

    read(modulus)
    c.fq_default_ctx_init_modulus(field, polynomial, residues, b"a")
    c.fq_default_init(element, field)
    rows = [line.split() for line in Path(path).read_text().splitlines()]
    for matrix in (a, form):
        c.fq_default_mat_init(matrix, word(len(rows)), word(len(rows[0])), field)
    for i, row in enumerate(rows):
        for j, text in enumerate(row):
            read(text)
            c.fq_default_set_fmpz_mod_poly(element, polynomial, field)
            c.fq_default_mat_entry_set(a, word(i), word(j), element, field)

    print(flush=True)
    start = time.perf_counter()
    if routine == "rank":
        answer = c.fq_default_mat_rank(a, field)
    else:
        answer = len(rows[0]) - c.fq_default_mat_rref(form, a, field)
    print(time.perf_counter() - start, flush=True)
    print(answer)


if __name__ == "__main__":
    main(*sys.argv[1:])
