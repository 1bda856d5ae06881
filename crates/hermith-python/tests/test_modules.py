"""Shifted bases over K[x]."""

import dataclasses

import hermith
import numpy as np
import pytest

A = [["x^2+1", "x", 1, 0], ["x", "x+1", 0, "x^3"]]


def test_the_equation_of_the_catalan_series_is_guessed():
    series = "1+x+2*x^2+5*x^3+14*x^4+42*x^5+132*x^6+429*x^7"
    found = hermith.approximant([[1, series, f"({series})^2"]], 8, ring="Q[x]")
    assert [1, -1, "x"] in found.basis
    assert (found.job, found.order, found.shift) == ("approximant", 8, None)


@pytest.mark.parametrize("ring", ["GF(2)[x]", "GF(2^64-59)[x]", "Q[x]"])
def test_each_result_is_verified(ring):
    shift = [-3, 0, 2**62, 1]
    results = [
        hermith.popov(A, shift=shift, transform=True, ring=ring),
        hermith.popov(A, shift=shift, weak=True, algorithm="approximant", ring=ring),
        hermith.kernel(A, ring=ring),
        hermith.kernel(A, shift=shift, ring=ring),
        hermith.image(A, shift=[0, 4], ring=ring),
        hermith.approximant(A, 5, shift=shift, ring=ring),
    ]
    assert all(hermith.verify(A, result) for result in results)
    assert not hermith.verify(A, dataclasses.replace(results[-1], order=4))


def test_a_shift_is_any_sequence_of_integers():
    shifts = [[0, 0, 5, -1], (0, 0, 5, -1), np.array([0, 0, 5, -1]), "0,0,5,-1"]
    results = [hermith.kernel(A, shift=shift, ring="GF(5)[x]") for shift in shifts]
    assert all(result == results[0] and result.shift == shifts[0] for result in results)
    assert results[0] != hermith.kernel(A, ring="GF(5)[x]")


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"shift": [0, 1], "ring": "Q[x]"}, "has length 2, but it needs length 3"),
        ({"shift": [0, 0.5, 1], "ring": "Q[x]"}, "shift: expected a list of integers"),
        ({"shift": 0, "ring": "Q[x]"}, "shift: expected a list of integers"),
        ({"shift": [0, 0, 0]}, "`shift=` is for polynomials"),
    ],
)
def test_a_bad_shift_is_refused(keywords, message):
    with pytest.raises(ValueError, match=message):
        hermith.kernel([[1, 2, 3]], **keywords)
