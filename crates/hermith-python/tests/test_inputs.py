"""The matrices of other libraries, and bad input."""

from fractions import Fraction

import flint
import hermith
import networkx as nx
import numpy as np
import pytest
import scipy.sparse
import sympy
from sympy.polys.matrices import DomainMatrix

A = [[2, 4, 4], [-6, 6, 12], [10, -4, -16]]


@pytest.mark.parametrize(
    "make",
    [
        lambda a: tuple(map(tuple, a)),
        lambda a: (iter(row) for row in a),
        np.array,
        np.asfortranarray,
        lambda a: np.array(a, dtype=np.int8),
        lambda a: np.array(a, dtype=">i4"),
        lambda a: np.array(a, dtype=object),
        lambda a: np.array(a, dtype=float),
        lambda a: np.array(a, dtype=np.float32),
        lambda a: [np.array(row) for row in a],
        scipy.sparse.csr_matrix,
        scipy.sparse.csc_array,
        lambda a: scipy.sparse.lil_matrix(a, dtype=float),
        sympy.Matrix,
        sympy.ImmutableSparseMatrix,
        lambda a: DomainMatrix.from_Matrix(sympy.Matrix(a)),
        flint.fmpz_mat,
        lambda a: flint.fmpz_mat(a).tolist(),
    ],
)
def test_every_kind_of_matrix(make):
    assert hermith.read(make(A)) == A
    assert hermith.smith(make(A)).invariants == [2, 6, 12]


def test_nothing_is_rounded_or_wrapped():
    assert hermith.read(np.array([[2**64 - 1]], dtype=np.uint64)) == [[2**64 - 1]]
    assert hermith.det(np.array([[-(2**63), 0], [0, 2**63 - 1]])) == -(2**63) * (2**63 - 1)
    for make in (sympy.Matrix, flint.fmpz_mat):
        assert hermith.read(make([[3**20000]])) == [[3**20000]]
    repeated = scipy.sparse.coo_matrix((np.array([100, 100], dtype=np.int8), ([0, 0], [0, 0])))
    assert hermith.det(repeated) == 200
    assert hermith.det(scipy.sparse.coo_matrix(([True, True], ([0, 0], [0, 0])))) == 1


@pytest.mark.parametrize(
    "make", [np.zeros, scipy.sparse.coo_matrix, lambda s: sympy.zeros(*s), lambda s: flint.fmpz_mat(*s)]
)
@pytest.mark.parametrize("shape", [(0, 3), (3, 0), (0, 0)])
def test_empty_matrices_keep_their_shape(make, shape):
    assert hermith.hermite(make(shape)).H.shape == shape


def test_other_rings():
    x = sympy.Symbol("x")
    assert hermith.det(sympy.Matrix([[x / 2, 1], [0, (x + 1) ** 2]]), ring="Q[x]") == "1/2*x^3+x^2+1/2*x"
    assert hermith.det(
        [[sympy.Poly(x**2 + 1), 0], [0, flint.fmpq_poly([1, 2], 3)]], ring="Q[x]"
    ).coefficients[0] == Fraction(1, 3)
    assert hermith.det(sympy.Matrix([[1 + sympy.I]]), ring="Z[i]") == "1+i"
    assert hermith.det(flint.fmpq_mat([[flint.fmpq(1, 2)]])) == Fraction(1, 2)
    assert [hermith.smith(flint.nmod_mat(A, n)).ring for n in (7, 12)] == ["GF(7)", "Z/12"]
    assert hermith.det(flint.fmpz_mod_mat(A, flint.fmpz_mod_ctx(2**89 - 1))) == 2**89 - 1 - 144


def test_a_vast_sparse_matrix_stays_sparse():
    a = scipy.sparse.coo_matrix(([6], ([5], [7])), shape=(10**9, 10**9))
    assert hermith.cokernel(a).torsion == [6]
    assert hermith.hermite(a, sparse=True).H.data == [6]
    with pytest.raises(ValueError, match="sparse=True"):
        hermith.hermite(a)


def test_an_array_without_entries_may_have_any_number_of_rows():
    with pytest.raises(ValueError, match="not enough memory"):
        hermith.hermite(np.zeros((10**12, 0), dtype=int), transform=True)


def test_graphs_of_networkx():
    grid = nx.grid_2d_graph(3, 3)
    assert [hermith.sandpile(given).torsion for given in (grid, grid.edges, grid.edges())] == [[8, 24]] * 3
    doubled = nx.MultiGraph([(5, 6), (5, 6), (6, 7), (5, 7)])
    assert hermith.sandpile(doubled).torsion == hermith.sandpile(doubled.edges).torsion == [5]
    circle = nx.cycle_graph(3)
    circle.add_node("alone")
    assert [group.free_rank for group in hermith.homology(circle).groups] == [2, 1]
    for given, cause in [
        (nx.DiGraph(grid), "directed"),
        (nx.Graph([(0, 1, {"weight": 2})]), "weights"),
        (grid.nodes, "expected a graph"),
        (doubled.edges(keys=True, data=True), "expected a graph"),
    ]:
        with pytest.raises(ValueError, match=cause):
            hermith.homology(given)


def test_files_and_their_notes(tmp_path):
    (tmp_path / "a").write_text("a,b\n2,0\n0,3\n")
    (tmp_path / "circle").write_text("1 2\n2 3\n1 3\n")
    with pytest.warns(UserWarning, match="line 1"):
        assert hermith.det(tmp_path / "a") == 6
    assert hermith.homology(str(tmp_path / "circle")).groups[1].free_rank == 1


@pytest.mark.parametrize(
    ("a", "keywords", "message"),
    [
        ([[1, 2], [3]], {}, "a: row 1 has 1 entries, but row 0 has 2"),
        ([1, 2], {}, "a: row 0 should be a list"),
        (None, {}, "a: expected a matrix or a path, found NoneType"),
        ([[1, None]], {}, "a: entry [0][1]: expected a number or a string"),
        ([[1], [0.5]], {}, "a: entry [1][0]: the float 0.5 is not an exact integer"),
        (np.array([[2.0**60]]), {}, "is not an exact integer"),
        (np.array([[2.0**25]], dtype=np.float32), {}, "is not an exact integer"),
        (np.array([[np.nan]]), {}, "the float nan"),
        (np.ma.array([[1]], mask=True), {}, "masked"),
        (np.zeros((1, 1, 1)), {}, "expected 2 dimensions, found 3"),
        (scipy.sparse.csr_matrix([[0, 0.5]]), {}, "entry [0][1]"),
        (sympy.Matrix([[sympy.Symbol("x") * 0.1]]), {"ring": "Q[x]"}, "has floats"),
        ([[1, Fraction(1, 2)]], {}, "a: entry [0][1]: the fraction is not an element"),
        ([["x"]], {}, "a: entry [0][0]: "),
        ([["x"]], {}, 'such as `ring="Q[x]"`'),
        ([[np.poly1d([1, 2])]], {}, "found poly1d"),
        ([[1, 2], {9, 2}], {}, "a: row 1 is a set"),
        ("no such file", {}, "no such file: "),
        (A, {"ring": "R"}, "ring: unknown ring `R`"),
        (A, {"ring": "GF(6)"}, "there is no ring GF(6)"),
        (A, {"algorithm": "fast"}, "algorithm: unknown algorithm `fast`"),
        (A, {"algorithm": "hermipol"}, "hermipol"),
        (A, {"epsilon": 2}, "epsilon: expected a number from 0 to below 1"),
        (A, {"seed": -1}, "seed: expected a whole number"),
        (A, {"threads": 0}, "threads: "),
        (A, {"executor": 4}, "executor: expected"),
        (A, {"source_ideals": [["x"]]}, "source_ideals[0]: "),
    ],
)
def test_bad_input_names_its_place_and_cause(a, keywords, message):
    with pytest.raises(ValueError) as refusal:
        hermith.smith(a, **keywords)
    assert message in str(refusal.value)


def test_other_refusals():
    with pytest.raises(ValueError, match=r"facets\[1\]: expected a list of vertices"):
        hermith.homology([[1, 2], 3])
    with pytest.raises(ValueError, match="square"):
        hermith.det([[1, 2]])
    with pytest.raises(TypeError, match="transfrom"):
        hermith.smith(A, transfrom=True)


def test_loops_and_parallel_edges_are_cycles():
    assert hermith.homology(nx.MultiGraph([(0, 1)] * 3)).groups[1].free_rank == 2
    assert hermith.homology(nx.Graph([(0, 0), (0, 1)])).groups[1].free_rank == 1


def test_a_graph_is_no_matrix():
    with pytest.raises(ValueError, match="a graph is for `sandpile`"):
        hermith.cokernel(nx.grid_2d_graph(3, 3))


def test_matrix_expressions_and_memory_views():
    assert hermith.det(2 * sympy.Identity(2)) == 4
    assert hermith.det(memoryview(np.array([[1, 2], [3, 4]]))) == -2
    with pytest.raises(ValueError, match=r"variable|symbol"):
        hermith.det(sympy.MatrixSymbol("M", 2, 2))


def test_a_variable_is_not_the_constant_of_its_name():
    with pytest.raises(ValueError, match="a variable and a constant named I"):
        hermith.det(sympy.Matrix([[sympy.Symbol("I"), sympy.I], [1, 1]]))


def test_epsilon_is_any_number():
    assert hermith.rank(A, epsilon=Fraction(1, 1000)) == 3
