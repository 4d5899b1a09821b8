"""The part of Code that handles single words."""
from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, overload

from . import _units, _native
from ._arguments import natural
from ._results import Form, Result

if TYPE_CHECKING:
    from ._units import Array, Bytes, Integers, Memory, Symbols

_BYTES: Form = ("bytes", False)


class Words:
    n: int
    """Symbols in a word. A binary code's symbols are bits."""
    k: int
    """Symbols in a message."""
    r: int
    """Any e errors and f erasures with 2e + f <= r are corrected."""
    t: int
    """The most errors that are always corrected."""
    q: int
    """Symbols are 0 to q - 1."""
    symbol_bytes: int
    message_bytes: int
    parity_bytes: int
    word_bytes: int

    def _adopt(self, codec: _native.Codec) -> None:
        # Copies, since asking the extension for each would cost as much as decoding.
        vars(self).update(
            n=codec.n, k=codec.k, r=codec.r, t=codec.r // 2, q=codec.q, symbol_bytes=codec.symbol_bytes,
            message_bytes=codec.message_bytes, parity_bytes=codec.parity_bytes,
            word_bytes=codec.message_bytes + codec.parity_bytes)
        self._codec = codec
        self._padding = codec.padding_bits
        self._is_scattered = bool(codec.message_positions)

    def _are_bits(self, values: Any, units: Memory, count: int, is_word: bool) -> bool:
        """Whether a list or an array, with `count` items in a row, has a binary code's bits one by one."""
        bits = self.n if is_word else self.k
        if self.q != 2 or count == bits:
            return self.q == 2
        # Bits that were taken for packed bytes would give a wrong answer in silence.
        if _units.looks_like_bits(values, units):
            raise ValueError(f"these look like bits, of which there must be {bits}, not {count}; if they are packed, "
                             "pass bytes or an array of uint8")
        return False

    def _take(self, values: Any, is_word: bool) -> tuple[Memory, Form]:
        units, kind = _units.read(values, self.symbol_bytes, "a word" if is_word else "a message")
        if kind != "bytes" and self._are_bits(values, units, len(units), is_word):
            return self._codec.pack(units, is_word), (kind, True)
        return units, (kind, False)

    def _give(self, units: bytes, form: Form, is_word: bool) -> Any:
        if form is _BYTES:
            return units
        kind, has_bits = form
        return _units.write(self._codec.unpack(units, is_word) if has_bits else units, kind, self.symbol_bytes)

    def _message_in(self, word: bytes) -> bytes:
        return self._codec.message(word) if self._is_scattered else word[:-self.parity_bytes]

    def _conclude(self, form: Form, report: tuple[int, bytes, bytes, bool, bool]) -> Result[Any]:
        result: Result[Any] = Result()
        result._parts = self, form, report
        return result if report[0] >= 0 else result._fail()

    @overload
    def encode(self, message: Bytes) -> bytes: ...
    @overload
    def encode(self, message: Integers) -> list[int]: ...
    @overload
    def encode(self, message: Array) -> Array: ...

    def encode(self, message: Symbols) -> Any:
        """The message with its parity. A short message gives a shortened word.

        >>> from alternant import Code
        >>> Code("rs:n=20,k=16").encode(b"abc").hex()
        '6162635167e029'
        >>> Code("bch:n=7,k=4").encode([1, 0, 0, 0])
        [1, 0, 0, 0, 1, 0, 1]
        """
        if type(message) is bytes or type(message) is bytearray:
            return self._codec.encode(message)
        units, form = self._take(message, False)
        return self._give(self._codec.encode(units), form, True)

    @overload
    def decode(self, word: Bytes, erasures: Iterable[int] | None = None) -> Result[bytes]: ...
    @overload
    def decode(self, word: Integers, erasures: Iterable[int] | None = None) -> Result[list[int]]: ...
    @overload
    def decode(self, word: Array, erasures: Iterable[int] | None = None) -> Result[Array]: ...

    def decode(self, word: Symbols, erasures: Iterable[int] | None = None) -> Result[Any]:
        """Corrects a copy of the word, or raises Uncorrectable. Erasures are positions that are known to be doubtful.

        An erased position may hold any symbol. A success is always a codeword, but after more damage than the code
        corrects it may be another one.

        >>> from alternant import Code
        >>> code = Code("rs:n=20,k=16")
        >>> code.decode(b"???" + code.encode(b"abc")[3:], erasures=[0, 1, 2]).message
        b'abc'
        """
        if type(word) is bytes or type(word) is bytearray:
            # As _conclude does, less a call that would be felt here.
            report = self._codec.decode(word, erasures)
            result: Result[Any] = Result()
            result._parts = self, _BYTES, report
            return result if report[0] >= 0 else result._fail()
        units, form = self._take(word, True)
        if form[1] and erasures is not None:
            erasures = [position + self._padding for position in _native.positions(erasures, self.n)]
        return self._conclude(form, self._codec.decode(units, erasures))

    def check(self, word: Symbols) -> bool:
        """Whether the word is a codeword as it stands.

        >>> from alternant import Code
        >>> Code("bch:n=7,k=4").check([1, 0, 0, 0, 1, 0, 0])
        False
        """
        return self._codec.check(word if type(word) is bytes else self._take(word, True)[0])

    def syndromes(self, word: Symbols) -> list[int]:
        """The sums that are zero for a codeword. For a cyclic code they are the word's values at its roots.

        >>> from alternant import Code
        >>> Code("bch:n=7,k=4").syndromes([0, 0, 0, 0, 0, 1, 0])
        [2, 4]
        """
        return self._codec.syndromes(self._take(word, True)[0])

    def locate_from_syndromes(self, syndromes: Integers | Array, erasures: Iterable[int] | None = None, *,
                              word_bytes: int | None = None) -> dict[int, int]:
        """The errors of a word, by position, from its syndromes alone. A binary word's positions are as in its bytes.

        For a binary BCH code with fcr=1, the odd syndromes will do: syndromes(word)[::2].

        >>> from alternant import Code
        >>> code = Code("rs:m=3,n=7,k=3")
        >>> code.locate_from_syndromes(code.syndromes([0, 6, 0, 0, 0, 0, 1]))
        {1: 6, 6: 1}
        """
        size = self.word_bytes if word_bytes is None else natural("word_bytes", word_bytes)
        report = self._codec.locate_from_syndromes(_units.read_elements(syndromes, "the syndromes"), size, erasures)
        result = self._conclude(_BYTES, report)
        return dict(zip(result.positions, result.values))

    def pack(self, symbols: Integers | Array) -> bytes:
        """A word's symbols as bytes.

        >>> from alternant import Code
        >>> Code("bch:n=7,k=4").pack([1, 0, 0, 0, 1, 0, 1]).hex()
        '08a0'
        """
        if len(symbols) != self.n:
            raise ValueError(f"a whole word has {self.n} symbols, not {len(symbols)}")
        return _units.bytes_of(self._take(symbols if _units.is_array(symbols) else list(symbols), True)[0])

    def unpack(self, word: Bytes) -> list[int]:
        """The other way.

        >>> from alternant import Code
        >>> Code("bch:n=7,k=4").unpack(b"\\x08\\xa0")
        [1, 0, 0, 0, 1, 0, 1]
        """
        units = _units.bytes_of(self._take(word, True)[0])
        if len(units) != self.word_bytes:
            raise ValueError(f"a whole word has {self.word_bytes} bytes, not {len(units)}")
        symbols: list[int] = self._give(units, ("list", self.q == 2), True)
        return symbols
