"""Finding the code of unknown data."""
from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from . import _units, _native
from ._arguments import choice, natural
from ._frames import PACKINGS, Packing

if TYPE_CHECKING:
    from ._units import Symbols


@dataclass(frozen=True)
class Evidence:
    """What became of the words of the frames that were tried."""

    frames: int
    clean: int
    corrected: int
    uncorrectable: int
    erased: int
    log10_chance: float
    """A bound on the chance that the search finds as much in noise, as a power of ten."""
    held_out: int = 0
    """Of the frames, those that played no part in finding the code."""


@dataclass(frozen=True)
class Candidate:
    spec: str
    """For Framing."""
    skip: int
    """The bytes of a stream before its first whole frame."""
    evidence: Evidence
    standards: list[str]
    """Those that have this code, whatever their framing."""
    doubts: list[str]
    """What the data cannot decide."""
    search: bool = False
    """Whether the frames start anywhere, and so need `Receiver(spec, search=True)`."""
    unexplained: str = ""
    """Why it is not the whole story. Empty, except in `Identification.partial`."""


@dataclass(frozen=True)
class Identification:
    candidates: list[Candidate]
    """The best first, and none if nothing was found."""
    stopped: bool
    """Whether the time limit ended the search."""
    searched: list[str]
    partial: Candidate | None = None
    """Where there are no candidates: a code that is there, but explains only a part. Do not repair with it."""


def _candidate(fields: _native._Candidate) -> Candidate:
    spec, skip, evidence, standards, doubts, search, unexplained = fields
    return Candidate(spec, skip, Evidence(*evidence), standards, doubts, search, unexplained)


def identify(data: Symbols, frame_bytes: int = 0, *, frame_bits: int = 0, unit_bits: Literal[1, 8, 16] = 8,
             packing: Packing = "padded", family: Literal["any", "rs", "bch"] = "any", m: int = 0, t: int = 0,
             sector_bytes: int = 0, block: int = 1, effort: float = 1, time_limit: float = 300,
             threads: int = 0) -> Identification:
    """Finds a standard, or any Reed-Solomon or binary BCH code and its layout, from data alone. Whatever is 0 is unknown.

    Without a frame's length the data is a stream, which may start anywhere. `unit_bits` says whether it is made of
    bits, bytes or symbols of two bytes. `family`, `m`, `t` and `sector_bytes`, the data of one word in a flash page,
    narrow the search. `block` is the pages in an erase block. `effort` scales the work after which it gives up, and
    `time_limit`, in seconds, is only a last stop. It takes every core unless `threads` says otherwise.

    >>> import random
    >>> from alternant import Code
    >>> words = Code("rs:n=60,k=44,poly=0x169,fcr=7").encode_many(random.Random(1).randbytes(44 * 50))
    >>> identify(words, 60).candidates[0].spec
    'rs:m=8,poly=0x169,n=60,k=44,fcr=7'
    """
    if frame_bytes and frame_bits:
        raise ValueError("give frame_bytes or frame_bits, not both")
    candidates, stopped, searched, partial = _native.identify(
        _units.read_memory(data, 2 if unit_bits == 16 else 1, frame_bytes, "the data"),
        8 * natural("frame_bytes", frame_bytes) + natural("frame_bits", frame_bits),
        natural("unit_bits", unit_bits), choice("packing", packing, PACKINGS), choice("family", family, ("any", "rs", "bch")),
        natural("m", m), natural("t", t), natural("sector_bytes", sector_bytes), float(time_limit),
        natural("threads", threads, 10), natural("block", block), float(effort))
    return Identification([_candidate(fields) for fields in candidates], stopped, searched,
                          None if partial is None else _candidate(partial))
