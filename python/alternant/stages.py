"""The decoder's stages one by one, for study and for building other decoders.

They work on whole words. Polynomials are lists of elements of the code's field, from the lowest degree. A code with
distance=true, such as Golay's, is decoded by a table that reaches further than these do.

>>> from alternant import Code
>>> code = Code("rs:m=3,n=7,k=3")
>>> found = syndromes(code, [1, 2, 7, 0, 0, 1, 2])
>>> locator, evaluator = solve_key_equation(code, found)
>>> positions = chien_search(code, locator)
>>> errors = forney(code, locator, evaluator, positions)
>>> positions, errors, verify(code, locator, errors)
([2, 6], [4, 1], True)
"""
from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from . import _native
from ._arguments import choice, natural
from ._units import read_elements
from ._code import Code
from ._options import SOLVERS, Solver
from ._results import Uncorrectable

if TYPE_CHECKING:
    from ._units import Symbols

__all__ = ["chien_search", "forney", "solve_key_equation", "syndromes", "to_element", "to_symbol", "verify"]


def _codec(code: Code) -> _native.Codec:
    if not isinstance(code, Code):
        raise TypeError(f"code must be an alternant.Code, not {type(code).__name__}")
    return code._codec


def to_element(code: Code, symbol: int) -> int:
    """The element that a symbol stands for. They differ only in the dual basis, and in a subfield that is not prime."""
    return _native.to_element(_codec(code), natural("symbol", symbol, 16))


def to_symbol(code: Code, element: int) -> int | None:
    """The other way, or None if the element is outside the symbols' field."""
    return _native.to_symbol(_codec(code), natural("element", element, 16))


def syndromes(code: Code, word: Symbols) -> list[int]:
    """Sums that depend on the errors alone, as Code.syndromes gives them."""
    return code.syndromes(word)


def solve_key_equation(code: Code, syndromes: Iterable[int], erasures: Iterable[int] | None = None,
                       solver: Solver = "bm") -> tuple[list[int], list[int]]:
    """The locator, whose roots are the support at the errors and erasures, and the evaluator. May raise Uncorrectable."""
    solution = _native.solve_key_equation(_codec(code), read_elements(syndromes, "the syndromes"), erasures,
                                          choice("solver", solver, SOLVERS))
    if solution is None:
        raise Uncorrectable("these syndromes need more errors than the code corrects")
    return solution


def chien_search(code: Code, locator: Iterable[int]) -> list[int]:
    """The positions at whose support the locator vanishes."""
    return _native.chien_search(_codec(code), read_elements(locator, "the locator"))


def forney(code: Code, locator: Iterable[int], evaluator: Iterable[int], positions: Iterable[int]) -> list[int]:
    """The error at each position, as an element."""
    return _native.forney(_codec(code), read_elements(locator, "the locator"), read_elements(evaluator, "the evaluator"),
                          positions)


def verify(code: Code, locator: Iterable[int], errors: Iterable[int]) -> bool:
    """Whether there is an error for each root, and each is a symbol. If `forney` gave them, they then leave a codeword.

    It does not check the values themselves, as `Code.check` would.
    """
    return _native.verify(_codec(code), read_elements(locator, "the locator"), read_elements(errors, "the errors"))
