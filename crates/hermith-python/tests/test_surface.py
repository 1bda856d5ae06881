"""The released Python interface: every name, parameter, default and attribute.

This file is only ever added to. If a test fails, so would a user's program: change the package, not the test.
"""

import inspect
import json
import pickle
import typing
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import hermith
import pytest

A = [[2, 4, 4], [-6, 6, 12], [10, -4, -16]]
SINGULAR = [[2, 4, 4], [-6, 6, 12], [0, 0, 0]]
TRIANGLE = [(0, 1), (1, 2), (0, 2)]
NUMBER_RING = "O(x^2+5)"

AUTO = {"algorithm": "auto"}
RISK = {**AUTO, "epsilon": 2.0**-40}
BASIS = {**AUTO, "lll": False}
TRANSFORMS = {"transform": False, "inverse": False, "lll": False}

# Each function: its positional parameters with arguments, its keywords with defaults, and what it returns.
FUNCTIONS = {
    "hermite": ({"a": A}, {**AUTO, **TRANSFORMS, "convention": "row"}, hermith.Hermite),
    "smith": ({"a": A}, {**RISK, **TRANSFORMS}, hermith.Smith),
    "solve": ({"a": A, "b": A}, BASIS, hermith.Solution),
    "kernel": ({"a": A}, BASIS, hermith.Basis),
    "image": ({"a": A}, BASIS, hermith.Basis),
    "cokernel": ({"a": A}, {**RISK, "prime_powers": False}, hermith.Module),
    "det": ({"a": A}, AUTO, int),
    "rank": ({"a": A}, RISK, int),
    "divisors": ({"a": A}, RISK, list),
    "homology": ({"facets": TRIANGLE}, RISK, hermith.Homology),
    "sandpile": ({"edges": TRIANGLE}, RISK, hermith.Module),
    "frobenius": ({"a": A}, AUTO, hermith.Frobenius),
    "popov": ({"a": A}, {"weak": False, "transform": False}, hermith.Popov),
    "approximant": ({"a": A, "order": 2}, {**AUTO, "shift": None}, hermith.Basis),
    "saturation": ({"a": A}, {}, hermith.Basis),
    "lattice_sum": ({"a": A, "b": A}, {}, hermith.Basis),
    "lattice_intersection": ({"a": A, "b": A}, {}, hermith.Basis),
    "lattice_contains": ({"a": A, "b": A}, {}, bool),
    "lattice_equal": ({"a": A, "b": A}, {}, bool),
    "verify": ({"a": A, "result": hermith.hermite(A, transform=True)}, {}, bool),
    "read": ({"a": A}, {"format": None}, hermith.Matrix),
}
RINGS = {"frobenius": "Q", "popov": "Q[x]", "approximant": "Q[x]"}
TAKE_IDEALS = sorted(
    FUNCTIONS.keys() - {"homology", "sandpile", "frobenius", "popov", "approximant", "verify"}
)
TYPES = "Basis Element Frobenius Group Hermite Homology Ideal Matrix Module Popov Result Smith Solution"


def test_every_name_is_exported():
    names = {*FUNCTIONS, *TYPES.split(), "Symbolic", "Witness", "__version__"}
    assert names <= set(hermith.__all__) & set(vars(hermith))
    assert isinstance(hermith.__version__, str)
    assert {int, Fraction, hermith.Symbolic} <= set(typing.get_args(hermith.Element))
    assert typing.get_origin(hermith.Ideal) is tuple


@pytest.mark.parametrize("name", FUNCTIONS)
def test_parameters_keep_their_names_places_and_defaults(name):
    positional, defaults, _ = FUNCTIONS[name]
    signature = inspect.signature(getattr(hermith, name))
    assert signature.bind(*positional.values()).arguments == positional
    assert signature.bind(**positional).arguments == positional
    assert {key: signature.parameters[key].default for key in defaults} == defaults


@pytest.mark.filterwarnings("ignore:.*the checkpoint gained nothing")
@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_keyword_is_taken(name, tmp_path):
    positional, defaults, kind = FUNCTIONS[name]
    function = getattr(hermith, name)
    ring = RINGS.get(name, "Z")
    plain = function(**positional, ring=ring, threads=None, executor=None, checkpoint=None)
    assert type(plain) is kind
    with ThreadPoolExecutor(1) as executor:
        common = {
            "ring": ring,
            "seed": 1,
            "threads": 1,
            "executor": executor,
            "checkpoint": tmp_path / "saved",
        }
        assert function(**positional, **defaults, **common) == plain


@pytest.mark.parametrize("name", TAKE_IDEALS)
def test_ideals_are_taken(name):
    positional, _, kind = FUNCTIONS[name]
    units = [[1]] * 3
    assert type(getattr(hermith, name)(**positional, source_ideals=units, target_ideals=units)) is kind


def test_verify_takes_ideals_and_json():
    ideals = {"source_ideals": [[2], [1], [1]], "target_ideals": [[1]] * 3}
    form = hermith.smith(A, transform=True, **ideals)
    assert hermith.verify(A, form.to_json(), **ideals) is True


METHOD = {"ring": str, "algorithm": str, "seconds": float | int, "error_bound": float | int}
SHAPE = {"rows": int, "cols": int, "rank": int}
IDEALS = list[tuple[int]]


def matrices(names):
    return dict.fromkeys(names.split(), hermith.Matrix)


def absent(names):
    return dict.fromkeys(names.split(), type(None))


# Each call, with the attributes of its result and their types.
RESULTS = [
    (lambda: hermith.hermite(A), {**SHAPE, "convention": str, **absent("U U_inverse source_ideals")}),
    (lambda: hermith.hermite(A, inverse=True), matrices("H U U_inverse")),
    (lambda: hermith.hermite(A, ring=NUMBER_RING), {"source_ideals": IDEALS}),
    (lambda: hermith.smith(A), {**SHAPE, "invariants": list[int], "summary": str}),
    (lambda: hermith.smith(A), absent("S U V U_inverse V_inverse source_ideals target_ideals")),
    (lambda: hermith.smith(A, inverse=True), matrices("S U V U_inverse V_inverse")),
    (
        lambda: hermith.smith(A, ring=NUMBER_RING, transform=True),
        {"invariants": IDEALS, "source_ideals": IDEALS, "target_ideals": IDEALS, **matrices("S")},
    ),
    (
        lambda: hermith.solve(A, A),
        {**SHAPE, "solvable": bool, **matrices("X basis"), **absent("ideals witness")},
    ),
    (lambda: hermith.solve(A, [1, 1, 1]), {"witness": hermith.Witness, **absent("X basis")}),
    (lambda: hermith.solve(SINGULAR, SINGULAR, ring=NUMBER_RING), {"ideals": IDEALS}),
    (lambda: hermith.image(A), {**SHAPE, **matrices("basis"), **absent("ideals")}),
    (lambda: hermith.image(A, ring=NUMBER_RING), {"ideals": IDEALS}),
    (
        lambda: hermith.cokernel(A),
        {"free_rank": int, "torsion": list[int], **absent("prime_powers steinitz T")},
    ),
    (lambda: hermith.cokernel(A, prime_powers=True), {"prime_powers": list[int]}),
    (lambda: hermith.cokernel(SINGULAR, ring=NUMBER_RING), {"torsion": IDEALS, "steinitz": tuple[int]}),
    (lambda: hermith.cokernel(A, ring="Z+xQ[x]"), {**matrices("T"), **absent("torsion")}),
    (lambda: hermith.sandpile(TRIANGLE), {"free_rank": int, "torsion": list[int]}),
    (lambda: hermith.homology(TRIANGLE), {"groups": list[hermith.Group]}),
    (lambda: hermith.frobenius(A), {**SHAPE, "invariants": list[hermith.Symbolic], **matrices("F")}),
    (lambda: hermith.popov(A, ring="Q[x]"), {**SHAPE, **matrices("P"), **absent("U")}),
    (lambda: hermith.popov(A, ring="Q[x]", transform=True), matrices("U")),
]


def has_type(value, kind):
    """A list or a tuple must have items, so that their type is seen."""
    container = typing.get_origin(kind)
    if container not in (list, tuple):
        return isinstance(value, kind)
    (item,) = typing.get_args(kind)
    return isinstance(value, container) and len(value) > 0 and all(has_type(x, item) for x in value)


@pytest.mark.parametrize(("call", "attributes"), RESULTS)
def test_results_keep_their_attributes(call, attributes):
    result = call()
    assert isinstance(result, hermith.Result)
    for name, kind in (METHOD | attributes).items():
        assert has_type(getattr(result, name), kind), name
    assert json.loads(result.to_json())["ring"] == result.ring
    assert pickle.loads(pickle.dumps(result)) == result
    assert result._repr_latex_().startswith("$")


def test_values_keep_their_constructors_and_attributes():
    group = hermith.Group(1, [2])
    assert group == hermith.Group(free_rank=group.free_rank, torsion=group.torsion)
    assert (group.free_rank, group.torsion) == (1, [2])

    witness = hermith.solve([[2]], [1]).witness
    assert witness == hermith.Witness(0, [1], 2) == hermith.Witness(column=0, vector=[1], modulus=2)
    assert (witness.column, witness.vector, witness.modulus) == (0, [1], 2)

    assert hermith.Matrix().shape == (0, 0)
    assert hermith.Matrix([], 3).shape == hermith.Matrix(rows=[], cols=3).shape == (0, 3)
    assert hermith.Matrix([[1, 2]]) == [[1, 2]]
    assert "pmatrix" in hermith.Matrix([[1, 2]])._repr_latex_()

    element = hermith.Symbolic("x+2", (2, 1))
    assert element == hermith.Symbolic(text="x+2", coefficients=(2, 1)) == "x+2"
    assert element.coefficients == (2, 1)
    assert hermith.Symbolic("y").coefficients is None
    assert type(hermith.det([["1/2"]], ring="Q")) is Fraction


def test_a_solution_is_true_if_there_is_one():
    assert hermith.solve([[2]], [4])
    assert not hermith.solve([[2]], [1])


def test_refusals_keep_their_types():
    with pytest.raises(ValueError, match="square"):
        hermith.det([[1, 2]])
    with pytest.raises(TypeError, match="no_such_keyword"):
        hermith.det(A, no_such_keyword=1)


@pytest.mark.parametrize(("name", "own"), [("hermite_many", {"convention": "row"}), ("smith_many", {})])
def test_the_forms_of_stacks_keep_their_parameters(name, own):
    defaults = {**AUTO, **TRANSFORMS, **own, "seed": None, "threads": None, "memory": None}
    parameters = inspect.signature(getattr(hermith, name)).parameters
    assert {key: parameters[key].default for key in defaults} == defaults
    assert name in hermith.__all__ and len(getattr(hermith, name)(stack=[A], **defaults)) == 1


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_keywords_of_input_and_output_are_taken(name, tmp_path):
    positional, _, kind = FUNCTIONS[name]
    keywords = {"transpose": False, "format": None, "to": "json", "json": False, "only": "ring"}
    ring = RINGS.get(name, "Z")
    assert type(getattr(hermith, name)(**positional, **keywords, ring=ring, output=tmp_path / "out")) is kind
    assert json.loads((tmp_path / "out").read_text()) == {"ring": ring}


OF_COMPLEXES = dict.fromkeys(["boundaries", "relative", "into", "into_relative", "map"])


@pytest.mark.parametrize(
    ("name", "defaults"),
    [
        ("cokernel", {"generators": False, "elements": None}),
        ("sandpile", {"generators": False, "elements": None}),
        ("homology", {**OF_COMPLEXES, "generators": False}),
        ("cohomology", {**OF_COMPLEXES, **RISK, "generators": False, "products": False}),
    ],
)
def test_the_keywords_of_generators_keep_their_defaults(name, defaults):
    parameters = inspect.signature(getattr(hermith, name)).parameters
    assert {key: parameters[key].default for key in defaults} == defaults
    assert name in hermith.__all__


def test_generators_keep_their_attributes():
    group = hermith.sandpile(TRIANGLE, elements=[1, -1, 0])
    assert (group.vertices, group.orders, group.element_orders) == ([0, 1, 2], [3], [3])
    assert all(type(x) is hermith.Matrix for x in (group.generators, group.coordinates, group.classes))

    ring = hermith.cohomology(facets=TRIANGLE, products=True, into=TRIANGLE)
    assert ring.groups[0].generators == [[(1, (0,)), (1, (1,)), (1, (2,))]]
    assert ring.products[0] == hermith.Product(left=(0, 0), right=(0, 0), result=[1])
    assert (ring.target_groups, ring.maps) == (ring.groups, [[[1]], [[1]]])


def test_a_sparse_matrix_keeps_its_attributes():
    h = hermith.hermite([[0, 2, 0]], sparse=True).H
    assert type(h) is hermith.SparseMatrix
    assert (h.shape, h.nnz, list(h.row), list(h.col), list(h.data)) == ((1, 3), 1, [0], [1], [2])
    assert h.T.todense() == [[0], [2], [0]]
    assert h.tocsr().shape == h.tocoo().shape == (1, 3)
