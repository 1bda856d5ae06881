"""Sparse results, generators, cup products and induced maps."""

import json
import pickle
from fractions import Fraction

import hermith
import networkx
import numpy
import pytest
import scipy.sparse

PLANE = ["abc", "acd", "ade", "aef", "abf", "bce", "cdf", "bde", "cef", "bdf"]


def incidence(graph):
    return networkx.incidence_matrix(graph, oriented=True).astype(numpy.int64)


def test_a_kernel_stays_sparse_and_goes_to_scipy():
    a = incidence(networkx.grid_2d_graph(40, 40))
    found = hermith.kernel(a, sparse=True)
    basis = found.basis
    assert (found.algorithm, basis.shape) == ("elimination", (39 * 39, a.shape[1]))
    assert (a @ basis.tocsr().T).count_nonzero() == 0
    assert (basis @ a.T).nnz == 0
    assert hermith.smith(basis).invariants == [1] * basis.shape[0]
    assert hermith.lattice_equal(found, basis)
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize("ring", ["Z", "Q", "GF(5)", "Z/12", "GF(3)[x]"])
def test_sparse_transforms_multiply_and_verify(ring):
    a = scipy.sparse.diags_array([2, 3, 1], offsets=[0, 1, 5], shape=(60, 70), dtype=numpy.int64)
    form = hermith.smith(a, inverse=True, sparse=True, ring=ring)
    assert form.U @ a @ form.V == form.S
    assert (form.U @ form.U_inverse).data == [1] * 60
    assert json.loads(form.to_json())["U"]["rows"] == 60
    assert hermith.verify(a, form)
    assert hermith.hermite(a, sparse=True, ring=ring).H == hermith.hermite(a.toarray(), ring=ring).H


def test_a_sparse_matrix_converts_and_multiplies():
    a = hermith.read([[0, 2**70], [3, 0], [0, 0]], sparse=True)
    assert (a.shape, a.row, a.col, a.data) == ((3, 2), [0, 1], [1, 0], [2**70, 3])
    assert a.T.todense() == [[0, 3, 0], [2**70, 0, 0]]
    assert a @ [1, 1] == [2**70, 3, 0]
    assert (numpy.array([0, 1, 0]) @ a).tolist() == [3, 0]
    assert hermith.read([[1, 1, 1]]) @ a == [[3, 2**70]]
    assert repr(a).startswith("sparse 3×2, 2 nonzero entries\n  (0, 1)  ")
    for inexact in (a, hermith.read([[Fraction(1, 2)]], ring="Q", sparse=True)):
        with pytest.raises(ValueError, match="SciPy cannot hold"):
            inexact.tocoo()


def test_a_result_that_cannot_be_dense_names_the_keyword():
    a = scipy.sparse.coo_array(([6], ([0], [0])), shape=(20000, 20000))
    with pytest.raises(hermith.TooLargeError, match="sparse=True"):
        hermith.kernel(a, memory="500MB")
    assert hermith.kernel(a, sparse=True).basis.nnz == 19999


def test_the_elements_of_a_cokernel():
    group = hermith.cokernel([[2, 0], [0, 3], [0, 0]], elements=[[0, 1, 0], [1, 1, 5]])
    assert (group.orders, group.element_orders) == ([6, 0], [3, 0])
    assert [x % 6 for x in group.coordinates @ group.generators[0]] == [1, 0]
    assert hermith.cokernel([["x^2"]], ring="Q[x]", elements=["x"]).element_orders == ["x"]
    assert hermith.cokernel([[4]], generators=True).classes is None
    with pytest.raises(ValueError, match="prime_powers"):
        hermith.cokernel([[4]], generators=True, prime_powers=True)


def test_a_sandpile_group_keeps_its_labels():
    group = hermith.sandpile(networkx.cycle_graph("dcba"), elements=[1, 0, -1, 0])
    assert (group.vertices, group.orders, group.element_orders) == (list("abcd"), [4], [2])
    assert sum(group.generators[0]) == 0


def test_cycles_are_in_the_labels_of_the_input():
    found = hermith.homology([("b", "a"), ("b", "c"), ("c", "a")], generators=True)
    assert found.groups[1].generators == [[(1, ("a", "b")), (-1, ("a", "c")), (1, ("b", "c"))]]
    assert json.loads(found.to_json())["groups"][1]["generators"][0][0] == ["1", ["a", "b"]]


def test_the_square_of_the_projective_plane():
    found = hermith.cohomology([list(facet) for facet in PLANE], ring="GF(2)", products=True)
    assert hermith.Product((1, 0), (1, 0), [1]) in found.products
    assert {"left": [1, 1], "right": [1, 1], "result": ["1"]} in json.loads(found.to_json())["products"]
    assert repr(found) == "H^0 = GF(2)\nH^1 = GF(2)\nH^2 = GF(2)"


def test_maps_and_pairs():
    hexagon, triangle = networkx.cycle_graph(6), networkx.cycle_graph("abc")
    for cover in (lambda v: "abc"[v % 3], dict(zip(range(6), "abcabc", strict=True))):
        found = hermith.homology(hexagon, into=triangle, map=cover)
        assert abs(found.maps[1][0][0]) == 2
        assert found.target_groups[1].generators[0][0][1] == ("a", "b")
    assert hermith.homology(hexagon, relative=[[0], [3]]).groups[1].free_rank == 2
    assert hermith.homology(triangle, into=[list("abc")]).maps[1].shape == (0, 1)
    with pytest.raises(ValueError, match=r"image of \['b', 'c'\]"):
        hermith.homology(triangle, into=[list("ab"), list("ac")])


def test_boundary_matrices():
    plane = [[[0]], [[2]]]
    found = hermith.homology(boundaries=plane, into=plane, map=[[[1]], [[3]], [[3]]])
    assert (found.groups[1].generators, found.maps[1]) == ([[(1, 0)]], [[1]])
    assert hermith.homology(boundaries=plane, relative=[(1, 0)]).groups[2].free_rank == 1
    assert hermith.cohomology(boundaries=plane).groups[2].torsion == [2]
    with pytest.raises(ValueError, match="row 1 and column 1"):
        hermith.homology(boundaries=[[[1]], [[2]]])
    with pytest.raises(ValueError, match="either facets"):
        hermith.homology()


def test_a_vertex_on_no_edge_has_its_place_in_a_divisor():
    graph = networkx.cycle_graph(3)
    graph.add_node(7)
    group = hermith.sandpile(graph, elements=[1, -1, 0, 0])
    assert (group.vertices, group.element_orders) == ([0, 1, 2, 7], [3])
