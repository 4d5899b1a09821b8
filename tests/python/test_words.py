"""Single words, in every container, and what is refused."""
import array
import copy
import ctypes
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
import pytest

import alternant
from alternant import Code, Options, Uncorrectable

SCATTERED = "goppa:m=4,g=1:1:8,support=12:11:7:13:6:0:8:3:9:4:10:2:5:14:15:1"
SPECS = ["ccsds-255-223", "rs:m=4,n=15,k=9", "ieee8023-544-514", "pdf417:n=40,k=32", "bch:n=63,k=45", "golay-24-12",
         "bch:n=63,k=45,bits=lsb", "linux-bch:m=13,t=4,k=512,mask=nand", "goppa:m=8,n=200,t=6,seed=1", SCATTERED,
         "bch:q=4,m=4,t=2", "fft:n=2048,k=1024"]


def damage(code, word, positions, rng):
    return [(symbol + rng.randrange(1, code.q)) % code.q if j in positions else symbol for j, symbol in enumerate(word)]


@pytest.mark.parametrize("spec", SPECS)
@pytest.mark.parametrize("container", [list, tuple, np.array, lambda symbols: array.array("i", symbols)])
def test_symbols_survive_errors_and_erasures(spec, container, rng):
    code = Code(spec)
    message = [rng.randrange(code.q) for _ in range(code.k)]
    word = list(code.encode(container(message)))
    assert [word[j] for j in code.message_positions] == message and code.check(container(word))
    for erased in (0, code.r // 2, code.r):
        wrong = rng.sample(range(code.n), erased + (code.r - erased) // 2)
        received = container(damage(code, word, set(wrong), rng))
        before = list(received)
        result = code.decode(received, erasures=wrong[:erased])
        assert (list(result.message), list(result.word), result.positions) == (message, word, tuple(sorted(wrong)))
        assert isinstance(result.word, np.ndarray if container is np.array else list)
        assert list(received) == before and not code.check(received)


@pytest.mark.parametrize("spec", SPECS)
def test_bytes_are_the_same_word_packed(spec, rng):
    code = Code(spec)
    symbols = code.encode([rng.randrange(code.q) for _ in range(code.k)])
    word = code.pack(symbols)
    assert len(word) == code.word_bytes and code.unpack(word) == symbols
    result = code.decode(code.pack(damage(code, symbols, {3}, rng)))
    assert (result.word, result.positions) == (word, (3 + code.padding_bits,))
    assert code.encode(result.message) == word


def test_a_scattered_message_is_tested():
    assert Code(SCATTERED).message_positions != list(range(8))


def test_any_buffer_will_do():
    code = Code("rs:n=40,k=30")
    word = code.encode(b"Hello, world")
    doubled = bytes(byte for byte in word for _ in range(2))
    for given in (bytearray(word), memoryview(word), memoryview(doubled)[::2], memoryview(word[::-1])[::-1],
                  array.array("B", word), (ctypes.c_ubyte * len(word))(*word), memoryview(word).cast("c")):
        assert code.decode(given).message == b"Hello, world"  # type: ignore
    for dtype in ("u1", "i2", ">u4", "i8"):
        strided = np.array(list(doubled), dtype)[::2]
        assert bytes(code.decode(strided).message) == b"Hello, world"
    assert code.decode(iter(word)).word == list(word)  # type: ignore


def test_an_array_holds_symbols_whatever_its_type():
    code = Code("ieee8023-544-514")
    expected = code.encode([1, 2, 3])
    for dtype in ("u1", ">u2", "<u2"):
        word = code.encode(np.array([1, 2, 3], dtype))
        assert word.dtype == np.uint16 and word.tolist() == expected


def test_packed_bytes_may_be_an_array_too():
    code = Code("linux-bch:m=13,t=8,k=4096")
    message = np.arange(512).astype("u1")
    assert bytes(code.encode(message)) == code.encode(message.tobytes())
    assert code.decode(np.eye(1, 525, 3, "u1")[0]).positions == (31,)


@pytest.mark.parametrize("spec, word, cause", [
    ("rs:n=9,k=5", bytes(10), "1 to 5 bytes of message and 4 of parity"),
    ("rs:n=9,k=5", b"", "cannot have 0 in all"),
    ("rs:n=9,k=5", np.zeros(9), "integers, not float64"),
    ("rs:n=9,k=5", np.zeros(9, object), "integers, not object"),
    ("rs:n=9,k=5", np.zeros((3, 3), "u1"), "shape"),
    ("rs:n=9,k=5", np.array(5), "shape"),
    ("rs:n=9,k=5", memoryview(bytes(9)).cast("B", (3, 3)), "shape"),
    ("rs:n=9,k=5", np.full(9, 256), "not 256"),
    ("rs:n=9,k=5", np.full(9, -1, "i1"), "not -1"),
    ("rs:n=9,k=5", [0.5] * 9, "integers from 0 to 255"),
    ("rs:n=9,k=5", [2**70] * 9, "integers from 0 to 255"),
    ("rs:n=9,k=5", array.array("f", [0] * 9), "integers from 0 to 255"),
    ("rs:m=4,n=9,k=5", [16] * 9, "no symbol"),
    ("rs:m=10,n=9,k=5", bytes(17), "odd"),
    ("bch:n=63,k=45", [2] * 63, "no symbol"),
    ("bch:n=63,k=45", [1, 0, 1, 1, 0, 0, 1], "look like bits"),
    ("bch:n=63,k=45", np.zeros(8, bool), "look like bits"),
])
def test_a_wrong_word_is_refused_with_its_cause(spec, word, cause):
    for call in ("decode", "check", "syndromes"):
        with pytest.raises(ValueError, match=cause):
            getattr(Code(spec), call)(word)


@pytest.mark.parametrize("word", ["text", None, 9, {1, 2}])
def test_what_is_no_sequence_of_numbers_is_a_type_error(word):
    with pytest.raises(TypeError):
        Code("rs:n=9,k=5").encode(word)


@pytest.mark.parametrize("erasures", [[9], [-1], [2**64], [1.0], ["1"], [True, False], np.ones(9, bool), np.zeros((2, 2), int)])
def test_wrong_erasures_are_refused(erasures):
    with pytest.raises(ValueError, match="erasure|position"):
        Code("rs:n=9,k=5").decode(bytes(9), erasures)
    with pytest.raises(ValueError, match="erasure|position"):
        Code("bch:n=9,k=5").decode([0] * 9, erasures)


def test_no_bit_of_a_message_is_dropped():
    for spec, message in (("bch:n=7,k=4", b"\x10"), ("bch:n=7,k=4,bits=lsb", b"\x01")):
        with pytest.raises(ValueError, match="padding"):
            Code(spec).encode(message)
        with pytest.raises(ValueError, match="no symbol"):
            Code(spec).encode_many(message)


def test_failure_raises():
    code = Code("ccsds-255-223")
    with pytest.raises(Uncorrectable, match="more damage"):
        code.decode(bytes(range(255)))
    with pytest.raises(Uncorrectable):
        code.with_options(Options(radius=1)).decode(b"ab" + bytes(253))
    with pytest.raises(alternant.Erased) as erased:
        Code("linux-bch:m=13,t=8,k=4096", Options(detect_erased=True)).decode(b"\xfe" + b"\xff" * 524)
    assert pickle.loads(pickle.dumps(erased.value)).positions == (7,)


def test_results_own_their_data():
    code = Code("rs:n=9,k=5")
    received = np.array([0, 0, 7, 0, 0, 0, 0, 0, 0], "u1")
    result = code.decode(received)
    received[:] = 1
    code.decode(b"\5" + bytes(8))
    result.word[0] = 3
    assert (result.word.tolist(), result.positions, result.values) == ([0] * 9, (2,), (7,))
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert pickle.loads(pickle.dumps(result, protocol)) == result
    assert len(repr(Code("ccsds-255-223").decode(bytes(255)))) < 140


def test_osd_gives_a_cost_and_a_margin_in_the_llrs_units():
    llrs = [4, 4, 4, -0.25, 4, 0.5, 0.5]
    result = Code("bch:n=7,k=4", options=Options(method="osd")).decode_soft(llrs)
    for each in (result, pickle.loads(pickle.dumps(result))):
        assert (each.word, each.cost, each.margin) == ([0] * 7, 0.25, 0.75)
    with pytest.raises(Uncorrectable):
        Code("bch:n=7,k=4", options=Options(method="osd", min_margin=1)).decode_soft(llrs)
    with pytest.raises(ValueError, match="too large for osd"):
        Code("bch:m=12,t=2", options=Options(method="osd")).decode_soft([1] * 4095)


def test_soft_decoding_takes_as_much_noise_as_it_is_told_to():
    llrs = [4, -1, 4, 4, -1, 4, 4]
    assert Code("bch:n=7,k=4", Options(accept_noise=0.5)).decode_soft(llrs).word == [0] * 7
    with pytest.raises(Uncorrectable):
        Code("bch:n=7,k=4", Options(accept_noise=0.49)).decode_soft(llrs)


def test_likelihoods_of_all_symbols_or_the_best_few(rng):
    code = Code("jt65-63-12", Options(method="trials"))
    word = code.encode([rng.randrange(64) for _ in range(12)])
    rows = np.random.default_rng(1).normal(size=(63, 64))
    rows[np.arange(63), word] += 2.4
    best = np.argsort(-rows)[:, :3]
    few = np.take_along_axis(rows, best, 1)
    for result in (code.decode_likelihoods(rows), code.decode_likelihoods((rows - 1e9).tolist()),
                   code.decode_likelihoods(few, best), code.decode_likelihoods(few.tolist(), best.tolist())):
        assert list(result.word) == word and result.beyond_radius and result.margin > 0
    wrong: Any
    for wrong, cause in (((few,), "each of 64"), ((rows[:5],), "63 rows"), ((rows * np.nan,), "NaN"), ((rows[0],), "row"),
                         ((few, best[:, :2]), "one shape"), ((few, best * 0), "twice"), (([[1, 2], [3]],), "same length")):
        with pytest.raises(ValueError, match=cause):
            code.decode_likelihoods(*wrong)
    with pytest.raises(ValueError, match='"auto" or "trials"'):
        code.with_options(Options(method="chase")).decode_likelihoods(rows)


def test_soft_decoding_goes_past_t_at_any_scale(rng):
    code = Code("bch:n=63,k=45")
    word = code.encode([rng.randrange(2) for _ in range(45)])
    llrs = np.array([(1 - 2 * bit) * (-0.1 if j < 5 else 1) for j, bit in enumerate(word)])
    scaled: Any
    for scaled in (llrs, llrs * 1e300, llrs * 1e-300, llrs.astype("f4"), (llrs * 20).astype("i1"), list(llrs)):
        result = code.decode_soft(scaled)
        assert (list(result.word), result.positions, result.beyond_radius) == (word, (0, 1, 2, 3, 4), True)
    wrong: Any
    for wrong, cause in ((llrs[1:], "63 LLRs"), (llrs * np.nan, "NaN"), (llrs * 1j, "real"), (bytes(63), "sign"),
                         (1 - 2 * np.ones(63, np.uint8), "sign"), (llrs[:33], "has 18, and 8 for each byte")):
        with pytest.raises(ValueError, match=cause):
            code.decode_soft(wrong)
    with pytest.raises(ValueError, match="63 symbols, and there are 62"):
        code.decode_with_reliabilities(word, abs(llrs[1:]))
    assert code.decode_with_reliabilities(bytes(5), [1] * 34).word == bytes(5)
    assert Code("rs:n=9,k=5").decode_soft([1] * 55 + [-0.5]).word == [0] * 7


def test_one_code_serves_many_threads(rng):
    code = Code("rs:m=12,n=2000,k=1800")
    words = [code.encode([rng.randrange(4096) for _ in range(1800)]) for _ in range(8)]
    received = [code.pack(damage(code, word, set(rng.sample(range(2000), 100)), rng)) for word in words]
    with ThreadPoolExecutor(8) as pool:
        assert [result.word for result in pool.map(code.decode, received * 30)] == [code.pack(word) for word in words] * 30


@pytest.mark.parametrize("spec", SPECS)
def test_a_code_is_a_value(spec):
    code = Code(spec, Options(solver="lee"))
    for twin in (pickle.loads(pickle.dumps(code)), copy.deepcopy(code), Code(code.parameters, code.options, isa="plain")):
        assert twin == code and hash(twin) == hash(code) and twin.support == code.support
    assert code != Code(spec)
    for name in ("n", "spec", "options"):
        with pytest.raises(AttributeError):
            setattr(Code(spec), name, 5)
        with pytest.raises(AttributeError):
            delattr(code, name)


def test_a_busy_daemon_thread_does_not_spoil_the_exit():
    script = ("import alternant, threading, time; code = alternant.Code('rs:n=255,k=223');"
              "threading.Thread(target=lambda: all(iter(lambda: code.decode_many(bytes(255 * 64)), 0)), daemon=True).start();"
              "time.sleep(0.05)")
    for _ in range(5):
        subprocess.run([sys.executable, "-c", script], check=True, timeout=100)


def test_bytes_need_no_numpy():
    script = ("import sys; sys.modules['numpy'] = None; import alternant, alternant.reedsolo, alternant.bchlib;"
              "code = alternant.Code('rs:n=9,k=5'); assert code.decode_many(code.encode_many(b'abcde')) == (b'abcde', [0])")
    subprocess.run([sys.executable, "-c", script], check=True)
