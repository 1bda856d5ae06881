"""Each job over each ring, checked by its defining equations."""

import json
import pickle
import random
from fractions import Fraction

import hermith
import pytest
import sympy

A = [[2, 4, 4], [-6, 6, 12], [10, -4, -16]]
RINGS = {
    "Z": [[4, 6], [2, 10**30]],
    "Q": [[Fraction(1, 2), 3], [1, 6]],
    "GF(7)": [[1, 2], [3, 6]],
    "GF(2^89-1)": [[1, 2], [3, -1]],
    "Z/12": [[4, 6], [2, 3]],
    "Z[i]": [[1 + 1j, 2], ["3-i", 4]],
    "Q[x]": [["x", "x^2+1/2"], [2, "x"]],
    "GF(5)[x]": [["x", "x^2"], [0, "x+1"]],
    "O(x^2+5)": [[2, "1+x"], [3, "x"]],
    "GF(5)[x,y]/(y^2+y-x^3-x)": [["x", "y"], [0, "x+1"]],
    "Z+xQ[x]": [[2, "x/3"], ["x", 6]],
}


def product(a, b, cols):
    return [[sum(x * row[j] for x, row in zip(line, b, strict=True)) for j in range(cols)] for line in a]


@pytest.mark.parametrize("seed", range(40))
def test_defining_equations(seed):
    rng = random.Random(seed)
    m, r, n, bits = rng.randrange(7), rng.randrange(7), rng.randrange(7), rng.choice([2, 64, 300])
    left, right = (
        [[rng.randint(-(2**bits), 2**bits) for _ in range(q)] for _ in range(p)] for p, q in [(m, r), (r, n)]
    )
    a = hermith.Matrix(product(left, right, n), n)
    form, smith = hermith.hermite(a, inverse=True), hermith.smith(a, transform=True)
    assert product(form.U, a, n) == form.H and form.H.shape == (m, n)
    assert product(form.U, form.U_inverse, m) == [[int(i == j) for j in range(m)] for i in range(m)]
    assert product(product(smith.U, a, n), smith.V, n) == smith.S and abs(hermith.det(smith.V)) == 1
    assert hermith.verify(a, form) and hermith.verify(a, smith.to_json())
    assert all(type(x) is int for row in form.U + smith.V for x in row)
    assert hermith.rank(a) == form.rank == n - len(hermith.kernel(a).basis) == len(hermith.image(a).basis)
    b = hermith.Matrix(product(a, [[j] for j in range(n)], 1), 1)
    assert product(a, hermith.solve(a, b).X, 1) == b


@pytest.mark.parametrize("ring", RINGS)
def test_every_ring(ring):
    a = RINGS[ring]
    form = hermith.hermite(a, ring=ring, transform=True)
    assert hermith.verify(a, form) and pickle.loads(pickle.dumps(form)) == form
    assert hermith.read(form.H, ring=ring) == form.H
    assert hermith.solve(a, [row[:1] for row in a], ring=ring)
    assert (
        len(hermith.kernel(a, ring=ring).basis)
        >= 2 - hermith.rank(a, ring=ring)
        == hermith.cokernel(a, ring=ring).free_rank
    )
    assert len(hermith.divisors(a, ring=ring)) <= 2 and hermith.lattice_equal(a, a[::-1], ring=ring)
    assert "H =" in repr(form) and "pmatrix" in form._repr_latex_()
    assert hermith.verify(a, hermith.smith(a, ring=ring, transform=True))


def test_elements_come_back_as_numbers_where_they_can():
    assert hermith.det([["1/2", 0], [0, 3]], ring="Q") == Fraction(3, 2)
    one, last = hermith.smith(RINGS["Q[x]"], ring="Q[x]").invariants
    assert (type(one), last, last.coefficients) == (int, "x^2+1", (1, 0, 1))
    assert pickle.loads(pickle.dumps(last)).coefficients == (1, 0, 1)
    assert sympy.Matrix([[last, hermith.det([["2-3i"]], ring="Z[i]")]]) == sympy.Matrix([["x**2+1", "2-3*I"]])
    assert hermith.smith([[2, "1+x"]], ring="O(x^2+5)").invariants == [(2, "x+1")]
    assert hermith.smith([[1]], ring="O(x^2+5)", source_ideals=[[2, "1+x"]]).invariants == [(2, "x+1")]


def test_integers_past_the_limit_of_str():
    n = -(7**20000)
    form = hermith.smith([[n]], transform=True)
    assert form.invariants == [-n] and hermith.det([[n, 0], [0, 2**63]]) == n << 63
    assert "(16902 digits)" in repr(form) and hermith.verify([[n]], form)


def test_the_other_jobs():
    group = hermith.cokernel(A, prime_powers=True)
    assert (group.free_rank, group.torsion, group.prime_powers) == (0, [2, 6, 12], [2, 2, 4, 3, 3])
    assert hermith.divisors(A) == [2, 12, 144]
    refusal = hermith.solve([[2, 4]], [3])
    assert (
        not refusal
        and refusal.witness.column == 0
        and 3 * refusal.witness.vector[0] % refusal.witness.modulus
    )
    assert hermith.homology([tuple(e) for e in ["ab", "bc", "ca"]]).groups == [hermith.Group(1, [])] * 2
    assert hermith.sandpile([(i, j) for i in range(4) for j in range(i)]).torsion == [4, 4]
    assert hermith.frobenius([[2, 0], [0, 2]]).invariants == ["x-2", "x-2"]
    assert hermith.popov([["x^2", "x"], ["x", 1]], ring="GF(3)[x]").P == [["x", 1], [0, 0]]
    assert hermith.saturation([[2, 4]]).basis == [[1, 2]]
    assert (hermith.lattice_sum([[4]], [[6]]).basis, hermith.lattice_intersection([[4]], [[6]]).basis) == (
        [[2]],
        [[12]],
    )
    assert hermith.lattice_contains(A, [2, 4, 4]) and not hermith.lattice_contains(A, [1, 2, 2])
    forged = json.loads(hermith.hermite(A, transform=True).to_json())
    forged["H"][0][0] = "3"
    assert not hermith.verify(A, json.dumps(forged))


def test_large_results_print_in_part():
    form = hermith.hermite([[int(i == j) for j in range(100)] for i in range(100)])
    assert len(repr(form).splitlines()) == 14 and repr(form).endswith("(100×100)")
    assert r"100\times 100" in form._repr_latex_()
    assert hermith.cokernel(A)._repr_latex_().count(r"\oplus") == 2
