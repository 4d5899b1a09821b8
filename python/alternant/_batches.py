"""The part of Code that handles many words at once."""
from __future__ import annotations

import sys
from array import array
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _units
from ._arguments import natural
from ._words import Words

if TYPE_CHECKING:
    from ._units import Array, Bytes, Integers, Memory


@dataclass
class _Rows:
    """Words or messages, one after another, and how to give others back in the same shape."""

    units: Memory
    count: int
    row_bytes: int
    shape: Literal["array", "flat", "list"]
    row_kind: _units.Kind = "bytes"
    has_bits: bool = False

    def blank(self, row_bytes: int) -> _Rows:
        size = self.count * row_bytes
        units = sys.modules["numpy"].empty(size, "B") if self.shape == "array" else bytearray(size)
        return _Rows(units, self.count, row_bytes, self.shape, self.row_kind, self.has_bits)


class Batches(Words):
    def _read_rows(self, rows: Any, whole_bytes: int, what: str) -> _Rows:
        width = self.symbol_bytes
        if _units.is_array(rows):
            units = _units.from_array(rows, width, what, dimensions=2)
            return _Rows(units, len(rows), rows.shape[1] * width, "array", "array")
        view = _units.view_of(rows)
        if view is not None:
            if not (_units.holds_bytes(view) or (width, view.format) == (2, "H")) or view.ndim not in (1, 2):
                raise ValueError(f"{what} must be a 2-D array, a list of rows, or plain bytes or symbols")
            row_bytes = whole_bytes if view.ndim == 1 or not view.nbytes else view.nbytes // len(view)
            if view.nbytes % row_bytes:
                raise ValueError(f"{view.nbytes} bytes are not a whole number of rows of {row_bytes}; pad the last one")
            return _Rows(view if view.c_contiguous else view.tobytes(), view.nbytes // row_bytes, row_bytes, "flat")
        read = [_units.read(row, width, f"each row of {what}") for row in _units.listed(rows, what)]
        parts = [_units.bytes_of(units) for units, _ in read]
        if len(set(map(len, parts))) > 1:
            raise ValueError(f"the rows of {what} differ in length")
        return _Rows(b"".join(parts), len(parts), len(parts[0]) if parts else whole_bytes, "list",
                     read[0][1] if read else "bytes")

    def _take_rows(self, rows: Any, are_words: bool, what: str) -> _Rows:
        whole_bytes = self.word_bytes if are_words else self.message_bytes
        taken = self._read_rows(rows, whole_bytes, what)
        sample = rows[0] if isinstance(rows, (list, tuple)) and rows else rows
        if taken.row_kind != "bytes" and self._are_bits(sample, taken.units, taken.row_bytes, are_words):
            return replace(taken, units=self._codec.pack(taken.units, are_words), row_bytes=whole_bytes, has_bits=True)
        return taken

    def _give_rows(self, rows: _Rows, are_words: bool) -> Any:
        units, size, width = rows.units, rows.row_bytes, self.symbol_bytes
        if rows.has_bits:
            units, size = bytearray(self._codec.unpack(units, are_words)), self.n if are_words else self.k
        if rows.shape == "array":
            return sys.modules["numpy"].frombuffer(units, _units.TYPECODES[width]).reshape(rows.count, size // width)
        data = _units.bytes_of(units)
        if rows.shape == "flat":
            return data
        return [_units.write(data[at:at + size], rows.row_kind, width) for at in range(0, len(data), size)]

    def _is_ready(self, words: Any) -> bool:
        """Whether this is an array of whole words, just as the library takes them."""
        return (_units.is_array(words) and words.dtype == _units.TYPECODES[self.symbol_bytes] and words.flags.c_contiguous
                and words.shape[1:] == (self.word_bytes // self.symbol_bytes,))

    def _take_marks(self, erased: Any, words: _Rows) -> Memory:
        if _units.is_array(erased) and (erased.dtype == bool or self.q > 2 or words.has_bits):
            erased = (erased != 0).view("u1") * 255
        marks = self._read_rows(erased, self.word_bytes, "erased")
        if (marks.count, marks.row_bytes) != (words.count, self.n if words.has_bits else words.row_bytes):
            raise ValueError("erased must have the shape of the words")
        if not words.has_bits:
            return marks.units
        return self._codec.pack(_units.bytes_of(marks.units).translate(b"\0" + b"\1" * 255), True)

    @overload
    def encode_many(self, messages: Array) -> Array: ...
    @overload
    def encode_many(self, messages: Bytes) -> bytes: ...
    @overload
    def encode_many(self, messages: Sequence[Bytes]) -> list[bytes]: ...
    @overload
    def encode_many(self, messages: list[list[int]]) -> list[list[int]]: ...

    def encode_many(self, messages: Any) -> Any:
        """Encodes the rows of a 2-D array or of a list, or whole messages that follow each other in bytes.

        >>> from alternant import Code
        >>> Code("rs:m=3,n=7,k=3").encode_many([[1, 2, 3], [0, 0, 1]])
        [[1, 2, 3, 0, 0, 1, 3], [0, 0, 1, 3, 1, 2, 3]]
        """
        rows = self._take_rows(messages, False, "the messages")
        words = rows.blank(rows.row_bytes + self.parity_bytes)
        self._codec.encode_many(rows.units, rows.row_bytes, words.units)
        return self._give_rows(words, True)

    @overload
    def decode_many(self, words: Array, erased: Array | None = None) -> tuple[Array, Array]: ...
    @overload
    def decode_many(self, words: Bytes, erased: Bytes | None = None) -> tuple[bytes, list[int]]: ...
    @overload
    def decode_many(self, words: Sequence[Bytes], erased: Sequence[Bytes] | None = None) -> tuple[list[bytes], list[int]]: ...

    @overload
    def decode_many(self, words: list[list[int]],
                    erased: Sequence[Integers] | None = None) -> tuple[list[list[int]], list[int]]: ...

    def decode_many(self, words: Any, erased: Any = None) -> tuple[Any, Any]:
        """Returns the messages, and how many symbols were changed in each word.

        That is -1 where a word fails, whose message is then as it was received, and -2 for erased flash. `erased` has
        the shape of the words, and is not zero at their erasures. In packed bytes, it has a bit set for each erased
        bit, or is True for a whole byte.

        >>> from alternant import Code
        >>> Code("rs:m=3,n=7,k=3").decode_many([[1, 2, 7, 0, 0, 1, 3], [1, 1, 1, 0, 0, 0, 0]])
        ([[1, 2, 3], [1, 1, 1]], [1, -1])
        """
        if erased is None and self._is_ready(words):
            # The usual case, without the microseconds that it takes to look at every other.
            numpy, (count, units) = sys.modules["numpy"], words.shape
            found = numpy.empty((count, units - self.parity_bytes // self.symbol_bytes), words.dtype), numpy.empty(count, "i4")
            self._codec.decode_many(words, self.word_bytes, b"", *found)
            return found
        rows = self._take_rows(words, True, "the words")
        messages = rows.blank(max(rows.row_bytes - self.parity_bytes, 0))
        changed = self._decode_rows(rows, erased, messages.units)
        return self._give_rows(messages, False), changed

    @overload
    def correct_many(self, words: Array, erased: Array | None = None) -> Array: ...
    @overload
    def correct_many(self, words: bytearray | memoryview, erased: Bytes | None = None) -> list[int]: ...

    def correct_many(self, words: Any, erased: Any = None) -> Any:
        """Corrects the words where they lie, parity included, and returns what decode_many does second.

        They must be writable, contiguous and in the code's own type: bytes, or uint16 past 256 symbols.

        >>> from alternant import Code
        >>> words = bytearray([1, 2, 7, 0, 0, 1, 3])
        >>> Code("rs:m=3,n=7,k=3").correct_many(words), list(words)
        ([1], [1, 2, 3, 0, 0, 1, 3])
        """
        rows = self._take_rows(words, True, "the words")
        view = _units.view_of(words)
        is_own = not _units.is_array(words) or words.dtype == _units.TYPECODES[self.symbol_bytes]
        if view is None or view.readonly or not view.c_contiguous or not is_own or rows.has_bits:
            raise ValueError(f"only writable, contiguous rows of packed uint{8 * self.symbol_bytes} can be corrected in "
                             "place; decode_many takes any")
        return self._decode_rows(rows, erased, rows.units)

    def locate_many(self, words: Any, erased: Any = None) -> list[dict[int, int] | None]:
        """What decode_many would correct: each word's errors by position, as in Result, or None where it fails.

        >>> from alternant import Code
        >>> Code("rs:m=3,n=7,k=3").locate_many([[1, 2, 7, 0, 0, 1, 3], [1, 1, 1, 0, 0, 0, 0]])
        [{2: 4}, None]
        """
        rows = self._take_rows(words, True, "the words")
        found = self._codec.locate_many(rows.units, rows.row_bytes, b"" if erased is None else self._take_marks(erased, rows))
        if not rows.has_bits:
            return found
        return [errors and {bit - self._padding: error for bit, error in errors.items()} for errors in found]

    def locate_many_from_remainders(self, remainders: Any, *, word_bytes: int | None = None) -> list[dict[int, int] | None]:
        """The same from each word's parity as it was read, XOR the parity of its message as that was read.

        >>> from alternant import Code
        >>> Code("rs:m=3,n=7,k=3").locate_many_from_remainders([[3, 1, 2, 3], [0, 0, 0, 0]])
        [{2: 1}, {}]
        """
        rows = self._read_rows(remainders, self.parity_bytes, "the remainders")
        if rows.row_bytes != self.parity_bytes:
            raise ValueError(f"a remainder has {self.parity_bytes} bytes, not {rows.row_bytes}")
        size = self.word_bytes if word_bytes is None else natural("word_bytes", word_bytes)
        return self._codec.locate_many_from_remainders(rows.units, size)

    def locate_many_from_syndromes(self, syndromes: Sequence[Integers] | Array, *,
                                   word_bytes: int | None = None) -> list[dict[int, int] | None]:
        """The same from a row of syndromes for each word, as locate_from_syndromes takes them.

        >>> from alternant import Code
        >>> Code("bch:n=15,k=7").locate_many_from_syndromes([[1, 1], [2, 8]])
        [{15: 1}, {14: 1}]
        """
        rows = [_units.read_elements(row, "each row of the syndromes") for row in syndromes]
        if len(set(map(len, rows))) > 1:
            raise ValueError("the rows of the syndromes differ in length")
        size = self.word_bytes if word_bytes is None else natural("word_bytes", word_bytes)
        return self._codec.locate_many_from_syndromes([value for row in rows for value in row], len(rows), size)

    def _decode_rows(self, rows: _Rows, erased: Any, results: Memory) -> Any:
        marks = b"" if erased is None else self._take_marks(erased, rows)
        changed = sys.modules["numpy"].empty(rows.count, "i4") if rows.shape == "array" else array("i", [0]) * rows.count
        self._codec.decode_many(rows.units, rows.row_bytes, marks, results, changed)
        return changed if rows.shape == "array" else changed.tolist()
