"""The stand-in for bchlib, against long division."""
import pytest

from alternant import GaloisField
from alternant.bchlib import BCH

CODES = [(2, 5), (4, 8), (9, 6), (8, 13), (24, 14), (3, 15)]


def evaluate(bch, data, swap_bits, power):
    """The word's value at a power of x, where padding follows the ecc."""
    bits = "".join(f"{byte:08b}"[::-1 if swap_bits else 1] for byte in data)
    field, value = GaloisField(2, bch.m, bch.prim_poly), 0
    for bit in bits[:len(bits) - 8 * bch.ecc_bytes + bch.ecc_bits]:
        value = field.multiply(value, field.power(2, power)) ^ int(bit)
    return value


@pytest.mark.parametrize("swap_bits", [False, True])
@pytest.mark.parametrize("t, m", CODES)
def test_every_way_to_decode(t, m, swap_bits, rng):
    bch = BCH(t, m=m, swap_bits=swap_bits)
    assert (bch.n, bch.ecc_bytes) == (2**m - 1, (m * t + 7) // 8)
    sent = rng.randbytes(min((bch.n - bch.ecc_bits) // 8, 50))
    parity = bch.encode(sent)
    assert (bch.decode(sent, parity), bch.errloc, bch.syn) == (0, (), (0,) * 2 * t)

    word = bytearray(sent + parity)
    wrong = tuple(sorted(rng.sample(range(8 * (len(sent) + bch.ecc_bits // 8)), t)))
    for bit in wrong:
        word[bit // 8] ^= 1 << bit % 8
    data, ecc = word[:len(sent)], word[len(sent):]
    syn = tuple(evaluate(bch, word, swap_bits, power) for power in range(1, 2 * t + 1))
    assert bch.compute_even_syn([value * (i % 2 == 0) for i, value in enumerate(syn)]) == syn
    calculated = bch.encode(data)
    bch.data_len = len(data)
    for arguments in ({"data": data, "recv_ecc": ecc}, {"recv_ecc": ecc, "calc_ecc": calculated}, {"syn": syn},
                      {"data": data, "calc_ecc": bytes(a ^ b for a, b in zip(ecc, calculated))}):
        assert (bch.decode(**arguments), bch.errloc, bch.syn) == (t, wrong, syn)  # type: ignore
    bch.correct(data)
    bch.correct(ecc=ecc)
    assert (data, ecc) == (sent, parity)


@pytest.mark.parametrize("swap_bits", [False, True])
@pytest.mark.parametrize("t, m", CODES)
def test_parity_can_be_chained_past_any_length(t, m, swap_bits, rng):
    bch, data = BCH(t, m=m, swap_bits=swap_bits), rng.randbytes(100)
    parity = bch.encode(data)
    assert evaluate(bch, data + parity, swap_bits, 1) == evaluate(bch, data + parity, swap_bits, 2 * t - 1) == 0
    for cut in (0, 1, 50, 99, 100):
        assert bch.encode(data[cut:], bch.encode(data[:cut])) == parity


def test_failures():
    bch = BCH(8, 0x201b)
    assert (bch.m, bch.decode(bytes(range(200)), bytes(13)), bch.errloc) == (13, -1, ())
    assert bch.decode(b"", bch.encode(b"\1")) == -1 and bch.decode(b"", b"\1" + bytes(12)) == 1
    for call in (lambda: BCH(8), lambda: bch.decode(b"a"), lambda: bch.decode(b"a", bytes(12)), lambda: bch.decode(syn=[1]),
                 lambda: bch.decode(bytes(1011), bytes(13)), lambda: bch.correct(b"a", bytearray(13))):
        with pytest.raises(ValueError):
            call()
    for t, poly, m in ((0, 0, 8), (2, 0, 4), (2, 0, 16), (7, 0, 5), (2, 0x11b, 8), (2, 0x11d, 9)):
        with pytest.raises(RuntimeError):
            BCH(t, poly, m)
