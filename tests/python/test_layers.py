"""Codes over codes: discs, CRCs and products."""
import pickle
import zlib

import numpy as np
import pytest

from alternant import Framing, Options, Receiver, Transmitter


def test_a_crc_is_zlibs(rng):
    framing = Framing("rs:n=108,k=104 and crc:poly=0x104c11db7,init=0xffffffff,final=0xffffffff,bits=lsb,data=100@0,ecc=4@100")
    message = rng.randbytes(100)
    assert framing.encode(message)[:104] == message + zlib.crc32(message).to_bytes(4, "little")


def test_sectors_are_repaired_whole_or_not_at_all(rng):
    framing = pickle.loads(pickle.dumps(Framing("cdrom-sector")))
    assert framing.is_layered and not Framing("imx28-2k-bch8").is_layered
    data, sound = rng.randbytes(2 * 2048), rng.randbytes(2352)
    image = np.frombuffer(framing.encode(data) + sound, "u1").reshape(3, -1).copy()
    image[0, 100:130] ^= 7
    image[1, 100:1100] = 0
    result = framing.decode(image)
    assert (result.changed, result.sizes) == ([30, -1, 0], [2048, 2048, 2352])
    assert result.messages == data[:2048] + image[1, 16:2064].tobytes() + sound


def test_refresh_seals_a_copy():
    framing = Framing("cdrom-sector")
    image = bytearray(framing.encode(bytes(2048)))
    image[16:21] = b"patch"
    assert framing.refresh(image) == framing.encode(b"patch".ljust(2048, b"\0")) != image


def test_lost_sound_is_marked(rng):
    messages = [rng.randbytes(24) for _ in range(300)]
    transmitter = Transmitter("cd-circ")
    disc = bytearray(b"".join(map(transmitter.send, messages)) + transmitter.finish())
    disc[32 * 150:32 * 180] = rng.randbytes(32 * 30)
    receiver = Receiver("cd-circ", search=False)
    frames = receiver.push_packed(disc) + receiver.finish()
    assert len(frames) == len(messages) and 0 < sum(not frame.ok for frame in frames) < 150
    for frame, message in zip(frames, messages):
        assert frame.ok == (not any(frame.lost))
        assert all(lost or heard == sent for lost, heard, sent in zip(frame.lost or bytes(24), frame.message, message))


def test_turbo_decodes_products_alone():
    framing = Framing("product(ebch:n=8,k=4;ebch:n=8,k=4)", Options(method="turbo"))
    llrs = 4.0 - 8.0 * np.unpackbits(np.frombuffer(framing.encode(b"ok"), "u1")).reshape(8, 8)
    llrs[:3, :3] /= -8
    result = framing.decode_soft(llrs)
    assert (result.messages, result.changed) == (b"ok", [9])
    with pytest.raises(ValueError, match="product"):
        Framing("bch:n=7,k=4", Options(method="turbo")).decode_soft([1.0] * 16)
