"""The stand-in for reedsolo. The fixed values are those that reedsolo 1.7.0 gives."""
import array
import pickle

import pytest

from alternant.reedsolo import ReedSolomonError, RSCodec


def test_known_parity():
    assert RSCodec(10).encode(b"hello world") == bytearray(b"hello world\xed%T\xc4\xfd\xfd\x89\xf3\xa8\xaa")
    assert RSCodec(4, fcr=1, prim=0x11b, generator=3).encode([1, 2, 3]) == bytearray([1, 2, 3, 90, 83, 70, 181])
    assert RSCodec(4, c_exp=12).encode([1, 2, 4000]) == array.array("i", [1, 2, 4000, 272, 740, 752, 3751])


def test_the_default_polynomials():
    assert [RSCodec(1, c_exp=bits).prim for bits in (3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16)] == [
        11, 19, 37, 67, 131, 285, 557, 1033, 2053, 4201, 8219, 16427, 32771, 65581]
    assert (RSCodec(nsize=256).c_exp, RSCodec(nsize=1023).c_exp, RSCodec(2, c_exp=4).nsize) == (9, 10, 15)


@pytest.mark.parametrize("arguments", [{"nsize": 20}, {"nsize": 20, "c_exp": 5}, {"nsize": 20, "c_exp": 16, "fcr": -3}])
def test_chunks_and_errata(arguments):
    codec = pickle.loads(pickle.dumps(RSCodec(6, **arguments)))
    message = list(range(30))
    sent = codec.encode(message)
    received = sent[:]
    for position in (3, 9, 25, 47):
        received[position] ^= 1
    before = received[:]
    decoded, whole, errata = codec.decode(received, erase_pos=[26, 25])
    assert (list(decoded), whole, list(errata), received) == (message, sent, [9, 3, 6, 5, 7], before)
    assert type(decoded) is type(errata) is (array.array if codec.c_exp > 8 else bytearray)
    assert codec.check(sent[:20] + received[20:]) == [True, False, False]
    assert codec.decode(received, erase_pos=[3, 9, 25, 47], only_erasures=True)[1] == sent
    with pytest.raises(ReedSolomonError):
        codec.decode(received, erase_pos=[3, 9, 25], only_erasures=True)
    with pytest.raises(ReedSolomonError):
        codec.decode(sent, erase_pos=range(7))


def test_each_call_may_have_its_own_parity():
    codec, message = RSCodec(10, single_gen=False), bytes(range(256)) * 2
    assert codec.encode(message, 20) == RSCodec(20).encode(message)
    assert codec.decode(codec.encode(message, 20), 20)[0] == message


def test_edges():
    codec = RSCodec(4)
    assert codec.encode(b"") == b"" and codec.decode(b"") == (b"", b"", b"") and codec.check(b"") == []
    assert codec.decode(b"\0\7\0") == (b"", bytes(3), b"\1")
    with pytest.raises(ReedSolomonError):
        codec.decode(codec.encode(b"a")[1:])
    with pytest.raises(IndexError):
        codec.decode(bytes(9), erase_pos=[9])
    for build in (lambda: RSCodec(255), lambda: RSCodec(prim=0x11b), lambda: RSCodec(nsize=65536),
                  lambda: RSCodec(2, c_exp=4).encode([16])):
        with pytest.raises(ValueError):
            build()


def test_maxerrata(capsys):
    codec = RSCodec(11)
    assert [codec.maxerrata(errors=2), codec.maxerrata(2, 4), codec.maxerrata(verbose=True)] == [(2, 7), (3, 4), (5, 11)]
    assert "5 errors and 11 erasures" in capsys.readouterr().out
    for errors, erasures in ((6, None), (None, 12)):
        with pytest.raises(ReedSolomonError):
            codec.maxerrata(errors, erasures)
