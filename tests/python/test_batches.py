"""Rows of words, and shards."""
import array
import threading
import time
from typing import Any

import numpy as np
import pytest

from alternant import Code, Options, Uncorrectable, available_isas
from test_words import SPECS


@pytest.mark.parametrize("spec", SPECS)
def test_rows_decode_as_single_words_do(spec):
    code, generator = Code(spec), np.random.default_rng(1)
    messages = generator.integers(0, code.q, (700 if code.n < 600 else 70, code.k))
    words = code.encode_many(messages)
    assert words[-1].tolist() == code.encode(messages[-1].tolist())
    wrong = generator.random(words.shape) < code.t / code.n
    erased = generator.random(words.shape) < 1 / code.n
    received = (words + wrong * generator.integers(1, code.q, words.shape)) % code.q
    before = received.copy()
    for marks in (None, erased):
        decoded, changed = code.decode_many(np.asfortranarray(received), marks)
        assert changed.min() == -1 and changed.max() > 0
        for i, word in enumerate(received):
            try:
                result = code.decode(word, None if marks is None else np.flatnonzero(marks[i]))
                assert (decoded[i].tolist(), changed[i]) == (result.message.tolist(), len(result.positions))
            except Uncorrectable:
                assert (decoded[i].tolist(), changed[i]) == (word[code.message_positions].tolist(), -1)
    assert (received == before).all() and decoded.flags.c_contiguous and decoded.flags.writeable


@pytest.mark.parametrize("spec", SPECS[:-1])
def test_rows_that_cannot_be_written_are_not(spec, tmp_path):
    """Long clean stretches are checked where they lie, even with stray padding, and a write would end the process."""
    code, generator = Code(spec), np.random.default_rng(2)
    messages = generator.integers(0, code.q, (3000, code.k))
    symbols = code.encode_many(messages)
    symbols[[1500, 2999], 0] = symbols[[1500, 2999], 0] == 0
    words = np.array([np.frombuffer(code.pack(word), "u1") for word in symbols])
    if code.padding_bits:
        words[:, 0] |= 1 if "lsb" in spec else 0x80
    (tmp_path / "words").write_bytes(words.tobytes())
    rows = np.memmap(tmp_path / "words", f"u{code.symbol_bytes}", "r").reshape(3000, -1)
    for isa in available_isas():
        decoded, changed = Code(spec, isa=isa).decode_many(rows)
        assert np.flatnonzero(changed).tolist() == [1500, 2999] and changed.min() == 0
        assert all(decoded[i].tobytes() == code.decode(rows[i].tobytes()).message for i in (0, 63, 64, 1500, 2998, 2999))


def test_rows_come_back_as_they_were_given():
    code = Code("rs:n=9,k=5")
    words = code.encode_many([b"abcde", b"fghij"])
    assert words == [code.encode(b"abcde"), code.encode(b"fghij")]
    flat = b"".join(words)
    assert code.decode_many(words) == ([b"abcde", b"fghij"], [0, 0])
    assert code.decode_many(b"???" + flat[3:], b"\1\1\1" + bytes(15)) == (b"abcdefghij", [3, 0])
    assert code.decode_many(memoryview(code.encode(b"ab") * 3).cast("B", (3, 6))) == (b"ababab", [0, 0, 0])
    assert code.decode_many(b"") == (b"", []) and code.encode_many([]) == []
    assert code.decode_many(np.zeros((0, 9), "u1"))[0].shape == (0, 5)


def test_packed_pages_and_erased_ones():
    code = Code("linux-bch:m=13,t=8,k=4096", Options(detect_erased=True))
    pages = code.encode_many(np.arange(3 * 512).astype("u1").reshape(3, 512))
    sent = pages.copy()
    pages[0, 7] ^= 0x81
    pages[1] = 0xff
    assert code.correct_many(pages).tolist() == [2, -2, 0]
    assert (pages[[0, 2]] == sent[[0, 2]]).all()
    sent[0, :2] ^= 0xff
    assert code.decode_many(sent, sent != code.encode_many(pages[[0, 0, 0], :512]))[1].tolist() == [16, 0, 0]


def test_a_row_with_a_bad_symbol_fails_alone_and_keeps_its_message():
    code = Code("alternant:m=4,q=4,r=3,support=8:12:1:15:13:5:7:3:2:10:9:11:4:14:6")
    message = [1, 2, 3] * 3 + [1]
    word = code.encode(message)
    assert code.decode_many([[9, *word[1:]], word]) == ([[9, *message[1:]], message], [-1, 0])
    wide = array.array("H", [5] + [0] * 8)
    assert Code("rs:m=10,n=9,k=5").correct_many(memoryview(wide)) == [1] and not any(wide)


@pytest.mark.parametrize("rows, cause", [
    (np.zeros(9, "u1"), "2 dimensions"), (np.zeros((2, 10), "u1"), "cannot have"), (np.zeros((2, 0), "u1"), "cannot have"),
    (np.zeros((2, 4), "u1"), "cannot have"), (np.zeros((2, 9)), "float64"), (bytes(10), "whole number"),
    ([bytes(9), bytes(8)], "differ"), ([b""], "cannot have"), (memoryview(bytes(36)).cast("i"), "plain bytes")])
def test_wrong_rows_are_refused(rows, cause):
    with pytest.raises(ValueError, match=cause):
        Code("rs:n=9,k=5").decode_many(rows)


def test_nothing_is_corrected_in_a_copy_that_the_caller_would_not_see():
    rows: Any
    for rows in (bytes(9), [bytearray(9)], np.zeros((2, 9), "i4"), np.zeros((9, 2), "u1").T, np.zeros((2, 9), bool)):
        with pytest.raises(ValueError, match="in place"):
            Code("rs:n=9,k=5").correct_many(rows)
    with pytest.raises(ValueError, match="shape of the words"):
        Code("rs:n=9,k=5").decode_many(bytes(18), bytes(9))


def test_other_threads_run_during_a_batch():
    code = Code("rs:n=255,k=127", isa="plain")
    worker = threading.Thread(target=code.decode_many, args=(bytes(range(255)) * 1000,))
    ticks = 0
    worker.start()
    while worker.is_alive():
        ticks += 1
        time.sleep(0)
    assert ticks > 20


@pytest.mark.parametrize("spec", ["isal-cauchy:n=9,k=5", "fft:n=300,k=200"])
def test_shards_are_rebuilt_and_repaired(spec, rng):
    code = Code(spec)
    data = [rng.randbytes(600) for _ in range(code.k)]
    whole = data + code.encode_shards(data)
    assert code.rebuild_shards([None] * code.r + whole[code.r:]) == whole
    rotten = bytearray(600)
    result = code.decode_shards([None, rotten, None, *whole[3:]])
    assert (result.shards, result.positions, rotten) == (whole, (0, 1, 2), bytes(600))
    assert code.update_shards(1, data[1], rotten, whole[code.k:]) == code.encode_shards([data[0], rotten, *data[2:]])
    as_array = np.frombuffer(b"".join(data), f"u{code.symbol_bytes}").reshape(code.k, -1)
    assert [shard.tobytes() for shard in code.encode_shards(as_array)] == whole[code.k:]
    for shards in ([None] * (code.r + 1) + whole[code.r + 1:], [bytes(600)] * (code.t + 1) + whole[code.t + 1:]):
        with pytest.raises(Uncorrectable):
            code.decode_shards(shards)


def test_a_result_says_when_no_check_was_left():
    code = Code("rs:n=4,k=2")
    assert [code.decode_shards([None] * lost + [b"\0"] * (4 - lost)).unchecked for lost in (1, 2)] == [False, True]
    assert [code.decode(bytes(4), erasures=range(count)).unchecked for count in (1, 2)] == [False, True]


def test_shards_of_one_byte_leave_pythons_own_bytes_alone():
    code = Code("rs:n=4,k=2")
    assert code.decode_shards([b"\7", b"\0", b"\0", b"\0"]).shards == [b"\0"] * 4
    assert bytes([7])[0] == 7 and code.encode_shards([b"", b""]) == [b"", b""]


@pytest.mark.parametrize("spec, data, cause", [
    ("rs:n=4,k=2", [b"a"], "must be 2"), ("rs:n=4,k=2", [b"a", b"ab"], "one length"), ("bch:n=7,k=4", [b"a"] * 4, "Reed-Solomon"),
    ("rs:m=16,n=4,k=2", [b"a", b"b"], "odd"), ("rs:m=4,n=4,k=2", [b"a", b"b"], "no symbol")])
def test_wrong_shards_are_refused(spec, data, cause):
    with pytest.raises(ValueError, match=cause):
        Code(spec).encode_shards(data)
