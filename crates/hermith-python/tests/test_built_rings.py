"""The rings that are built on others, fractions, and the functions on ideals."""

from fractions import Fraction

import hermith
import pytest
import sympy

pytestmark = pytest.mark.filterwarnings("error")

QUADRATIC = {"ring": "Z[sqrt(-5)]"}


@pytest.mark.parametrize(
    ("ring", "x"),
    [
        ("Q[λ]", "λ"),
        ("GF(4)", "a"),
        ("GF(4)[t]", "t+a"),
        ("(Q[a]/(a^2-2))[x]", "x-a"),
        ("Q[t,1/t]", "1-t^-1"),
        ("Z[1/6]", Fraction(5, 2)),
        ("Z_(3)", Fraction(3, 2)),
        ("Z+xQ[x]", "x/2"),
        ("Q(s)", "1/(s+1)"),
        ("Z --fractions", Fraction(1, 2)),
    ],
)
def test_the_transforms_give_the_form(ring, x):
    a = [[x, 3, 0], [1, x, 9]]
    form = hermith.smith(a, ring=ring, transform=True)
    assert form.U @ a @ form.V == form.S
    assert hermith.verify(a, form)
    assert not hermith.verify([[x, 3, 0], [x, 3, 0]], form)


def test_elements_become_expressions_in_their_own_variables():
    t, a = sympy.symbols("t a")
    assert sympy.sympify(hermith.det([["t^-1+2"]], ring="Q[t,1/t]")) == 1 / t + 2
    assert sympy.sympify(hermith.det([[a * t + 1]], ring="GF(4)[t]")) == a * t + 1
    assert sympy.sympify(hermith.det([["lambda"]], ring="Q[lambda]")) == sympy.Symbol("lambda")
    assert sympy.sympify(hermith.det([["xi+1"]], ring="Q[xi]")) == sympy.Symbol("xi") + 1
    assert hermith.det([["t"]], ring="Q[t,1/t]") ** -2 == "t^-2"


def test_a_transfer_matrix_from_sympy():
    s = sympy.Symbol("s")
    form = hermith.smith(sympy.Matrix([[1 / s, 0], [0, s / (s + 1)]]), fractions=True)
    assert (form.invariants, form.fractions) == (["1/(s^2+s)", "s"], True)


def test_a_rational_lattice_brings_its_fractions():
    half = Fraction(1, 2)
    both = hermith.lattice_sum([[1, 0], [0, 1]], [[half, half]], fractions=True)
    assert both.basis == [[half, half], [0, 1]]
    assert hermith.lattice_contains(both, [half, -half])


def test_the_arithmetic_of_ideals():
    p, q = (2, "x+1"), [3, "x+1"]
    assert (
        hermith.ideal_product(p, q, **QUADRATIC) == hermith.ideal_intersection(p, q, **QUADRATIC) == ("x+1",)
    )
    assert hermith.ideal_sum(p, q, **QUADRATIC) == (1,)
    assert hermith.ideal_quotient(2, p, **QUADRATIC) == hermith.ideal_simplify(p, **QUADRATIC) == p
    assert hermith.ideal_product(p, hermith.ideal_inverse(p, **QUADRATIC), **QUADRATIC) == (1,)
    assert hermith.ideal_contains(p, "x-1", **QUADRATIC)
    assert not hermith.ideal_equal(p, q, **QUADRATIC)
    with pytest.raises(ValueError, match="no inverse"):
        hermith.ideal_inverse(0)


def test_the_structure_of_a_module():
    a = [[2, "x+1"], [0, 2], [4, 4]]
    assert hermith.fitting(a, **QUADRATIC) == [(0,), (4,), (2, "x+1"), (1,)]
    assert hermith.torsion_isomorphic([[6]], [[2, 0], [0, 3]])
    form = hermith.double_hermite(a, transform=True, **QUADRATIC)
    assert form.U @ a @ form.V == form.H
    form = hermith.double_hermite([[2, "x+1"], [3, 5]], **QUADRATIC)
    assert form.H == [[1, 0], [0, "3*x-7"]]
    whole = hermith.complete([[2, "x+1", 3]], **QUADRATIC)
    assert whole.U[0] == [2, "x+1", 3]
    assert whole.U @ whole.U_inverse == [[1, 0, 0], [0, 1, 0], [0, 0, 1]]
    module = hermith.steinitz([[2], ["x+1"]], **QUADRATIC)
    assert (module.steinitz, module.free) == ((2, "x+1"), False)
    assert hermith.cokernel([["3+2*x"], [1]], **QUADRATIC).free


@pytest.mark.parametrize("ring", ["GF(4)", "Z[sqrt(-1)]"])
def test_a_foreign_symbol_is_not_taken_for_a_root(ring):
    with pytest.raises(ValueError, match="no symbol `t`"):
        hermith.det([[sympy.Symbol("t")]], ring=ring)
