"""Stands in for the RSCodec of reedsolo 1.7: change `from reedsolo import` to `from alternant.reedsolo import`.

>>> codec = RSCodec(10)
>>> received = codec.encode(b"hello world")
>>> received[1] = received[4] = ord("X")
>>> message, whole, errata = codec.decode(received)
>>> message, list(errata)
(bytearray(b'hello world'), [4, 1])
"""
from __future__ import annotations

import math
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any, TypeVar, Union

from . import Code, GaloisField, Options, ReedSolomon, Uncorrectable
from ._units import is_array

if TYPE_CHECKING:
    from ._units import Symbols

    # A bytearray, or with symbols of more than 8 bits an array("i"). Callers know which, as a checker cannot.
    Buffer = Union[bytearray, Any]

__all__ = ["RSCodec", "ReedSolomonError"]
_Item = TypeVar("_Item")
_DEFAULT_PRIM = 0x11d


class ReedSolomonError(Exception):
    """A chunk has too much damage."""


def _generates(generator: int, bits: int, poly: int) -> bool:
    try:
        field = GaloisField(2, bits, poly)
    except ValueError:
        return False
    return 0 < generator < field.size and field.order(generator) == field.size - 1


@lru_cache(maxsize=None)
def _default_prim(generator: int, bits: int) -> int:
    """reedsolo takes the first that is also prime as an integer, which is often not the usual one."""
    for poly in range((1 << bits) + 1, 2 << bits, 2):
        if all(poly % factor for factor in range(3, math.isqrt(poly) + 1, 2)) and _generates(generator, bits, poly):
            return poly
    raise ValueError(f"no prime polynomial of degree {bits} has the generator {generator}; give prim")


# Programs make a codec for each message, and a code takes longer to build than to use.
@lru_cache(maxsize=64)
def _code(parameters: ReedSolomon, only_erasures: bool) -> Code:
    return _code(parameters, False).with_options(Options(radius=0)) if only_erasures else Code(parameters)


class RSCodec:
    """Cuts data into chunks of up to `nsize` symbols, of which the last `nsym` are parity.

    Symbols have `c_exp` bits, or as many as `nsize` needs. The roots of the code are powers of `generator` modulo
    `prim`, from the `fcr`-th on. `single_gen` has no effect: every call may have its own nsym.
    """

    def __init__(self, nsym: int = 10, nsize: int = 255, fcr: int = 0, prim: int = _DEFAULT_PRIM, generator: int = 2,
                 c_exp: int = 8, single_gen: bool = True) -> None:
        if nsize > 255 and c_exp <= 8:
            c_exp = int(nsize).bit_length()
        if not 2 <= c_exp <= 16:
            raise ValueError(f"symbols have 2 to 16 bits, not {c_exp}")
        self.field_charac = (1 << c_exp) - 1
        if c_exp != 8 and prim == _DEFAULT_PRIM:
            prim = _default_prim(generator, c_exp)
            nsize = self.field_charac if nsize == 255 else nsize
        if not _generates(generator, c_exp, prim):
            raise ValueError(f"the powers of generator={generator} modulo prim={prim:#x} are not a field of {c_exp} bits")
        self.nsym, self.nsize, self.fcr, self.prim, self.generator, self.c_exp = nsym, nsize, fcr, prim, generator, c_exp
        self._codes: dict[tuple[int, int, int, bool], Code] = {}
        self._code(nsym)

    def _code(self, nsym: int, only_erasures: bool = False) -> Code:
        key = nsym, self.nsize, self.fcr, only_erasures
        if key not in self._codes:
            n = min(self.nsize, self.field_charac)
            if not 0 < nsym < n:
                raise ValueError(f"nsym must be from 1 to {n - 1}, to leave room for a message, not {nsym}")
            parameters = ReedSolomon(n, n - nsym, m=self.c_exp, poly=self.prim, alpha=self.generator,
                                     fcr=self.fcr % self.field_charac)
            self._codes[key] = _code(parameters, only_erasures)
        return self._codes[key]

    def _symbols(self, data: Any = b"") -> Buffer:
        """A copy, with one symbol for each item."""
        if isinstance(data, str):
            data = data.encode("latin-1")
        elif not isinstance(data, (bytes, bytearray)):
            data = data.reshape(-1).tolist() if is_array(data) else list(data)
        return bytearray(data) if self.c_exp <= 8 else array("i", list(data))

    def _padded(self, chunk: Buffer, nsym: int) -> tuple[Buffer, int]:
        """A last chunk may be too short to hold any message, and our words have at least one symbol of it."""
        zeros = max(nsym + 1 - len(chunk), 0)
        return self._symbols(bytes(zeros)) + chunk if zeros else chunk, zeros

    def chunk(self, data: Sequence[_Item], chunksize: int) -> Iterator[Sequence[_Item]]:
        return (data[start:start + chunksize] for start in range(0, len(data), chunksize))

    def encode(self, data: Symbols | str, nsym: int | None = None) -> Buffer:
        """Each chunk of the data, followed by its parity."""
        nsym = nsym or self.nsym
        code, symbols, size = self._code(nsym), self._symbols(data), self.nsize - nsym
        encoded = self._symbols()
        for start in range(0, len(symbols), size):
            encoded.extend(code.encode(symbols[start:start + size]))
        return encoded

    def decode(self, data: Symbols | str, nsym: int | None = None, erase_pos: Iterable[int] | None = None,
               only_erasures: bool = False) -> tuple[Buffer, Buffer, Buffer]:
        """The message, the same with its parity, and the errata; or raises ReedSolomonError.

        `erase_pos` counts from the start of the data. The errata count from the start of their own chunk: for each
        chunk its erasures, as they were given, and then its errors from the last to the first.
        """
        nsym = nsym or self.nsym
        code, symbols = self._code(nsym, bool(only_erasures)), self._symbols(data)
        erased: dict[int, list[int]] = defaultdict(list)
        for position in () if erase_pos is None else erase_pos:
            if not 0 <= position < len(symbols):
                raise IndexError(f"the erasure at {position} is outside the data's {len(symbols)} symbols")
            # It may have held something that is no symbol.
            symbols[position] = 0
            erased[int(position) // self.nsize].append(int(position) % self.nsize)

        message, whole, errata = self._symbols(), self._symbols(), self._symbols()
        for number, start in enumerate(range(0, len(symbols), self.nsize)):
            chunk, zeros = self._padded(symbols[start:start + self.nsize], nsym)
            erasures = erased.get(number, [])
            try:
                result = code.decode(chunk, [position + zeros for position in erasures])
            except Uncorrectable:
                raise ReedSolomonError(f"chunk {number} has too many errors or erasures to correct") from None
            positions, word = result.positions, result.word[zeros:]
            if positions and positions[0] < zeros:
                raise ReedSolomonError(f"chunk {number} is too short to be corrected")
            message.extend(word[:-nsym])
            whole.extend(word)
            errata.extend(erasures + [at - zeros for at in reversed(positions) if at - zeros not in erasures])
        return message, whole, errata

    def check(self, data: Symbols | str, nsym: int | None = None) -> list[bool]:
        """Whether each chunk is a codeword."""
        nsym = nsym or self.nsym
        code, symbols = self._code(nsym), self._symbols(data)
        return [code.check(self._padded(symbols[start:start + self.nsize], nsym)[0])
                for start in range(0, len(symbols), self.nsize)]

    def maxerrata(self, errors: int | None = None, erasures: int | None = None, verbose: bool = False) -> tuple[int, int]:
        """The most errors and the most erasures in a chunk: each alone, or beside the number that is given of the other.

        >>> RSCodec(10).maxerrata(), RSCodec(10).maxerrata(erasures=4)
        ((5, 10), (3, 4))
        """
        how = "at once"
        if erasures is not None and erasures >= 0:
            errors = (self.nsym - erasures) // 2
        elif errors is not None and errors >= 0:
            erasures = self.nsym - 2 * errors
        else:
            errors, erasures, how = self.nsym // 2, self.nsym, "each alone"
        if min(errors, erasures) < 0:
            raise ReedSolomonError(f"{self.nsym} symbols of parity cannot correct so many")
        if verbose:
            print(f"A chunk may have {errors} errors and {erasures} erasures, {how}.")
        return errors, erasures
