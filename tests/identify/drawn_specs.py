"""The codes and layouts of blind_trial.py. Each function draws one kind of capture; a draw need not be a valid spec."""
from __future__ import annotations

import dataclasses
import random


@dataclasses.dataclass
class Drawn:
    specs: list[str]  # Parts of the capture have each in turn.
    wear: str  # Of the frames, 10% have errors if it is new, 43% if used, and all if worn.
    frames: int = 48
    block: int = 1
    is_flash: bool = False
    is_stream: bool = False
    at_any_bit: bool = False
    has_other_poly: bool = False  # Than its spec, which names a standard.


def primitive(rng: random.Random, m: int) -> str:
    while True:
        poly, x, order = 1 << m | rng.getrandbits(m) | 1, 2, 1
        while x != 1:
            x, order = x << 1 ^ poly * (x >> m - 1), order + 1
        if order == (1 << m) - 1:
            return hex(poly)


def one_of(rng: random.Random, *choices: str) -> str:
    return rng.choice(choices)


def reed_solomon(rng: random.Random, n: int) -> str:
    return (f"rs:poly={primitive(rng, 8)},n={n},k={n - rng.choice([8, 10, 16, 20, 32])},"
            f"fcr={rng.choice([0, 1, rng.randrange(255)])},step={rng.choice([1, 1, 1, 11])}")


def words(rng: random.Random) -> Drawn:
    """Frames of a known size, with a word or a few."""
    count = rng.choice([1, 1, 1, 2, 4])
    if rng.random() < 0.5:
        n = rng.choice([255, rng.randint(40, 255)])
        code, size = reed_solomon(rng, n), count * n
    else:
        m, t = rng.randint(8, 14), rng.choice([3, 4, 6, 8, 12])
        k, e = rng.randrange(1 << m - 5, 1 << m - 3), (m * t + 7) // 8
        code, size = f"bch:poly={primitive(rng, m)},t={t},k={8 * k}{one_of(rng, '', '', ',bits=lsb')}", count * (k + e)
        code += f",data={k}@{k + e}i,ecc={e}@{k}+{k + e}i"
    mask = one_of(rng, "", "", "", ",xor=ecc:ff", f",xor=ecc:{rng.randbytes(3).hex()}")
    return Drawn([f"{code},words={count},frame={size}{mask}"], one_of(rng, "new", "used", "used", "worn"))


def page_spec(rng: random.Random, main: int, spare: int) -> str:
    sector = rng.choice([128, 256, 512, 512, 512, 1024, 1024, 2048])
    m, t, count = sector.bit_length() + rng.choice([3, 3, 4]), rng.choice([4, 4, 8, 8, 12, 16, 24]), main // sector
    extra, e = rng.choice([0, 0, 2, 4]), (m * t + 7) // 8
    slot = extra + e + rng.choice([0, 0, 1, 3])
    first = rng.choice([main + 2, main + 4, main + spare - count * slot])
    if first < main + 2:
        return "nothing"
    stride, free = sector + slot, main + 2 + count * extra
    places = one_of(
        rng, f"data={sector + extra}@{stride}i,ecc={e}@{sector + extra}+{stride}i,out={count}x{sector}@{stride}j",
        f"data={sector}@{sector}i,{f'{extra}@{first}+{slot}i,' * (extra > 0)}ecc={e}@{first + extra}+{slot}i,out={main}@0",
        f"data={sector}@{sector}i,{f'{extra}@{main + 2}+{extra}i,' * (extra > 0)}ecc={e}@{free}+{e}i,out={main}@0")
    order = one_of(rng, "", "", "", ",bits=lsb", ",bits=lsb", ",bits=nibbles", ",bytes=le32", ",bytes=le16")
    if "bytes" in order and f"@{stride}i" in places and stride % 4 != 0:
        return "nothing"
    return (f"bch:poly={primitive(rng, m)},t={t}{order},frame={main + spare},words={count},{places},fill=ff,erased=ones"
            + one_of(rng, "", "", ",mask=nand"))


def page_size(rng: random.Random) -> tuple[int, int]:
    return rng.choice([(2048, 64), (2048, 64), (2048, 128), (4096, 224), (4096, 256)])


def page(rng: random.Random) -> Drawn:
    """Flash that no catalogue has."""
    spec = page_spec(rng, *page_size(rng)) + one_of(rng, "", "", "", ",xor=ecc:ff", f",xor=ecc:{rng.randbytes(4).hex()}")
    return Drawn([spec], one_of(rng, "new", "used", "worn"), is_flash=True)


def controller_spec(rng: random.Random, main: int, spare: int) -> str:
    name = one_of(rng, "gpmi", "omap", "pmecc", "arasan", "qcom", "qcom-rs", "brcm", "hisilicon", "mediatek", "mt7621",
                  "amlogic", "nuvoton", "sunxi", "davinci", "micron", "linux-soft-bch", "linux-hamming")
    return f"{name}:page={main},spare={spare},t={rng.choice([1, 4, 8, 12, 16, 24])}"


def controller(rng: random.Random) -> Drawn:
    """A controller of the catalogue, now and then with another polynomial."""
    spec = controller_spec(rng, *page_size(rng))
    is_bch = not spec.startswith(("qcom-rs", "davinci", "linux-hamming"))
    return Drawn([spec], one_of(rng, "new", "used", "worn"), is_flash=True, has_other_poly=is_bch and rng.random() < 0.4)


def chip(rng: random.Random) -> Drawn:
    """Flash with erase blocks, and either a boot area of another code or a scrambler by page."""
    main, spare = page_size(rng)
    spec, boot = (rng.choice([page_spec, controller_spec])(rng, main, spare) + ",block=4" for _ in range(2))
    seeds = [hex(rng.randrange(1, 1 << 15)) for _ in range(4)]
    register = f"{one_of(rng, 'prbs', 'prbs_lsb')}/{primitive(rng, 15)}/{'/'.join(seeds)}"
    by_sector = ",".join(f"512@{at}:{register}" for at in range(0, main, 512))
    specs = rng.choice([[boot, spec], [f"{spec},scramble={register}"], [f"{spec},scramble={by_sector}"],
                        [f"{spec},xor=word:{register}"]])
    return Drawn(specs, one_of(rng, "new", "used", "worn"), 96, 4, is_flash=True)


def stream(rng: random.Random) -> Drawn:
    """A transmitter that no catalogue has."""
    n, depth = rng.choice([255, rng.randint(60, 255)]), rng.choice([1, 1, 2, 4, 5])
    marker = rng.randbytes(rng.choice([0, 3, 4, 4, 8])).hex()
    spec = f"{reed_solomon(rng, n)},words={depth},frame={len(marker) // 2 + n * depth}{f',marker={marker}' * bool(marker)}"
    spec += one_of(rng, "", "", ",xor=prbs/0x1a9/0xff", f",xor=prbs/{primitive(rng, 9)}/0x1ff")
    return Drawn([spec], one_of(rng, "new", "used"), 60, is_stream=True, at_any_bit=bool(marker) and rng.random() < 0.7)


def standard(rng: random.Random) -> Drawn:
    """A transmitter of the catalogue."""
    ccsds = (f"ccsds-frame-255-{one_of(rng, '223', '239')}{one_of(rng, '', '-conventional')}:words={rng.randint(1, 5)}"
             + one_of(rng, "", "", ",xor=none"))
    spec = one_of(rng, ccsds, ccsds, ccsds, "rs41-320", "rs41-518", "cdrom-sector")
    is_stream = spec != "cdrom-sector" and rng.random() < 0.8
    return Drawn([spec], one_of(rng, "new", "used", "worn") if spec != "cdrom-sector" else "used", 30, is_stream=is_stream,
                 at_any_bit=rng.random() < 0.7)


def nothing(rng: random.Random) -> Drawn:
    """Data with no code."""
    return Drawn([], "new", is_stream=rng.random() < 0.4)


KINDS = (words, page, controller, stream, page, chip, standard, words, controller, stream, page, nothing)
