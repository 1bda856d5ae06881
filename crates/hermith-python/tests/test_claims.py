"""Bounds, seeds and the budget of memory."""

import json
import warnings

import hermith
import pytest
import scipy.sparse

SINGULAR = [[1, 2, 3], [2, 4, 6], [1, 1, 1]]


@pytest.mark.parametrize(
    ("function", "algorithm", "right"),
    [(hermith.rank, "wiedemann", 2), (hermith.divisors, "valence", [1, 1])],
)
def test_a_plain_value_discloses_its_bound(function, algorithm, right):
    with pytest.warns(hermith.MonteCarloWarning, match="the seed 7 repeats it") as caught:
        assert function(SINGULAR, algorithm=algorithm, seed=7) == right
    assert 0 < caught[0].message.error_bound <= 2**-40
    assert (caught[0].message.seed, caught[0].filename) == (7, __file__)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert function(SINGULAR) == right


def test_a_result_has_the_seed_that_repeats_it():
    first, second = (hermith.smith(SINGULAR, algorithm="giesbrecht") for _ in range(2))
    assert first.seed != second.seed
    assert hermith.smith(SINGULAR, algorithm="giesbrecht", seed=first.seed).seed == first.seed
    assert json.loads(first.to_json())["seed"] == first.seed
    assert f"seed {first.seed}" in repr(first)
    assert hermith.smith(SINGULAR).seed is None


def test_the_rank_over_a_residue_ring_counts_the_invariants():
    assert hermith.hermite([[2, 0], [0, 3]], ring="Z/6").rank == 1


DENSE_DET = pytest.param(lambda a, memory: hermith.det(a, algorithm="lifting", memory=memory), id="det")


@pytest.mark.parametrize("function", [hermith.hermite, DENSE_DET, hermith.kernel, hermith.read])
def test_a_job_that_does_not_fit_raises_memory_error(function):
    a = scipy.sparse.coo_matrix(([2], ([0], [0])), shape=(16000, 16000))
    with pytest.raises(MemoryError, match="needs about"):
        function(a, memory="1GB")
    assert hermith.smith(a, ring="O(x^2+5)", memory=10**8).invariants == [(2,)]
