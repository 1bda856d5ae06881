"""A modulus that the input names is used, or its loss is told."""

import json
import pickle

import flint
import hermith
import numpy as np
import pytest
import sympy
from sympy.polys.domains.modularinteger import ModularIntegerFactory
from sympy.polys.matrices import DomainMatrix

pytestmark = pytest.mark.filterwarnings("error")

# The determinant is -3.
B = [[1, 2], [2, 1]]
X = sympy.Symbol("x")


def entrywise(make):
    return [[make(x) for x in row] for row in B]


MODULO_3 = [
    flint.nmod_mat(B, 3),
    entrywise(lambda x: flint.nmod(x, 3)),
    entrywise(flint.fmpz_mod_ctx(3)),
    entrywise(flint.fq_default_ctx(3)),
    np.array(entrywise(lambda x: flint.nmod(x, 3)), dtype=object),
    entrywise(ModularIntegerFactory(3, sympy.ZZ, True, sympy.GF(3))),
    DomainMatrix.from_list(B, sympy.GF(3)),
    [[flint.nmod(1, 3), 2], [2, 1]],
]


@pytest.mark.parametrize("a", MODULO_3)
def test_residues_bring_their_ring(a):
    assert (hermith.smith(a).ring, hermith.rank(a), hermith.rank(hermith.read(a))) == ("GF(3)", 1, 1)
    assert hermith.rank(a, ring="Z/3") == hermith.rank(a, ring="GF(3)[x]") == 1
    with pytest.warns(UserWarning, match=r"a is over GF\(3\), but was taken over GF\(5\)"):
        hermith.rank(a, ring="GF(5)")


@pytest.mark.parametrize(
    "p",
    [
        flint.nmod_poly([1, 1], 2),
        flint.fmpz_mod_poly_ctx(2)([1, 1]),
        sympy.Poly(X + 1, modulus=2),
        sympy.GF(2)[X](X + 1),
    ],
)
def test_polynomials_bring_their_ring(p):
    assert hermith.det([[p, flint.nmod(1, 2)], [1, p]]) == "x^2"
    with pytest.warns(UserWarning, match=r"taken over Q\[x\]"):
        hermith.det([[p]], ring="Q[x]")


@pytest.mark.parametrize(
    ("domain", "ring"),
    [
        (sympy.ZZ, "Z"),
        (sympy.QQ, "Q"),
        (sympy.ZZ_I, "Z[i]"),
        (sympy.QQ[X], "Q[x]"),
        (sympy.GF(7)[X], "GF(7)[x]"),
        (sympy.GF(6), "Z/6"),
    ],
)
def test_a_domain_is_the_ring(domain, ring):
    assert hermith.smith(DomainMatrix.from_list(B, domain)) == hermith.smith(B, ring=ring)


@pytest.mark.parametrize("ring", ["GF(7)[x]", "GF(7)[t]", "GF(7)[t,1/t]"])
def test_constants_mix_with_any_polynomials(ring):
    product = hermith.read([[3]], ring="GF(7)") @ hermith.read([[5]], ring=ring)
    assert product == hermith.read([[1]], ring=ring)


def test_two_moduli_are_refused():
    with pytest.raises(ValueError, match=r"different rings: GF\(3\) and GF\(5\)"):
        hermith.det([[flint.nmod(1, 3), 0], [0, flint.nmod(1, 5)]])


def test_what_is_read_keeps_the_ring_of_its_file(tmp_path):
    (tmp_path / "a").write_text(f"matrix(GF(3), {B})")
    a = hermith.read(tmp_path / "a")
    assert hermith.rank(a) == hermith.rank(pickle.loads(pickle.dumps(a))) == 1
    assert hermith.det(a, ring="Z") == -3
    assert hermith.verify(a, hermith.smith(a, ring="Z", transform=True))


def test_reading_tells_of_lost_ideals(tmp_path):
    (tmp_path / "a").write_text(json.dumps({"ring": "O(x^2+5)", "matrix": [[3]], "source_ideals": [[2]]}))
    with pytest.warns(UserWarning, match="no ideals"):
        assert hermith.read(tmp_path / "a") == [[3]]


def test_the_residues_of_a_result_are_lifted_with_a_warning():
    basis = hermith.kernel(B, ring="GF(3)").basis
    with pytest.warns(UserWarning, match=r"a is over GF\(3\), but was taken over Z"):
        assert hermith.smith(basis) == hermith.smith(basis, ring="Z")
    assert hermith.det(hermith.frobenius(B).F) == -3
