"""Frames, joint decoding, and finding an unknown code."""
import pickle
import signal

import numpy as np
import pytest

import alternant
from alternant import Bch, Code, Framing, Layout, Options


def test_flash_pages(rng):
    framing = Framing("imx28-2k-bch8")
    messages = rng.randbytes(3 * framing.message_bytes)
    sent = framing.encode(messages)
    pages = np.frombuffer(sent, "u1").reshape(3, -1).copy()
    pages[0, 100] ^= 3
    pages[1, 600:700] ^= 1
    pages[2] = 0xff
    result = framing.decode(pages)
    assert result.changed == [2, 0, 0, 0, 0, -1, 0, 0, -2, -2, -2, -2] and result.failed == 1
    assert result.frames[:framing.frame_bytes] == sent[:framing.frame_bytes] != pages[0].tobytes()
    assert result.messages[:framing.message_bytes] == messages[:framing.message_bytes]


def test_a_chip_with_a_bad_block_and_two_codes(rng):
    weak, strong = (f"omap:page=2048,spare=64,t={t},block=2" for t in (4, 8))
    data = rng.randbytes(4 * 2048)
    dump = bytearray(Framing(strong).encode(data[:4096]) + bytes(2 * 2112) + Framing(weak).encode(data[4096:]))
    chip = Framing(f"{weak} or {strong}")
    again = bytes(dump)
    dump[4 * 2112:4 * 2112 + 40] = bytes(40)
    assert (chip.is_flash, chip.block, chip.decode(dump).failed) == (True, 2, 1)
    result = chip.decode(dump, rereads=[again])
    assert (result.messages, result.frames, result.bad_blocks) == (data, again, [1])
    assert result.sizes == [2048, 2048, 0, 0, 2048, 2048]
    assert result.alternatives[:2] + result.alternatives[4:] == [1, 1, 0, 0]
    with pytest.raises(ValueError):
        chip.decode(dump, rereads=[again[:2112]])
    with pytest.raises(TypeError, match="list of reads"):
        chip.decode(dump, rereads=again)  # type: ignore[arg-type]


def test_a_typed_layout_is_its_keys():
    layout = Layout(words=2, data="16@4+16i", ecc="2@36+2i", data_of={1: "8@20"}, marker=b"\x1a\xcf", xor="ecc:ff", bits="lsb")
    spec = "bch:m=8,t=2,words=2,data=16@4+16i,ecc=2@36+2i,data1=8@20,marker=1acf,xor=ecc:ff,bits=lsb"
    framing = Framing(Bch(m=8, t=2), layout=layout)
    assert framing.encode(bytes(range(24))) == Framing(spec).encode(bytes(range(24)))
    assert pickle.loads(pickle.dumps(framing)) == framing


def test_joint_decoding_and_erasures_reach_further(rng):
    code = Code("ccsds-255-223")
    alone = Framing(code, layout=Layout(words=5)).shortened(10)
    messages = rng.randbytes(alone.message_bytes)
    frame = rng.randbytes(110) + alone.encode(messages)[110:]
    assert alone.decode(frame).failed == 5
    assert alone.decode(frame, b"\1" * 110 + bytes(len(frame) - 110)).messages == messages
    joint = pickle.loads(pickle.dumps(Framing(code, Options(joint=True), layout=Layout(words=5)).shortened(10))).decode(frame)
    assert (joint.messages, joint.beyond_radius) == (messages, [0, 1, 2, 3, 4])


def test_soft_frames():
    framing = Framing("bch:n=63,k=45", packing="whole_bytes")
    llrs = 1.0 - 2 * np.unpackbits(np.frombuffer(framing.encode(b"hello"), "u1"))
    llrs[:5] *= -0.1
    result = framing.decode_soft(llrs)
    assert (result.messages, result.changed, result.beyond_radius) == (b"hello", [5], [0])
    best = Framing("bch:n=63,k=45", packing="whole_bytes", options=Options(method="osd")).decode_soft(llrs)
    assert best.messages == b"hello" and best.costs == [pytest.approx(0.5)] and best.margins[0] > 0


def test_wrong_sizes_are_refused():
    framing = Framing("rs:n=9,k=5")
    for call in (lambda: framing.encode(bytes(6)), lambda: framing.decode(bytes(10)), lambda: framing.decode_soft([1] * 71)):
        with pytest.raises(ValueError, match="whole number"):
            call()
    with pytest.raises(ValueError, match="as long as"):
        framing.decode(bytes(9), b"")


def test_arrays_hold_symbols():
    framing = Framing("rs:m=16,n=40,k=30")
    messages = np.arange(1000, 1060).reshape(2, 30)
    frames = framing.code.encode_many(messages)
    assert framing.encode(messages) == frames.astype("<u2").tobytes() and framing.decode(frames).changed == [0, 0]
    for spec, given, cause in (("rs:n=40,k=30", np.zeros((40, 3), "u1"), "shape"), ("bch:n=63,k=45", [1, 0] * 9, "like bits"),
                               ("bch:n=63,k=45", np.ones(72, bool), "packbits")):
        with pytest.raises(ValueError, match=cause):
            Framing(spec).decode(given)  # type: ignore
    short = Framing("rs:n=40,k=30", Options(radius=1)).shortened(2).shortened(3)
    assert short.frame_bytes == 35 and eval(repr(short)) == short != Framing("rs:n=40,k=30", Options(radius=1))


def test_rates():
    framing = Framing("bch:n=7,k=4")
    assert framing.frame_error_rate(0.1) == pytest.approx(1 - 0.9**7 - 0.7 * 0.9**6)
    assert framing.frame_erasure_rate(0.5) == pytest.approx(1 - 29 / 128)
    assert framing.noise_deviation(0) == pytest.approx((7 / 8)**0.5)
    assert framing.gaussian_flip_rate(10 * np.log10(7 / 8)) == pytest.approx(0.158655, abs=1e-6)


def test_an_unknown_stream_is_identified_and_repaired(rng):
    framing = Framing("rs:poly=0x169,n=99,k=83,fcr=7,marker=1acf")
    messages = rng.randbytes(83 * 300)
    stream = framing.encode(messages)[49:]
    best = alternant.identify(stream, family="rs", time_limit=100).candidates[0]
    assert Framing(best.spec).decode(stream[best.skip:]).messages == messages[83:]
    assert best.evidence.clean == best.evidence.frames > 0


def test_a_scrambler_by_page_is_identified_given_the_block():
    framing = Framing("xbox360:block=2,scramble=prbs/0x8003/0x2b75/0x0bd0")
    messages = b"".join(b"%7d\n" % i for i in range(64 * 24))
    pages = framing.encode(messages)
    best = alternant.identify(pages, 528, block=2, effort=0.1).candidates[0]
    assert Framing(best.spec).decode(pages).messages == messages
    assert not best.search and not best.unexplained


def test_a_code_over_a_part_is_no_candidate(rng):
    framing = Framing("rs:poly=0x169,n=20,k=12")
    frames = b"".join(framing.encode(rng.randbytes(12)) + rng.randbytes(30) for _ in range(30))
    found = alternant.identify(frames, 50, family="rs", m=8, effort=0.02)
    assert not found.candidates
    assert found.partial is not None and "in no word" in found.partial.unexplained


def test_a_signal_ends_a_search(rng):
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    noise = rng.randbytes(2112 * 300)
    signal.setitimer(signal.ITIMER_REAL, 0.05)
    try:
        with pytest.raises(KeyboardInterrupt):
            alternant.identify(noise, 2112, time_limit=1000)
    finally:
        signal.alarm(0)
        signal.signal(signal.SIGALRM, previous)
