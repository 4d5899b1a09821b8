"""The part of Code that handles shards."""
from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _units
from ._arguments import natural
from ._results import ShardResult, Uncorrectable
from ._words import Words

if TYPE_CHECKING:
    from ._units import Memory, Symbols


class Shards(Words):
    def _take_shards(self, shards: Any, count: int, what: str,
                     may_lack: bool = False) -> tuple[list[Memory | None], int, _units.Kind]:
        given = _units.listed(shards, what)
        if len(given) != count:
            raise ValueError(f"there must be {count} {what}, not {len(given)}" + "; put None for a lost one" * may_lack)
        read = [None if shard is None and may_lack else _units.read(shard, self.symbol_bytes, "a shard") for shard in given]
        present = [shard for shard in read if shard is not None]
        if count - len(present) > self.n - self.k:
            raise Uncorrectable(f"{count - len(present)} shards are lost, and the parity covers {self.n - self.k}")
        sizes = {_units.size_of(units) for units, _ in present}
        if len(sizes) > 1:
            raise ValueError(f"shards must have one length, not {min(sizes)} to {max(sizes)} bytes")
        return [None if shard is None else shard[0] for shard in read], sizes.pop(), present[0][1]

    def _give_shards(self, shards: Iterable[Memory], kind: _units.Kind) -> list[Any]:
        return [_units.write(shard, kind, self.symbol_bytes) for shard in shards]

    def encode_shards(self, data: Iterable[Symbols]) -> list[Any]:
        """The n - k parity shards of k data shards, which have one length. Any k of the n give back the others.

        >>> from alternant import Code
        >>> Code("raid6:n=4,k=2").encode_shards([b"ab", b"\\1\\1"])
        [b'`c', b'c`']
        """
        shards, size, kind = self._take_shards(data, self.k, "data shards")
        return self._give_shards(self._codec.encode_shards(shards + [None] * (self.n - self.k), size)[self.k:], kind)

    def update_shards(self, index: int, before: Symbols, after: Symbols, parity: Iterable[Symbols]) -> list[Any]:
        """The parity after one data shard has changed, without the others.

        >>> from alternant import Code
        >>> Code("raid6:n=4,k=2").update_shards(1, b"\\1\\1", b"\\0\\0", [b"`c", b"c`"])
        [b'ab', b'ab']
        """
        if natural("index", index) >= self.k:
            raise ValueError(f"the data shards are 0 to {self.k - 1}, not {index}")
        shards, size, kind = self._take_shards(parity, self.n - self.k, "parity shards")
        was, now = (_units.read(shard, self.symbol_bytes, "a shard")[0] for shard in (before, after))
        if {_units.size_of(was), _units.size_of(now)} != {size}:
            raise ValueError("the data shard must be as long as the parity, before and after")
        return self._give_shards(self._codec.update_shards(index, was, now, shards), kind)

    def rebuild_shards(self, shards: Iterable[Symbols | None]) -> list[Any]:
        """All n shards, from a list that has None for the lost ones. It trusts the others, and checks nothing.

        >>> from alternant import Code
        >>> Code("raid6:n=4,k=2").rebuild_shards([None, None, b"`c", b"c`"])[0]
        b'ab'
        """
        return self._decode_shards(shards, trusts=True).shards

    def decode_shards(self, shards: Iterable[Symbols | None]) -> ShardResult[Any]:
        """Also finds and repairs shards that are silently wrong. Each of those uses up two parity shards.

        >>> from alternant import Code
        >>> result = Code("raid6:n=4,k=2").decode_shards([b"a?", b"\\1\\1", b"`c", b"c`"])
        >>> result.positions, result.shards[0]
        ((0,), b'ab')
        """
        return self._decode_shards(shards, trusts=False)

    def _decode_shards(self, given: Iterable[Symbols | None], trusts: bool) -> ShardResult[Any]:
        shards, size, kind = self._take_shards(given, self.n, "shards", may_lack=True)
        ok, decoded, positions, beyond_radius, unchecked = self._codec.decode_shards(shards, size, trusts)
        if not ok:
            raise Uncorrectable("somewhere, more shards are lost or wrong than the parity covers")
        return ShardResult(self._give_shards(decoded, kind), tuple(positions), beyond_radius, unchecked)
