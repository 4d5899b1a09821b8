"""Receiver and Transmitter."""
import pickle
from array import array

import numpy as np
import pytest

from alternant import Framing, Receiver, Transmitter, stream_catalogue


def bits_of(spec, messages):
    transmitter = Transmitter(spec)
    stream = b"".join(map(transmitter.send, messages)) + transmitter.finish()
    return np.unpackbits(np.frombuffer(stream, np.uint8))


@pytest.mark.parametrize("name", stream_catalogue())
def test_every_standard_comes_back_in_pieces(name):
    framing = pickle.loads(pickle.dumps(Framing(name)))
    messages = [(b"\0" if name == "uat-adsb" else b"G") + bytes([i]) * (framing.message_bytes - 1) for i in range(9)]
    # Words that reach through many frames leave nothing to search for.
    search = "span=" not in framing.spec
    lead = 5 if search else 0
    bits = np.concatenate([np.ones(lead, np.uint8), bits_of(framing, messages) ^ search])
    receiver = Receiver(framing, search=search)
    frames = [frame for piece in np.array_split(bits, 37) for frame in receiver.push_bits(piece)] + receiver.finish()
    assert framing.is_stream and [frame.message for frame in frames] == messages
    assert (frames[0].offset, frames[0].inverted, frames[0].ok) == (lead, search, True)
    assert (receiver.totals.clean, receiver.totals.passed_over) == (9, lead)


def test_soft_values_come_in_any_container():
    values = 8.0 - 16.0 * bits_of("ax100", [b"weak" * 20])
    values[100:260:8] /= -8
    assert Receiver("ax100").push_soft(values) == []
    for given in (values, values.astype("f"), values.astype("b"), values.astype(">f"), values.repeat(2).astype("f")[::2],
                  list(values), array("f", values), memoryview(values.astype("b").tobytes()).cast("b")):
        frame, = Receiver("ax100", soft=True).push_soft(given)
        assert (frame.message, frame.changed, frame.words) == (b"weak" * 20, 20, (20,))


def test_erasures_and_failures():
    stream = bytearray(np.packbits(bits_of("fx25", [b"x" * 64])))
    lost = bytearray(len(stream))
    stream[20:32], lost[20:32] = bytes(12), b"\xff" * 12
    assert [frame.message for frame in Receiver("fx25").push_packed(stream, lost)] == [b"x" * 64]
    receiver = Receiver("fx25", keep_failed=True)
    frame, = receiver.push_packed(stream) + receiver.finish()
    assert (frame.ok, frame.words, frame.alternative) == (False, (-1,), 2)


def test_mistakes_are_named():
    with pytest.raises(ValueError, match="cannot be searched for"):
        Receiver("ccsds-255-223")
    with pytest.raises(ValueError, match="Transmitter or a Receiver"):
        Framing("fx25").encode(bytes(239))
    with pytest.raises(ValueError, match="1 to 223 bytes"):
        Transmitter("ax100").send(bytes(224))
    with pytest.raises(ValueError, match="match"):
        Transmitter("dvb-outer").send(bytes(188))
    with pytest.raises(ValueError, match="as long as"):
        Receiver("ax100").push_packed(bytes(4), bytes(3))
    with pytest.raises(ValueError, match="with a sign"):
        Receiver("ax100").push_soft(np.zeros(4, np.uint8))
