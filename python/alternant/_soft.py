"""The part of Code that decodes with the receiver's confidence."""
from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from . import _units
from ._results import Form, Result
from ._words import Words

if TYPE_CHECKING:
    from ._units import Array, Integers, Kind, Reals, Symbols


def _read_rows(rows: Any, what: str, read: Callable[[Any, str], tuple[Any, Kind]]) -> tuple[Any, Kind, tuple[int, int]]:
    """What `read` makes of all the items, and the number and the length of the rows."""
    if _units.is_array(rows):
        if rows.ndim != 2:
            raise ValueError(f"{what} must have a row for each position, not the shape {rows.shape}")
        return *read(rows.reshape(-1), what), rows.shape
    lists = [_units.listed(row, f"each row of {what}") for row in _units.listed(rows, what)]
    each = len(lists[0]) if lists else 0
    if any(len(row) != each for row in lists):
        raise ValueError(f"the rows of {what} must all have the same length")
    return *read([item for row in lists for item in row], what), (len(lists), each)


class SoftWords(Words):
    def _has_word_of(self, symbols: int) -> bool:
        message = symbols - (self.n - self.k)
        return 0 < message <= self.k and (self.q > 2 or message == self.k or message % 8 == 0)

    def _bytes_of(self, symbols: int) -> int:
        return (symbols - (self.n - self.k) + 7) // 8 + self.parity_bytes if self.q == 2 else symbols * self.symbol_bytes

    def _form_of(self, symbols: int, kind: Kind) -> Form:
        return kind, self.q == 2 and symbols == self.n

    def _conclude_soft(self, form: Form, found: tuple[tuple[int, bytes, bytes, bool, bool], tuple[float, float]]) -> Result[Any]:
        result = self._conclude(form, found[0])
        result._score = found[1]
        return result

    def decode_soft(self, llrs: Reals) -> Result[Any]:
        """Decodes from a log-likelihood ratio for each bit, which often succeeds past t errors. q must be a power of 2.

        An LLR is positive for 0, at any scale, and a symbol's top bit comes first. The result has a list of symbols,
        or an array if the LLRs were one; a shortened binary word comes packed. Options choose the method.

        >>> from alternant import Code
        >>> Code("bch:n=7,k=4").decode_soft([-0.1, -0.2, 2, 3, 2, 1.5, 2]).word
        [0, 0, 0, 0, 0, 0, 0]
        """
        doubles, kind = _units.read_llrs(llrs)
        bits = (self.q - 1).bit_length()
        if self.q != 1 << bits:
            raise ValueError(f"this code's {self.q} symbols are not made of bits; use decode_with_reliabilities")
        symbols, spare = divmod(len(doubles), bits)
        if spare or not self._has_word_of(symbols):
            step = f"{8 if bits == 1 else bits} for each {'byte' if bits == 1 else 'symbol'}"
            raise ValueError(f"a word of this code has {self.n * bits} LLRs, with none for padding, not {len(doubles)}; "
                             f"a shortened one has {(self.n - self.k) * bits}, and {step} of its message")
        return self._conclude_soft(self._form_of(symbols, kind), self._codec.decode_soft(doubles, self._bytes_of(symbols)))

    def decode_likelihoods(self, likelihoods: Iterable[Reals] | Array,
                           symbols: Iterable[Integers] | Array | None = None) -> Result[Any]:
        """Decodes from a row for each position: the logarithms of its q symbols' likelihoods. It decodes by "trials".

        With `symbols`, which has the same shape, a row holds only those of a few symbols, from 2 up.

        >>> from alternant import Code
        >>> code = Code("rs:m=3,n=7,k=3")
        >>> best_two = [[5, 1], [7, 2], [6, 3], [0, 4], [0, 2], [1, 5], [3, 6]]
        >>> result = code.decode_likelihoods([[0, -1]] * 3 + [[0, -6]] * 4, best_two)
        >>> result.message, result.cost
        ([1, 2, 3], 3.0)
        """
        doubles, kind, shape = _read_rows(likelihoods, "the likelihoods", _units.read_reals)
        count, each = shape
        listed: list[int] = []
        if symbols is not None:
            listed, _, other = _read_rows(symbols, "the symbols", lambda flat, what: (_units.read_elements(flat, what), kind))
            if other != shape or not 2 <= each <= self.q:
                raise ValueError(f"the likelihoods and the symbols must have one shape, with 2 to {self.q} in a row, "
                                 f"not {shape} and {other}")
        elif each != self.q:
            raise ValueError(f"a row has a likelihood for each of {self.q} symbols, not {each}; for the best few, give symbols")
        if not self._has_word_of(count):
            raise ValueError(f"a word of this code has {self.n} rows of likelihoods, or fewer if shortened, not {count}")
        report = self._codec.decode_likelihoods(doubles, each, listed, self._bytes_of(count))
        return self._conclude_soft(self._form_of(count, kind), report)

    def decode_with_reliabilities(self, word: Symbols, reliabilities: Reals) -> Result[Any]:
        """Decodes any code with a reliability for each symbol, from 0 for an erasure upwards.

        >>> from alternant import Code
        >>> Code("rs:m=3,n=7,k=3").decode_with_reliabilities([7, 7, 7, 0, 0, 1, 3], [0.1, 0.1, 0.1, 1, 1, 1, 1]).message
        [1, 2, 3]
        """
        units, form = self._take(word, True)
        doubles = _units.read_reals(reliabilities, "the reliabilities")[0]
        size = _units.size_of(units)
        symbols = size // self.symbol_bytes if self.q > 2 else min(8 * (size - self.parity_bytes), self.k) + self.n - self.k
        if self.parity_bytes < size <= self.word_bytes and len(doubles) != symbols:
            raise ValueError(f"the word has {symbols} symbols, and there are {len(doubles)} reliabilities")
        return self._conclude_soft(form, self._codec.decode_with_reliabilities(units, doubles))
