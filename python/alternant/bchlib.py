"""Stands in for bchlib 2: change `import bchlib` to `from alternant import bchlib`.

>>> bch = BCH(8, m=13)
>>> data = bytearray(b"a sector of flash")
>>> ecc = bytearray(bch.encode(data))
>>> data[2] ^= 0x20
>>> bch.decode(data, ecc), bch.errloc
(1, (21,))
>>> bch.correct(data, ecc)
>>> data
bytearray(b'a sector of flash')
"""
from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from . import Code, Uncorrectable
from ._units import bytes_of

if TYPE_CHECKING:
    from ._units import Array, Bytes

__all__ = ["BCH"]


@lru_cache(maxsize=16)
def _code(m: int, t: int, poly: int, swap_bits: bool) -> Code:
    # The limits of Linux's library, which bchlib wraps.
    if not (5 <= m <= 15 and t >= 1 and m * t < 2**m - 1):
        raise RuntimeError(f"there is no such code: m must be from 5 to 15, and t from 1 while m*t < 2**m - 1, not {m} and {t}")
    try:
        return Code(f"linux-bch:m={m:d},t={t:d},bits={'lsb' if swap_bits else 'msb'}" + f",poly={poly:d}" * bool(poly))
    except ValueError as error:
        raise RuntimeError(f"there is no such code: {error}") from None


def _add(a: bytes, b: bytes) -> bytes:
    """Aligned at their first bytes, and as long as the longer."""
    return (int.from_bytes(a, "little") ^ int.from_bytes(b, "little")).to_bytes(max(len(a), len(b)), "little")


class BCH:
    """A binary code that corrects t bits, in the field of `prim_poly` or in Linux's own of m bits.

    With `swap_bits`, a byte's lowest bit comes first. An object remembers its last decode, so use one for each thread.
    """

    def __init__(self, t: int, prim_poly: int = 0, m: int = -1, swap_bits: bool = False) -> None:
        if m == -1 and not prim_poly:
            raise ValueError("give m, prim_poly or both")
        self.t = t
        self.m = int(prim_poly).bit_length() - 1 if m == -1 else m
        self._code = _code(self.m, t, prim_poly, bool(swap_bits))
        self.n = self._code.n
        self.prim_poly = self._code.field.poly
        self.ecc_bits = self._code.n - self._code.k
        self.ecc_bytes = self._code.parity_bytes
        self.data_len = 0
        """The length of the data, for a decode that is not given any."""
        self.errloc: tuple[int, ...] = ()
        """The wrong bits, ascending. Bit i is 1 << i % 8 in byte i // 8 of the data and the ecc together."""
        self._most_bytes = self._code.k // 8
        self._decoded_bytes = 0
        self._flip = 0 if swap_bits else 7
        self._evidence: bytes | tuple[int, ...] = (0,) * (2 * t)

    @property
    def syn(self) -> tuple[int, ...]:
        """The 2t syndromes of the last decode."""
        return tuple(self._code.syndromes(self._evidence)) if isinstance(self._evidence, bytes) else self._evidence

    def _ecc(self, name: str, buffer: Bytes | Array) -> bytes:
        ecc = bytes_of(buffer)
        if len(ecc) != self.ecc_bytes:
            raise ValueError(f"{name} must have {self.ecc_bytes} bytes, not {len(ecc)}")
        return ecc

    def _syndromes(self, syn: Sequence[int]) -> list[int]:
        if len(syn) != 2 * self.t:
            raise ValueError(f"syn must have {2 * self.t} values, not {len(syn)}")
        return list(syn)

    def encode(self, data: Bytes | Array, ecc: Bytes | Array | None = None) -> bytes:
        """The parity of the data. Given that of some data before it, the parity of the two together."""
        message = bytes_of(data)
        if ecc is None and 0 < len(message) <= self._most_bytes:
            return self._code.encode(message)[len(message):]
        if message and not self._most_bytes:
            raise ValueError(f"this code carries {self._code.k} bits, which is less than a byte")
        parity = bytes(self.ecc_bytes) if ecc is None else self._ecc("ecc", ecc)
        # As with a CRC, the remainder so far lines up with the start of what follows.
        for start in range(0, len(message), self._most_bytes or 1):
            piece = message[start:start + self._most_bytes]
            size = len(piece)
            parity = _add(self._code.encode(_add(piece, parity[:size]))[size:], parity[size:])
        return parity

    def decode(self, data: Bytes | Array | None = None, recv_ecc: Bytes | Array | None = None,
               calc_ecc: Bytes | Array | None = None, syn: Sequence[int] | None = None) -> int:
        """Finds the errors and returns their number, or -1 if there are too many. It changes nothing: see correct().

        It needs data and recv_ecc; or recv_ecc and calc_ecc, the parity of the received data; or the XOR of those as
        calc_ecc; or syn. In the last three, data gives only its length.
        """
        message = bytes(self.data_len) if data is None else bytes_of(data)
        if len(message) > self._most_bytes:
            raise ValueError(f"this code carries up to {self._most_bytes} bytes, not {len(message)}")
        # Our words have at least a byte of message.
        lead = b"" if message else b"\0"
        if syn is not None:
            self._evidence = tuple(self._syndromes(syn))
        elif calc_ecc is not None:
            received = b"" if recv_ecc is None else self._ecc("recv_ecc", recv_ecc)
            self._evidence = lead + bytes(len(message)) + _add(self._ecc("calc_ecc", calc_ecc), received)
        elif data is not None and recv_ecc is not None:
            self._evidence = lead + message + self._ecc("recv_ecc", recv_ecc)
        else:
            raise ValueError("give data and recv_ecc, or calc_ecc, or syn")

        self.errloc, self._decoded_bytes = (), len(message)
        try:
            if isinstance(self._evidence, bytes):
                bits = self._code.decode(self._evidence).positions
            else:
                bits = tuple(self._code.locate_from_syndromes(self._evidence, word_bytes=len(lead + message) + self.ecc_bytes))
        except Uncorrectable:
            return -1
        if bits and bits[0] < 8 * len(lead):
            return -1
        self.errloc = tuple(sorted((bit - 8 * len(lead)) ^ self._flip for bit in bits))
        return len(bits)

    def correct(self, data: Bytes | Array | None = None, ecc: Bytes | Array | None = None) -> None:
        """Flips the bits of errloc, in place."""
        views = [None if buffer is None else memoryview(buffer).cast("B") for buffer in (data, ecc)]  # type: ignore[arg-type]
        if any(view is not None and view.readonly for view in views):
            raise ValueError("data and ecc must be writable, as a bytearray is")
        length = self._decoded_bytes if views[0] is None else len(views[0])
        ecc_bytes = self.ecc_bytes if views[1] is None else len(views[1])
        if self.errloc and self.errloc[-1] >= 8 * (length + ecc_bytes):
            raise IndexError("an error lies past the end: these are not the data and the ecc that were decoded")
        for bit in self.errloc:
            view, byte = (views[0], bit // 8) if bit // 8 < length else (views[1], bit // 8 - length)
            if view is not None:
                view[byte] ^= 1 << bit % 8

    def compute_even_syn(self, syn: Sequence[int]) -> tuple[int, ...]:
        """The 2t syndromes, where only the first, third and so on are given: each of the others is a square."""
        values = self._syndromes(syn)
        for i in range(self.t):
            values[2 * i + 1] = self._code.field.multiply(values[i], values[i])
        return tuple(values)
