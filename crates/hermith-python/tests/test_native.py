"""Small calls, stacks, operators and keywords: values keep their meaning on every way in and out."""

import io
import json
import math
import multiprocessing
import pickle
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import flint
import hermith
import numpy as np
import pytest
import scipy.sparse
import sympy
from sympy.polys.matrices import DomainMatrix
from test_forms import RINGS

pytestmark = pytest.mark.filterwarnings("error")

A = [[2, 4, 4], [-6, 6, 12], [10, -4, -16]]
LAMBDA = sympy.Symbol("lambda")


@pytest.mark.parametrize("seed", range(30))
def test_plain_lists_give_what_any_other_input_gives(seed):
    rng = random.Random(seed)
    rows, cols, bound = rng.randint(1, 9), rng.randint(0, 9), rng.choice([3, 2**63, 2**70])
    a = [[rng.randint(-bound, bound) for _ in range(cols)] for _ in range(rows)]
    spelled = [list(map(str, row)) for row in a]
    calls = [(hermith.kernel, {}), (hermith.cokernel, {})]
    for transform in (False, True):
        calls.append((hermith.smith, {"transform": transform}))
        for convention in ("row", "column", "pari"):
            calls.append((hermith.hermite, {"transform": transform, "convention": convention}))
    for function, keywords in calls:
        full = function(spelled, **keywords)
        for given in [a] if bound > 2**63 else [a, np.array(a, dtype=np.int64)]:
            quick = function(given, **keywords)
            assert vars(quick) | {"seconds": 0} == vars(full) | {"seconds": 0}
            assert repr(quick) == repr(full)
    assert hermith.rank(a) == hermith.rank(spelled)
    if cols >= rows:
        assert hermith.det([row[:rows] for row in a]) == hermith.det([row[:rows] for row in spelled])
    for ring in (None, "Q", "Z/12"):
        for function in (hermith.hermite, hermith.smith):
            assert function(a, inverse=True, ring=ring) == function(spelled, inverse=True, ring=ring)
        assert hermith.kernel(a, ring=ring) == hermith.kernel(spelled, ring=ring)


def threads_after_small_calls():
    tasks = Path("/proc/self/task")
    before = len(list(tasks.iterdir()))
    rng = random.Random(1)
    hermith.smith([[rng.getrandbits(60) for _ in range(30)] for _ in range(30)], transform=True)
    return len(list(tasks.iterdir())) - before, hermith.det(np.eye(40, dtype=int))


@pytest.mark.skipif(sys.platform != "linux", reason="it forks, and counts threads in /proc")
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_small_calls_start_no_thread_and_survive_a_fork():
    with ThreadPoolExecutor(4) as threads:
        assert set(threads.map(hermith.det, [A] * 100)) == {hermith.det(A)}
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(threads_after_small_calls).get(60) == (0, 1)


@pytest.mark.parametrize("shape", [(50, 3, 3), (9, 2, 5), (9, 6, 4), (0, 3, 3), (4, 0, 2), (4, 2, 0)])
@pytest.mark.parametrize("bound", [2, 2**62])
def test_a_stack_gives_the_form_of_each_matrix(shape, bound):
    stack = np.random.default_rng(1).integers(-bound, bound, shape)
    h, u = hermith.hermite_many(stack, transform=True)
    diagonals, left, right = hermith.smith_many(stack, transform=True)
    assert (h.shape, diagonals.shape) == (shape, (shape[0], min(shape[1:])))
    assert (hermith.hermite_many(stack) == h).all() and (hermith.smith_many(stack) == diagonals).all()
    for k, a in enumerate(stack.astype(object)):
        assert (u[k] @ a == h[k]).all() and h[k].tolist() == hermith.hermite(a).H
        assert np.diagonal(left[k] @ a @ right[k]).tolist() == diagonals[k].tolist()
        assert [s for s in diagonals[k].tolist() if s] == hermith.smith(a).invariants


def test_a_stack_takes_lists_and_keeps_every_digit():
    kinds = [A, np.array(A), sympy.Matrix(A), flint.fmpz_mat(A), hermith.read(A)]
    for stack in (kinds, [np.array(A)] * 5, np.array([A] * 5, dtype=object), np.array([A] * 5, dtype=float)):
        diagonals = hermith.smith_many(stack)
        assert (diagonals.dtype, diagonals.tolist()) == (np.int64, [[2, 6, 12]] * 5)
    long = hermith.smith_many([[[2**40, 0], [0, 3**30]], [[0, 0], [0, -1]]])
    assert (long.dtype, long.tolist()) == (object, [[1, 2**40 * 3**30], [1, 0]])
    assert hermith.hermite_many(np.array([[[2**64 - 1]]], dtype=np.uint64)).tolist() == [[[2**64 - 1]]]
    assert hermith.hermite_many([[[2, 4]]], convention="pari").tolist() == [[[0, 2]]]
    assert len(hermith.smith_many([A], inverse=True)) == 5


@pytest.mark.parametrize(
    ("stack", "message"),
    [
        (np.array(A), "expected 3 dimensions, found 2"),
        ([A, [[1]]], r"stack\[1\]: the number of rows: expected 3, found 1"),
        ([[[1]], [[0.5]]], r"stack\[1\]: entry \[0\]\[0\]: the float 0.5"),
        ([[[Fraction(1, 2)]]], r"stack\[0\]: entry \[0\]\[0\]: .* `1/2`; a stack is over Z"),
        ([flint.nmod_mat(A, 7)], r"over GF\(7\)"),
        (7, "expected an array or a list"),
    ],
)
def test_a_bad_stack_names_its_place(stack, message):
    with pytest.raises(ValueError, match=message):
        hermith.hermite_many(stack)


@pytest.mark.parametrize("ring", RINGS)
def test_products_are_over_the_ring_of_the_result(ring):
    a = RINGS[ring]
    form = hermith.hermite(a, ring=ring, transform=True)
    assert form.U @ a == form.H
    if ring != "Z+xQ[x]":
        form = hermith.smith(a, ring=ring, transform=True)
        assert form.U @ a @ form.V == form.U @ (a @ form.V) == form.S


def test_products_with_vectors_fractions_and_other_libraries():
    form = hermith.smith(A, transform=True)
    for make in (sympy.Matrix, flint.fmpz_mat, scipy.sparse.csr_matrix):
        assert form.U @ make(A) @ form.V == form.S
    assert (form.U @ np.array(A) @ form.V == form.S).all()
    m = hermith.read([[2**62, 1], [0, 2]])
    assert (m @ [1, 1], [1, 1] @ m) == ([2**62 + 1, 2], [2**62, 3])
    assert m @ [[Fraction(1, 2)], [0]] == [[2**61], [0]]
    assert (np.array([[4, 0]]) @ m).tolist() == [[2**64, 4]]
    assert m @ scipy.sparse.csr_array([[4], [0]]) == [[2**64], [0]]
    assert (m @ np.array([4, 0])).tolist() == [2**64, 0]
    assert (m @ np.array([0, 0.25])).tolist() == [0.25, 0.5]
    assert (np.ones((2, 2), dtype=int) + m).tolist() == [[2**62 + 1, 2], [1, 3]]
    assert (hermith.kernel(A).basis @ A).shape == (0, 3)
    with pytest.raises(ValueError, match="expected 2, found 3"):
        m @ A
    with pytest.raises(ValueError, match="different rings"):
        hermith.read(A, ring="GF(5)") @ hermith.read(A, ring="GF(7)")


def test_numpy_gets_every_digit_and_the_shape():
    assert np.array(hermith.hermite(A).H).dtype == np.int64
    for entry in (2**63 + 1, -(2**63) - 1, Fraction(1, 3)):
        assert np.array(hermith.read([[entry, 1]], ring="Q")).tolist() == [[entry, 1]]
    assert np.array(hermith.kernel(A).basis).shape == (0, 3)
    assert np.array(hermith.read([[Fraction(1, 2)]], ring="Q"), dtype=float) == 0.5


def test_elements_have_the_arithmetic_of_their_ring():
    d = hermith.det([["x+1"]], ring="Q[x]")
    assert 2 * d == d * 2 == d + d == d * np.int64(2) == "2*x+2"
    assert (d - 1, 1 - d, -d, d**2, d - d) == ("x", "-x", "-x-1", "x^2+2*x+1", 0)
    assert d * Fraction(1, 2) == "1/2*x+1/2"
    assert hermith.det([["x+1"]], ring="GF(2)[x]") ** 2 == "x^2+1"
    assert hermith.det([["1+i"]], ring="Z[i]") ** 4 == -4
    assert math.prod(hermith.frobenius([[2, 0], [0, 2]]).invariants) == "x^2-4*x+4"
    assert "det = " + d + "." == "det = x+1."
    x = sympy.Symbol("x")
    assert (d * sympy.Integer(2), d + x) == (2 * x + 2, 2 * x + 1)
    for wrong in (lambda: d * 0.5, lambda: hermith.Symbolic("x") * 2):
        with pytest.raises(TypeError):
            wrong()


@pytest.mark.parametrize("t", [LAMBDA, sympy.Symbol("x", real=True), sympy.Symbol("i"), sympy.Symbol("y")])
def test_a_sympy_matrix_brings_its_variable(t):
    a = sympy.Matrix([[t, 1], [0, t - sympy.Rational(1, 2)]])
    form = hermith.smith(a, transform=True)
    last = form.invariants[1]
    assert (form.ring, last, sympy.sympify(last)) == ("Q[x]", f"{t}^2-1/2*{t}", t**2 - t / 2)
    assert last in repr(form) and sympy.sympify(last * 2) == 2 * t**2 - t
    assert form.U @ a @ form.V == form.S
    assert (sympy.Matrix(form.U) * a * sympy.Matrix(form.V)).expand() == sympy.Matrix(form.S)
    assert hermith.verify(a, pickle.loads(pickle.dumps(form)))
    assert hermith.det(form.S, ring="Q[x]") == hermith.det(DomainMatrix.from_Matrix(a)) == last
    assert hermith.det(a, ring="GF(3)[x]") == f"{t}^2+{t}"


def test_variables_and_domains_without_a_ring_are_refused():
    with pytest.raises(ValueError, match="the variables lambda and t"):
        hermith.det(sympy.Matrix([[LAMBDA * sympy.Symbol("t")]]))
    with pytest.raises(ValueError, match="two variables, lambda and x"):
        hermith.det([[LAMBDA, 0], [0, "x"]])
    over_integers = DomainMatrix.from_Matrix(sympy.Matrix([[2 * LAMBDA]]))
    with pytest.raises(ValueError, match=r"no ring for SymPy's ZZ\[lambda\]"):
        hermith.smith(over_integers)
    assert hermith.smith(over_integers, ring="Q[x]").invariants == ["lambda"]


def test_the_options_of_input(tmp_path):
    assert hermith.cokernel([[2, 0, 0]], transpose=True).free_rank == 2
    form = hermith.hermite([[2, 4, 6]], transpose=True, transform=True)
    assert form.H == [[2], [0], [0]] and hermith.verify([[2, 4, 6]], form)
    (tmp_path / "a").write_text("1 2\n3 4\n")
    assert hermith.rank(tmp_path / "a", format="rows") == 2
    assert hermith.rank(tmp_path / "a", format="header") == 1
    with pytest.raises(ValueError, match="`transpose=True` is for matrices"):
        hermith.homology([[1, 2]], transpose=True)


def test_the_options_of_output(tmp_path, capsys):
    form = hermith.smith(A, transform=True, json=True, output=tmp_path / "saved")
    assert form.invariants == [2, 6, 12] and hermith.verify(A, (tmp_path / "saved").read_text())
    text = io.StringIO()
    assert hermith.det([[0]], to="json", output=text) == 0
    assert json.loads(text.getvalue())["rank"] == 0
    hermith.hermite(A, to="pari", only="H")
    assert capsys.readouterr().out == "H = [2, 4, 4; 0, 6, 0; 0, 0, 12];\n"
    with pytest.raises(ValueError, match='only="U"'):
        hermith.hermite(A, transform=True, to="sms")
    with pytest.raises(ValueError, match="the folder does not exist"):
        hermith.hermite(A, output=tmp_path / "no" / "folder")


def test_small_calls_from_countless_short_lived_threads():
    program = """
import hermith, threading
answers = []
def call():
    answers.append((hermith.det([[1, 2], [3, 4]]), hermith.rank([[1] * 9] * 9, ring="GF(7)")))
for _ in range(1100):
    thread = threading.Thread(target=call)
    thread.start()
    thread.join()
assert answers == [(-2, 1)] * 1100
"""
    subprocess.run([sys.executable, "-c", program], check=True)


def test_products_with_stacks_are_exact():
    assert (hermith.hermite([[2**62]]).H @ np.array([[[4]], [[1]]])).tolist() == [[[2**64]], [[2**62]]]
    b = [[3, 1], [0, 1]]
    u = hermith.hermite(b, ring="GF(5)", transform=True).U
    assert (u @ np.array([b])).tolist() == (np.array([b]) @ u).tolist() == [[[1, 0], [0, 1]]]


@pytest.mark.parametrize("ring", ["Z", "GF(5)", "Q"])
def test_a_sympy_matrix_on_the_left_keeps_the_ring(ring):
    a = sympy.Matrix([[2, 1], [4, 3]])
    form = hermith.hermite(a, ring=ring, convention="column", transform=True)
    assert a @ form.U == form.H
    assert isinstance(a @ form.U, sympy.Matrix)


def test_other_products_on_the_left_are_those_of_their_library():
    m = hermith.read([[1, 2], [3, 4]])
    y, z = sympy.symbols("y z")
    assert (
        sympy.Matrix([[y, z]]) @ m == sympy.Matrix([[y, z]]) * m == sympy.Matrix([[y + 3 * z, 2 * y + 4 * z]])
    )
    assert sympy.eye(2) + m == sympy.Matrix([[2, 2], [3, 5]])
    assert (scipy.sparse.csr_array([[1, 1]]) @ m).tolist() == [[4, 6]]


@pytest.mark.parametrize(
    ("a", "ring"),
    [
        (sympy.Matrix([["t", 1], [2, "t"]]).to_DM(), "Q[x]"),
        (np.array([[2.0, 1], [4, 3]]), "GF(5)"),
        (np.array([["x", "1"], ["2", "x"]]), "Q[x]"),
        (np.array([[1 + 1j, 2], [3j, 5]]), "Z[i]"),
        (flint.nmod_mat([[2, 1], [4, 3]], 5), "Z/5"),
    ],
)
def test_the_equation_holds_for_whatever_was_taken_over_a_ring(a, ring):
    form = hermith.smith(a, ring=ring, transform=True)
    assert np.array(form.U @ a @ form.V).tolist() == form.S


def test_a_product_refuses_another_modulus():
    u = hermith.hermite([[2]], ring="GF(5)", transform=True).U
    with pytest.raises(ValueError, match="different rings"):
        u @ flint.nmod_mat([[2]], 7)


def test_a_stack_warns_of_a_lost_modulus():
    with pytest.warns(UserWarning, match="over GF.5., but was taken over Z"):
        hermith.smith_many([hermith.hermite([[2]], ring="GF(5)").H])


def test_a_saved_result_is_verified_from_its_file(tmp_path):
    path = tmp_path / "form.json"
    hermith.smith(A, transform=True, json=True, output=path)
    assert hermith.verify(A, path)
    assert hermith.verify(A, str(path))
    assert not hermith.verify([[2 * x for x in row] for row in A], path)


def test_elements_compute_with_the_numbers_of_python_flint():
    p = hermith.det([["x+1"]], ring="Q[x]")
    assert (+p, p * flint.fmpz(2), p + flint.fmpq(1, 2)) == ("x+1", "2*x+2", "x+3/2")


@pytest.mark.parametrize("ring", ["Z", "Z/24", "Q[x]", "O(x^2+5)"])
@pytest.mark.parametrize("place", [(0, 0), (0, 2)])
def test_a_wrong_diagonal_matrix_is_not_verified(ring, place):
    form = hermith.smith(A[:2], ring=ring, transform=True)
    assert hermith.verify(A[:2], form)
    form.S[place[0]][place[1]] = 5
    assert not hermith.verify(A[:2], form)


@pytest.mark.parametrize("shape", [(0, 0), (0, 2), (2, 0)])
def test_an_empty_diagonal_matrix_is_verified(shape):
    a = np.zeros(shape, dtype=int)
    assert hermith.verify(a, hermith.smith(a, transform=True))


def test_messages_name_options_as_keywords_and_files_as_they_are(tmp_path):
    path = tmp_path / "run--seed.txt"
    path.write_text("x 1")
    with pytest.raises(ValueError, match=r'run--seed\.txt: .*`ring="Q\[x\]"`'):
        hermith.rank(path)
    with pytest.raises(ValueError, match='with `only=`, as in `only="U"`'):
        hermith.hermite(A, transform=True, to="sms")
    with pytest.raises(ValueError, match=r"^`prime_powers=True` is for"):
        hermith.cokernel(A, prime_powers=True, ring="Q")


def test_a_result_goes_back_in_with_its_meaning(tmp_path):
    h = hermith.hermite(A).H
    assert hermith.det(h) == 144 and hermith.rank(h, ring="GF(3)") == 1
    h[0][0] = Fraction(1, 2)
    assert hermith.det(h, ring="Q") == 36
    (tmp_path / "a").write_text('{"ring": "GF(7)", "matrix": [[1, 2], [4, 1]]}')
    assert hermith.rank(hermith.read(tmp_path / "a")) == 1
    with pytest.warns(UserWarning, match="was taken over Z"):
        hermith.rank(hermith.hermite(A, ring="GF(7)").H)


def test_a_stack_is_left_as_it_was():
    stack = np.array([A] * 200)
    assert (hermith.hermite_many(stack) == hermith.hermite(A).H).all()
    assert (stack == A).all()


def test_small_arrays_are_taken_as_what_they_hold():
    assert hermith.det(np.array([[2**64 - 1]], dtype=np.uint64)) == 2**64 - 1
    assert hermith.det(np.array([[2.0, 0], [0, 3]])) == 6
    assert hermith.det(np.array([[1, 2], [3, 4]], dtype=">i2").T[::-1]) == 2
    for refused in (np.array(3), np.ones(3, int), np.ones((2, 2, 2), int), np.zeros(2, "i8,i8")):
        with pytest.raises(ValueError):
            hermith.rank(refused)
    with pytest.raises(ValueError, match="masked"):
        hermith.rank(np.ma.array([[1, 2]], mask=[[0, 1]]))
    with pytest.raises(ValueError, match="convention: "):
        hermith.hermite(A, convention="diagonal")


def test_a_product_with_anything_like_an_array_is_exact():
    class Table:
        def __array__(self, dtype=None, copy=None):
            return np.array([[2**62 + 1]])

    assert (hermith.hermite([[4]]).H @ Table()).tolist() == [[2**64 + 4]]
    assert (Table() @ hermith.hermite([[4]], ring="Z/8").H).tolist() == [[4]]


def test_elements_compute_with_numpy_on_the_left():
    p = hermith.det([["x+1"]], ring="GF(3)[x]")
    assert (np.int64(2) * p, np.int64(2) + p, np.int64(1) - p) == ("2*x+2", "x", "2*x")
    assert (np.array([1, 3]) * p).tolist() == ["x+1", 0]
    assert (np.array([p, 1], dtype=object) == p).tolist() == [True, False]
    with pytest.raises(ValueError, match="the power 1000000000000 of this element"):
        p**10**12


def test_a_basis_keeps_its_ring_and_ideals_as_a_lattice():
    ring = "O(x^2+5)"
    ideal = hermith.image([[2, "1+x"]], ring=ring)
    assert hermith.lattice_equal(ideal, [[2], ["1+x"]]) and hermith.lattice_equal([[2], ["1+x"]], ideal)
    assert not hermith.lattice_contains(ideal, [1])
    assert hermith.lattice_equal(ideal.basis, [[2], ["1+x"]], ring=ring, source_ideals=ideal.ideals)
    with pytest.warns(UserWarning, match="a was taken without the ideals"):
        assert hermith.lattice_contains(ideal.basis, [1], ring=ring)
    assert hermith.lattice_contains(hermith.image([[2], [2]], ring="GF(3)"), [1, 1])
    assert hermith.saturation(hermith.image([[2], [4]])).basis == [[1, 2]]
    with pytest.raises(ValueError, match="not transposed"):
        hermith.saturation(ideal, transpose=True)


def test_what_is_no_entry_is_refused_with_its_cause():
    with pytest.raises(ValueError, match="as it may have been rounded"):
        hermith.det(np.array([[2.0**60]]))
    for unit in ("s", "ns"):
        with pytest.raises(ValueError, match="found a time"):
            hermith.det(np.array([[1]], dtype=f"m8[{unit}]"))
    h = hermith.hermite(sympy.Matrix([[LAMBDA]])).H
    with pytest.raises(ValueError, match="the variable lambda; give a ring"):
        hermith.det(h)
    with pytest.raises(ValueError, match="the variable lambda; a stack is over Z"):
        hermith.hermite_many([h])
