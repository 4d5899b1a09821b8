"""Data as it really lies: flash pages and radio frames."""
from __future__ import annotations

from array import array
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

from . import _units, _native
from ._arguments import choice, natural
from ._code import Code
from ._options import Options, to_native
from ._parameters import Layout, Spec, format_layout, spec_bytes

if TYPE_CHECKING:
    from ._units import Memory, Reals, Symbols

Packing = Literal["padded", "whole_bytes", "bits"]
PACKINGS = ("padded", "whole_bytes", "bits")


@dataclass(frozen=True, repr=False)
class FrameResult:
    """Decoded frames. Words that failed are as they were received, so look at `failed` before trusting the messages."""

    messages: bytes
    frames: bytes
    """With their words corrected, parity included."""
    changed: list[int]
    """For each word of each frame: the symbols that were changed, -1 if it failed, -2 if it is erased flash, or -8 if it is
    marked as bad."""
    beyond_radius: list[int]
    """The numbers of the words that joint or soft decoding took past the radius within which the answer is unique."""
    costs: list[float]
    margins: list[float]
    """For each word after soft decoding, as Result has them. Otherwise these are empty."""
    wrong_markers: list[int]
    """The numbers of the frames that do not start with the marker. All their words have failed."""
    sizes: list[int]
    """The bytes of each frame's message. They differ among alternatives, such as a CD's sectors, and are 0 in a bad block."""
    bad_blocks: list[int]
    """The numbers of the erase blocks that are marked as bad. They are not repaired, and `messages` leaves them out.
    Where the spec has no `block` these are single pages, which keep their place in `messages` and must not be trusted."""
    alternatives: list[int]
    """For flash with several: the one that each page was read as. Otherwise this is empty."""

    @property
    def failed(self) -> int:
        return self.changed.count(-1)

    def __repr__(self) -> str:
        clean, erased, bad = self.changed.count(0), self.changed.count(-2), self.changed.count(-8)
        corrected = len(self.changed) - clean - erased - bad - self.failed
        marked = f", bad={bad}" * (bad > 0)
        return f"FrameResult(clean={clean}, corrected={corrected}, erased={erased}, failed={self.failed}{marked})"


def _conclude(framing: Framing, messages: bytes, frames: bytes, changed: bytes, beyond_radius: list[int],
              wrong_markers: list[int], sizes: list[int], bad_blocks: list[int], alternatives: list[int],
              scores: bytes = b"") -> FrameResult:
    pairs = array("f", scores).tolist()
    if sizes:
        messages = messages[:sum(sizes)]
    else:
        sizes = [framing.message_bytes] * (len(frames) // framing.frame_bytes)
    return FrameResult(messages, frames, array("i", changed).tolist(), beyond_radius, pairs[::2], pairs[1::2],
                       wrong_markers, sizes, bad_blocks, alternatives)


class Framing:
    """A code and the layout of its words in a frame. It is given as a Code is, and its spec may have a layout's keys.

    It never changes, and any number of threads may use it at once. Frames and messages follow each other in bytes,
    or are the rows of an array. Wider integers than uint8 are taken as symbols, which may have two bytes.
    Without a layout's places, `packing` says how binary words lie.

    >>> framing = Framing("ccsds-255-223:words=2,marker=1acffc1d")
    >>> frame = bytearray(framing.encode(b"x" * framing.message_bytes))
    >>> frame[10:40] = bytes(30)
    >>> framing.decode(frame)
    FrameResult(clean=0, corrected=2, erased=0, failed=0)
    """

    def __init__(self, spec: Spec | Code, options: Options | None = None, *, layout: Layout | None = None,
                 packing: Packing = "padded", isa: str | None = None) -> None:
        if isinstance(spec, Code):
            options, isa = options or spec.options, isa or spec.isa
            spec = spec.spec
        text = spec_bytes(spec)
        if layout is not None:
            # First the code alone, as the library spells it, so that keys can follow whatever form it had.
            text = f"{_native.normalise(text)},{format_layout(layout)}".encode()
        self._start(text, options or Options(), packing, 0, isa)

    def _start(self, spec: bytes, options: Options, packing: Packing, missing: int, isa: str | None = None) -> Framing:
        self._framer = _native.Framer(spec, str(isa or ""), choice("packing", packing, PACKINGS), missing, to_native(options))
        self._spec, self._options, self._packing, self._missing = _native.normalise(spec), options, packing, missing
        self._code = object.__new__(Code)._start(self._framer.codec(to_native(Options())), Options())
        return self

    def shortened(self, missing: int) -> Framing:
        """The frame that lacks so many leading symbols, or bytes of a packed binary word. A layout may have no places.

        >>> Framing("rs:n=40,k=30").shortened(5).frame_bytes
        35
        """
        return object.__new__(Framing)._start(self._spec.encode(), self._options, self._packing,
                                              self._missing + natural("missing", missing), self._code.isa)

    @property
    def spec(self) -> str:
        return self._spec

    @property
    def code(self) -> Code:
        """The bare code. Its options are the default ones."""
        return self._code

    @property
    def options(self) -> Options:
        return self._options

    @property
    def is_stream(self) -> bool:
        """Whether frames vary or depend on each other, so that only Transmitter and Receiver take them."""
        return self._framer.framing().is_stream()

    @property
    def is_layered(self) -> bool:
        """Whether several codes lie over a frame. It is then one word, and `code` is the first of them."""
        return self._framer.framing().is_layered()

    @property
    def is_flash(self) -> bool:
        """Whether the frames are pages of flash, which may be blank."""
        return self._framer.framing().is_flash()

    @property
    def block(self) -> int:
        """The pages in an erase block, or else 1. Each call starts with a block's first page, and may end within one."""
        return self._framer.framing().block()

    @property
    def words(self) -> int:
        """In each frame."""
        return self._framer.sizes()[0]

    @property
    def frame_bits(self) -> int:
        return self._framer.sizes()[1]

    @property
    def message_bits(self) -> int:
        return self._framer.sizes()[2]

    @property
    def frame_bytes(self) -> int:
        """A frame is padded on the right to whole bytes."""
        return (self.frame_bits + 7) // 8

    @property
    def message_bytes(self) -> int:
        """A message is padded on the left."""
        return (self.message_bits + 7) // 8

    def _read(self, values: Symbols, row_bytes: int, what: str) -> Memory:
        units = _units.read_memory(values, self._code.symbol_bytes, row_bytes, what)
        if self._code.q == 2 and what != "erased" and _units.looks_like_bits(values, units):
            raise ValueError(f"{what} look like bits; pack them into bytes or an array of uint8")
        return units

    def encode(self, messages: Symbols) -> bytes:
        """A frame for each message."""
        return self._framer.encode(self._read(messages, self.message_bytes, "the messages"))

    def refresh(self, frames: Symbols) -> bytes:
        """A copy of whole frames with their parity and CRCs made anew, as after a patch."""
        return self._framer.refresh(self._read(frames, self.frame_bytes, "the frames"))

    def _read_frames(self, frames: Symbols, erased: Symbols | None) -> tuple[Memory, Memory]:
        units = self._read(frames, self.frame_bytes, "the frames")
        marks = b"" if erased is None else self._read(erased, self.frame_bytes, "erased")
        if erased is not None and _units.size_of(marks) != _units.size_of(units):
            raise ValueError("erased must be as long as the frames")
        return units, marks

    def decode(self, frames: Symbols, erased: Symbols | None = None, *, rereads: Sequence[Symbols] = ()) -> FrameResult:
        """Repairs a copy of the frames. `erased` is laid out as they are, and has a bit set in each erased symbol.

        `rereads` are other reads of the same frames. All the reads vote, and bits on which they differ count as doubtful.

        >>> framing = Framing("rs:n=8,k=2")
        >>> sent = framing.encode(b"hi")
        >>> framing.decode(b"????" + sent[4:], rereads=[sent]).messages
        b'hi'
        """
        if not isinstance(rereads, (list, tuple)):
            raise TypeError(f"rereads must be a list of reads, not {type(rereads).__name__}")
        units, marks = self._read_frames(frames, erased)
        if not rereads:
            return _conclude(self, *self._framer.decode(units, marks))
        if erased is not None:
            raise ValueError("erased does not go with rereads; leave one out")
        others = [self._read(read, self.frame_bytes, "the rereads") for read in rereads]
        return _conclude(self, *self._framer.decode_rereads(units, others))

    def locate(self, frames: Symbols, erased: Symbols | None = None) -> list[dict[int, int] | None]:
        """What decode would correct in each word, as Code.locate_many gives it. Positions count the word's stored symbols.

        >>> Framing("rs:n=9,k=5,words=2").locate(bytes([0, 0, 0, 7]) + bytes(14))
        [{}, {1: 7}]
        """
        return self._framer.locate(*self._read_frames(frames, erased))

    def decode_soft(self, llrs: Reals) -> FrameResult:
        """Decodes from a log-likelihood ratio, positive for 0, for each bit of the frames' bytes."""
        given: Any = llrs
        report, scores = self._framer.decode_soft(_units.read_llrs(given.reshape(-1) if _units.is_array(given) else given)[0])
        return _conclude(self, *report, scores)

    def log10_miscorrection(self) -> float:
        """The chance that a word of noise is "corrected", as a power of ten.

        >>> round(Framing("ccsds-255-223").log10_miscorrection(), 1)
        -13.6
        """
        return self._framer.log10_miscorrection()

    def frame_error_rate(self, flip_rate: float) -> float:
        """The chance that a frame has too many errors, if bits flip independently. NaN unless q is a power of 2."""
        return self._framer.frame_error_rate(float(flip_rate))

    def frame_erasure_rate(self, erasure_rate: float) -> float:
        """The same for symbols that are erased independently."""
        return self._framer.frame_erasure_rate(float(erasure_rate))

    def noise_deviation(self, ebn0: float) -> float:
        """That of Gaussian noise on a signal of 1 or -1, where a bit of the message has `ebn0` dB more energy than N0."""
        return self._framer.noise_deviation(float(ebn0))

    def gaussian_flip_rate(self, ebn0: float) -> float:
        """The chance that this noise flips a bit."""
        return self._framer.gaussian_flip_rate(float(ebn0))

    def __getstate__(self) -> tuple[bytes, Options, Packing, int]:
        return self._spec.encode(), self._options, self._packing, self._missing

    def __setstate__(self, state: tuple[bytes, Options, Packing, int]) -> None:
        self._start(*state)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Framing) and self.__getstate__() == other.__getstate__()

    def __hash__(self) -> int:
        return hash(self.spec)

    def __repr__(self) -> str:
        options = f", {self.options}" * (self.options != Options())
        packing = f", packing={self._packing!r}" * (self._packing != "padded")
        return f"Framing({self.spec!r}{options}{packing})" + f".shortened({self._missing})" * (self._missing != 0)
