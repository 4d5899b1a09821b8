"""The shortest linear recurrence of a sequence, and Padé approximants."""
from __future__ import annotations

import numbers
import operator
from collections.abc import Iterable
from dataclasses import dataclass, field as member
from fractions import Fraction
from typing import Any, Literal, Union

from . import _units, _native
from ._arguments import choice, natural
from ._field import GaloisField

Number = Union[int, Fraction]
# None stands for the rationals, and a prime of any size for the integers modulo it.
AnyField = Union[GaloisField, int, None]
Algorithm = Literal["automatic", "bm", "lee", "lee_bm", "euclid", "lee_j", "lee_k", "orthogonal"]
_ALGORITHMS = ("automatic", "bm", "lee", "lee_bm", "euclid", "lee_j", "lee_k", "orthogonal")


def _is_probable_prime(p: int) -> bool:
    """The Miller-Rabin test. Below 2**64 the library makes sure."""
    if p < 4 or p % 2 == 0:
        return p in (2, 3)
    twos = ((p - 1) & (1 - p)).bit_length() - 1
    return all(pow(base, (p - 1) >> twos, p) == 1 or any(pow(base, (p - 1) >> i, p) == p - 1 for i in range(1, twos + 1))
               for base in range(2, min(p - 1, 42)))


def _native_field(field: AnyField) -> _native.Field | int | None:
    if field is None:
        return None
    if isinstance(field, GaloisField):
        return field._native
    if not _is_probable_prime(operator.index(field)):
        raise ValueError(f"{field} is not a prime; for a power of one, pass a GaloisField")
    return operator.index(field)


def _element(term: Any, field: AnyField) -> Number:
    if not isinstance(term, numbers.Rational):
        raise ValueError(f"terms must be exact, as an int or a Fraction is, and {term!r} is not")
    # NumPy's integers would overflow.
    top, bottom = int(term.numerator), int(term.denominator)
    if field is None:
        return top if bottom == 1 else Fraction(top, bottom)
    if isinstance(field, GaloisField):
        if bottom != 1 or not 0 <= top < field.size:
            raise ValueError(f"{term} is no element of {field}")
        return top
    if bottom % field == 0:
        raise ValueError(f"{term} has no value modulo {field}")
    return top * pow(bottom, -1, int(field)) % int(field)


def _elements(terms: Any, field: AnyField) -> list[Number]:
    items = _units.listed(terms.tolist() if _units.is_array(terms) else terms, "the terms")
    # Most inputs are elements already, and a long one would spend its time being checked.
    bound = field.size if isinstance(field, GaloisField) else field
    if set(map(type, items)) == {int} and (bound is None or (min(items) >= 0 and max(items) < bound)):
        return items
    return [_element(term, field) for term in items]


@dataclass(frozen=True)
class Recurrence:
    """sum(minimal[i] * terms[j + i] for i in range(complexity + 1)) is zero for every j."""

    minimal: list[Number]
    """A monic polynomial of least degree, from its lowest coefficient."""
    field: AnyField
    terms: list[Number] = member(repr=False)
    profile: list[int] = member(repr=False)
    """The complexity of each prefix of the terms, from the empty one on."""

    @property
    def complexity(self) -> int:
        return len(self.minimal) - 1

    @property
    def unique(self) -> bool:
        """Whether there were enough terms to leave no other recurrence of this length."""
        return 2 * self.complexity <= len(self.terms)

    @property
    def connection(self) -> list[Number]:
        """The shift register's polynomial 1 + c1*D + c2*D**2 + ..., with complexity + 1 coefficients."""
        return self.minimal[::-1]

    def extend(self, count: int) -> list[Number]:
        """So many further terms."""
        last = self.terms[max(len(self.terms) - self.complexity, 0):]
        return _native.extend(_native_field(self.field), _elements(self.minimal, self.field), _elements(last, self.field),
                              natural("count", count))


def synthesize(terms: Iterable[Number], field: AnyField = None, algorithm: Algorithm = "automatic") -> Recurrence:
    """The shortest linear recurrence of the terms: over the rationals, modulo a prime, or in a GaloisField.

    All the algorithms give the same one whenever it is unique.

    >>> fibonacci = synthesize([1, 1, 2, 3, 5, 8])
    >>> fibonacci.minimal, fibonacci.extend(3)
    ([-1, -1, 1], [13, 21, 34])
    >>> synthesize([1, 0, 0, 1, 0, 1, 1, 1, 0], 2).complexity
    3
    """
    native = _native_field(field)
    elements = _elements(terms, field)
    minimal, profile = _native.synthesize(native, elements, choice("algorithm", algorithm, _ALGORITHMS))
    return Recurrence(minimal, field, elements, profile)


def pade(series: Iterable[Number], m: int, n: int, field: AnyField = None) -> tuple[list[Number], list[Number]] | None:
    """The fraction of degrees up to m over n whose power series starts with the same m + n + 1 terms, if there is one.

    The series, the numerator and the denominator go from the lowest degree.

    >>> pade([1, 1, Fraction(1, 2)], 1, 1)
    ([1, Fraction(1, 2)], [1, Fraction(-1, 2)])
    """
    return _native.pade(_native_field(field), _elements(series, field), natural("m", m), natural("n", n))
