"""The stages, and sequences."""
import math
from fractions import Fraction
from typing import get_args

import numpy as np
import pytest

from alternant import Code, GaloisField, Uncorrectable, pade, stages, synthesize
from alternant._sequences import Algorithm


@pytest.mark.parametrize("solver", ["bm", "lee", "euclid"])
@pytest.mark.parametrize("spec", ["ccsds-255-223", "pdf417:n=40,k=32", "bch:n=63,k=45"])
def test_the_stages_make_a_decoder(spec, solver):
    code = Code(spec)
    word = [int(j in (1, 5, 30)) for j in range(code.n)]
    locator, evaluator = stages.solve_key_equation(code, stages.syndromes(code, word), [5], solver)
    positions = stages.chien_search(code, locator)
    errors = stages.forney(code, locator, evaluator, positions)
    assert positions == [1, 5, 30] and stages.verify(code, locator, errors)
    assert [stages.to_symbol(code, error) for error in errors] == [1, 1, 1] and errors[0] == stages.to_element(code, 1)


def test_the_stages_refuse_what_is_outside_the_code():
    code = Code("rs:m=3,n=7,k=3")
    for call in (lambda: stages.solve_key_equation(code, [8, 0, 0, 0]), lambda: stages.solve_key_equation(code, [1]),
                 lambda: stages.solve_key_equation(code, [1] * 4, [7]), lambda: stages.chien_search(code, [9, 1]),
                 lambda: stages.forney(code, [1, 1], [1], [7]), lambda: stages.forney(code, [], [], [0]),
                 lambda: stages.verify(code, [1, 1], [99]), lambda: stages.to_element(code, 8),
                 lambda: stages.to_symbol(code, 8), lambda: code.locate_from_syndromes([8] * 4),
                 lambda: code.locate_from_syndromes([1] * 3)):
        with pytest.raises(ValueError):
            call()
    with pytest.raises(Uncorrectable):
        stages.solve_key_equation(code, [0, 0, 0, 1])


@pytest.mark.parametrize("algorithm", get_args(Algorithm))
@pytest.mark.parametrize("field", [None, 1000003, 2**64 - 59, 2**127 - 1])
def test_a_recurrence_is_found_in_every_field(field, algorithm):
    terms = [Fraction(3, 7), Fraction(-10**30), Fraction(1)]
    while len(terms) < 14:
        terms.append(terms[-1] / 2 - 5 * terms[-3])

    def reduced(values):
        return [value.numerator * pow(value.denominator, -1, field) % field if field else value for value in values]

    found = synthesize(terms[:9], field, algorithm)
    assert found.minimal == reduced([5, 0, Fraction(-1, 2), 1]) == found.connection[::-1]
    assert found.unique and found.profile[-4:] == [3] * 4 and found.extend(5) == reduced(terms[9:])


def test_finite_fields_and_containers(rng):
    field = GaloisField(2, 8)
    powers = bytes(field.power(7, i) ^ field.power(9, i) for i in range(20))
    assert synthesize(powers[:8], field).extend(12) == list(powers[8:])
    assert synthesize(np.array([3**i for i in range(39)])).extend(2) == [3**39, 3**40]
    assert synthesize(np.array([True, False] * 4), 2).minimal == [1, 0, 1]
    assert abs(synthesize([rng.randrange(2) for _ in range(20000)], 2).complexity - 10000) < 20
    assert (synthesize([]).minimal, synthesize([0, 0]).extend(2), synthesize([0, 0, 1]).unique) == ([1], [0, 0], False)


def test_pade():
    exponential = [Fraction(1, math.factorial(i)) for i in range(5)]
    assert pade(exponential, 2, 2) == ([1, Fraction(1, 2), Fraction(1, 12)], [1, Fraction(-1, 2), Fraction(1, 12)])
    assert pade(exponential, 1, 1, 7) == ([1, 4], [1, 3]) and pade([1, 0, 1], 1, 1) is None


@pytest.mark.parametrize("terms, field, cause", [
    ([0.5], None, "exact"), ([1], 561, "not a prime"), ([1], 2**128 + 1, "not a prime"), ([1], -7, "not a prime"),
    ([Fraction(1, 7)], 7, "no value"), ([4], GaloisField(2, 2), "no element")])
def test_wrong_terms_are_refused(terms, field, cause):
    with pytest.raises(ValueError, match=cause):
        synthesize(terms, field)
