"""Frames in a stream of bits, as a radio sends and hears them. The first bit of a packed byte is its top one."""
from __future__ import annotations

import sys
import threading
from array import array
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native, _units
from ._arguments import natural
from ._frames import Framing
from ._options import Options, to_native
from ._parameters import Spec

if TYPE_CHECKING:
    from ._units import Memory, Reals, Symbols


class ReceivedFrame(NamedTuple):
    message: bytes
    ok: bool
    """False only for a frame that failed and was kept."""
    offset: int
    """Of its first bit in the stream."""
    bits: int
    inverted: bool
    marker_errors: int
    changed: int
    """Symbols."""
    alternative: int
    number: int
    """Within its block."""
    body: bytes
    """Upright and repaired, with its parity."""
    words: tuple[int, ...]
    """For each word, the symbols that were changed, or -1 if it failed."""
    lost: bytes
    """With a span, if the frame failed: as long as the message, and not zero at each byte that may be wrong."""


class ReceiverTotals(NamedTuple):
    bits: int
    clean: int
    corrected: int
    failed: int
    changed: int
    inverted: int
    passed_over: int
    """Bits that lie in no frame."""
    gaps: int
    stray_markers: int
    """Markers with no wrong bit that led to no frame."""


def _framing_of(spec: Spec | Framing) -> Framing:
    return spec if isinstance(spec, Framing) else Framing(spec, packing="bits")


def _soft_values(values: Any) -> tuple[Memory, bool]:
    """And whether they are int8 rather than floats."""
    if _units.is_array(values) and values.ndim == 1 and values.dtype in ("int8", "float32"):
        return sys.modules["numpy"].require(values, requirements="CA"), values.dtype == "int8"
    view = _units.view_of(values)
    if view is not None and view.ndim == 1 and view.format in ("b", "f"):
        return array(view.format, view.tobytes()), view.format == "b"
    doubles: Any = _units.read_llrs(values)[0]
    return doubles.astype("f") if _units.is_array(doubles) else array("f", doubles), False


class Receiver:
    """Finds and decodes the frames in a stream, at any bit and in either polarity, however it is cut into pieces.

    Each push returns the frames that its piece completes. With `soft`, the confidence in soft values counts, and not
    only their signs. Without `search`, frames must follow each other from the first bit.

    >>> stream = Transmitter("ax100").send(b"beacon")
    >>> frame, = Receiver("ax100").push_packed(b"noise" + stream)
    >>> frame.message, frame.offset
    (b'beacon', 40)
    """

    def __init__(self, spec: Spec | Framing, options: Options | None = None, *, search: bool = True,
                 keep_failed: bool = False, marker_errors: int | None = None, soft: bool = False) -> None:
        framing = _framing_of(spec)
        errors = None if marker_errors is None else natural("marker_errors", marker_errors)
        self._receiver = _native.Receiver(framing._framer.framing(), to_native(options or framing.options), search, keep_failed,
                                          errors, soft)
        self._lock = threading.Lock()

    def _push_hard(self, piece: Symbols, erased: Symbols | None, packed: bool) -> list[ReceivedFrame]:
        def read(values: Symbols, what: str) -> Memory:
            return _units.read_memory(values, 1, 0, what) if packed else _units.read(values, 1, what)[0]

        units, marks = read(piece, "the piece"), b"" if erased is None else read(erased, "erased")
        with self._lock:
            return self._receiver.push_hard(ReceivedFrame, units, marks, packed)

    def push_packed(self, piece: Symbols, erased: Symbols | None = None) -> list[ReceivedFrame]:
        """Eight bits in each byte. `erased` is laid out alike, and has a bit set for each that was lost."""
        return self._push_hard(piece, erased, True)

    def push_bits(self, piece: Symbols, erased: Symbols | None = None) -> list[ReceivedFrame]:
        """A bit in each item: its lowest."""
        return self._push_hard(piece, erased, False)

    def push_soft(self, piece: Reals) -> list[ReceivedFrame]:
        """A value for each bit, positive for 0. Arrays of int8 or float32 are not copied."""
        values, are_bytes = _soft_values(piece)
        with self._lock:
            if are_bytes:
                return self._receiver.push_int8(ReceivedFrame, values)
            return self._receiver.push_floats(ReceivedFrame, values)

    def finish(self) -> list[ReceivedFrame]:
        """Ends the stream, and returns the frames that were waiting. The next piece starts another."""
        with self._lock:
            return self._receiver.finish(ReceivedFrame)

    @property
    def totals(self) -> ReceiverTotals:
        with self._lock:
            return ReceiverTotals(*self._receiver.totals())


class Transmitter:
    """Turns messages into a stream. Join what each call returns.

    >>> transmitter = Transmitter("uat-adsb")
    >>> len(transmitter.send(bytes(18)) + transmitter.finish())
    35
    """

    def __init__(self, spec: Spec | Framing) -> None:
        self._transmitter = _native.Transmitter(_framing_of(spec)._framer.framing())

    @property
    def message_bytes(self) -> int:
        """Of the longest message."""
        return self._transmitter.message_bytes()

    def send(self, message: Symbols) -> bytes:
        """The stream's next bytes. A message that is shorter than its frame is padded, and is received so."""
        return self._transmitter.send(_units.read(message, 1, "the message")[0])

    def finish(self) -> bytes:
        """Ends the stream: empties the delay lines, and fills the last byte."""
        return self._transmitter.finish()
