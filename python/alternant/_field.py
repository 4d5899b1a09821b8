"""Finite fields."""
from __future__ import annotations

import operator

from . import _native
from ._arguments import natural


class GaloisField:
    """GF(p**m), of up to 65,536 elements. An element is the integer whose base-p digits are its coefficients.

    `poly` is written the same way, and is the least primitive polynomial by default.

    >>> field = GaloisField(2, 8, poly=0x11b)
    >>> hex(field.multiply(0x57, 0x83)), field.divide(1, 2)
    ('0xc1', 141)
    """

    def __init__(self, p: int, m: int = 1, poly: int = 0) -> None:
        self._native = _native.Field(natural("p", p), natural("m", m), natural("poly", poly))

    @property
    def p(self) -> int:
        return self._native.p

    @property
    def m(self) -> int:
        return self._native.m

    @property
    def poly(self) -> int:
        """0 for a prime field, which needs none."""
        return self._native.poly

    @property
    def size(self) -> int:
        return int(self.p**self.m)

    @property
    def primitive(self) -> int:
        """The base of log(): the least element whose powers are all the others but 0."""
        return self._native.primitive

    def add(self, a: int, b: int) -> int:
        return self._native.add(natural("a", a), natural("b", b))

    def subtract(self, a: int, b: int) -> int:
        return self._native.subtract(natural("a", a), natural("b", b))

    def multiply(self, a: int, b: int) -> int:
        return self._native.multiply(natural("a", a), natural("b", b))

    def divide(self, a: int, b: int) -> int:
        return self.multiply(a, self.inverse(b))

    def inverse(self, a: int) -> int:
        return self._native.inverse(natural("a", a))

    def power(self, a: int, exponent: int) -> int:
        exponent = operator.index(exponent)
        if exponent < 0:
            return self.power(self.inverse(a), -exponent)
        # Reduced, but not to 0, which zero would tell apart.
        return self._native.power(natural("a", a), exponent and natural("exponent", (exponent - 1) % (self.size - 1) + 1))

    def log(self, a: int) -> int:
        return self._native.log(natural("a", a))

    def order(self, a: int) -> int:
        """The least e > 0 with a**e == 1."""
        return self._native.order(natural("a", a))

    def __reduce__(self) -> tuple[type[GaloisField], tuple[int, int, int]]:
        return GaloisField, (self.p, self.m, self.poly)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GaloisField) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def __repr__(self) -> str:
        return f"GaloisField({self.p})" if self.m == 1 else f"GaloisField({self.p}, {self.m}, poly={self.poly:#x})"
