"""What the command must do alike on every machine. An emulator is slow to start, so each run shows much."""
import json
import random
import select
import signal
import struct
from contextlib import ExitStack

from pair import SECONDS, Pair, Scenario, contents, require, require_same

# Every value, and what a text mode would translate or stop at.
BYTES = b"\r\n\n\x1a\r" + bytes(range(256)) + b"\n" + random.Random(1).randbytes(6000)
# Outside Latin-1, and outside the Basic Multilingual Plane.
NAME = "données-файл-語-😀"


def round_trip(pair: Pair, form: str, damage: str, data: bytes) -> None:
    sent = pair.run(f"encode {form}", data)
    received = pair.run(f"corrupt {form} {damage} --seed 0x123456789abcdef", sent)
    require(received != sent, "corrupt did nothing")
    require_same(pair.run(f"decode {form}", received)[:len(data)], data, "what was decoded")


def byte_symbols(pair: Pair) -> None:
    round_trip(pair, "-c ccsds-255-223 --interleave 3 --threads 2", "--errors 9 --burst 12", BYTES * 5)


def wide_symbols(pair: Pair) -> None:
    round_trip(pair, "-c rs:m=16,n=300,k=280", "--errors 5 --ber 1e-4", BYTES)
    words = pair.run("encode -c ieee8023-528-514 --format hex", b" ".join(b"%03x" % (2 * i) for i in [*range(512), 1, 2]))
    pair.run("decode -c ieee8023-528-514 --format hex --json", b"? 3ff" + words[7:])


def binary_codes(pair: Pair) -> None:
    round_trip(pair, "-c bch:m=13,t=8,k=4096", "--errors 8", BYTES)


def layouts(pair: Pair) -> None:
    round_trip(pair, "-c qcom-2k-rs", "--errors 4", BYTES)
    pair.run("encode -c rs:m=16,n=40,k=32,width=16", BYTES[:640])


def seeded_goppa_codes(pair: Pair) -> None:
    pair.run(f"codes goppa:m=10,n=600,t=12,seed=18446744073709551557 --spec -o {NAME}.spec")
    round_trip(pair, f"-c @{NAME}.spec", "--errors 12", BYTES)


def llrs(pair: Pair) -> None:
    for code, width in ("rs:m=10,n=20,k=14", 10), ("bch:n=63,k=45", 1):
        message = [i * 37 % 2**width for i in range(14 if width > 1 else 45)]
        word = pair.run(f"encode -c {code} --format dec", " ".join(map(str, message)).encode())
        bits = "".join(f"{int(cell):0{width}b}" for cell in word.split())
        # Four faint bits are wrong, which is one more than the code corrects.
        values = [(1 - 2 * int(bit)) * (-0.125 if i in (3, 17, 31, 45) else 2.5 + i / 7) for i, bit in enumerate(bits)]
        if width > 1:
            decoded = pair.run(f"decode -c {code} --soft", struct.pack(f"<{len(values)}f", *values))
            require_same(decoded, struct.pack("<14H", *message), "what was decoded")
        else:
            decoded = pair.run(f"decode -c {code} --soft --format dec", " ".join(f"{each:e}" for each in values).encode())
            require([*map(int, decoded.split())] == message, "the LLRs did not decode")


def sidecars(pair: Pair) -> None:
    data = BYTES * 20 + bytes(30000)
    name = f"{NAME}/{NAME}"
    pair.write(name, data)
    pair.run(f"protect {name}")
    sidecar = pair.read(f"{name}.ecc")
    pair.write(name, bytes(5000), at=777)
    pair.write(f"{name}.ecc", b"rot", at=20)
    damaged = pair.read(name)
    pair.run(f"verify {name} --json", status=1)
    for path in pair.paths(name):
        path.chmod(0o600)
    pair.run(f"repair {name}")
    require_same(pair.read(name), data, "the repaired file")
    require_same(pair.read(f"{name}.ecc"), sidecar, "the repaired sidecar")
    require_same(pair.read(f"{name}.damaged"), damaged, "the damaged copy")
    require(all(path.stat().st_mode & 0o007 == 0 for path in pair.paths(name)), "a private file became public")
    pair.write(name, bytes(60000))
    pair.run(f"repair {name}", status=1)


def huge_sidecars(pair: Pair) -> None:
    """Cut to 32 bits, both lengths would be the file's."""
    pair.write("file", b"12345")
    for length, xxh3, status in (2**32 + 5, 0xdf79acd7dcf286d3, 1), (2**63 + 5, 0x9266ea1002b029cb, 2):
        header = struct.pack("<8sIIIIQ16x72sQ", b"\x89ALTECC\n", 1, 1024, 1, 1, length, b"file", xxh3)
        pair.write("file.ecc", header)
        pair.run("repair file", status=status, says="4.0 GiB missing" if status == 1 else "impossible sizes")


def mend_shards(pair: Pair, code: str, n: int, k: int, mask: bytes = b"\xff\xff") -> None:
    names = [f"語{i}" for i in range(n)]
    for i, name in enumerate(names[:k]):
        pair.write(name, bytes(byte & mask[j % 2] for j, byte in enumerate(random.Random(i).randbytes(1030))))
    pair.run(f"shards encode -c {code} {' '.join(names)}")
    whole = [pair.read(name) for name in names]
    pair.remove(names[0])
    pair.write(names[2], b"\x01\x02\x03", at=101)
    pair.run(f"shards repair -c {code} --json {' '.join(names)}")
    require([pair.read(name) for name in names] == whole, "the shards were not mended")


def byte_shards(pair: Pair) -> None:
    mend_shards(pair, "isal-cauchy:n=7,k=4", 7, 4)
    pair.refuse("shards verify -c rs:m=8,n=3,k=1 lost 語1 ./lost", "are the same file")


def wide_shards(pair: Pair) -> None:
    code = "rs:m=12,n=7,k=4"
    mend_shards(pair, code, 7, 4, mask=b"\xff\x0f")
    swapped = pair.run(f"shards verify -c {code} --json 語1 語0 語2 語3 語4 語5 語6", status=1)
    require(b"but holds shard 1" in swapped, "a swap was missed")
    for name in "語1", "語3", "語5":
        pair.write(name, bytes(20), at=500)
    pair.run(f"shards verify -c {code} --json 語0 語1 語2 語3 語4 語5 語6", status=1)


def fft_shards(pair: Pair) -> None:
    mend_shards(pair, "fft:n=260,k=256", 260, 256)


def long_files(pair: Pair) -> None:
    """A header that is one hole puts the shards past 4 GiB at no cost."""
    skip = 2**32 + 10
    line = f"-c rs:n=4,k=2 --skip {skip} a b c d"
    pair.write("a", BYTES, at=skip)
    pair.write("b", BYTES[::-1], at=skip)
    pair.run(f"shards encode {line}")
    pair.write("c", b"rot", at=skip + 100)
    report = json.loads(pair.run(f"shards verify --json {line}", status=1))
    require(report["bad"][0]["wrong_ranges"] == [[skip + 100, skip + 103]], f"the damage is not where it was put: {report}")


def identification(pair: Pair) -> None:
    # Mostly blank, so that it is first sampled and then read from the start.
    frames = pair.run("encode -c bch:m=7,poly=0x89,t=3,k=64", BYTES[-128:])
    pair.write("dump", frames + bytes(11 * 3000))
    found = json.loads(pair.run("identify dump --size 11 --family bch --m 7 --t 3 --time-limit 100 --json", reals=True))
    require("poly=0x89" in found[0]["spec"], f"it found {found}")


def simulation(pair: Pair) -> None:
    pair.run("simulate -c bch:n=63,k=45 -d hard -d chase --ebn0 2:2.6:0.3 --max-frames 100 --seed 5 --json", reals=True)
    pair.run("simulate -c rs:m=10,n=60,k=50 -c pocsag-32-21 --ber 0.01,0.02 --max-frames 100")
    pair.refuse("simulate -c qr-format-15-5 --ber 0.1 --plot out -o ./out", "the same place")


def sequences(pair: Pair) -> None:
    pair.run(f"lfsr --field Q --extend 100 --plot {NAME}.svg", b"0 1 1 2 3 5 8\r\n")
    pair.run("lfsr --field 2^16:0x1002d --format raw --json", BYTES[:600])
    pair.run("lfsr --format raw --nist 500 --json", BYTES * 3, reals=True)
    pair.run("pade --field 18446744073709551557 --order 2/2", b"1 1 1/2 1/6 1/24")


def catalogue(pair: Pair) -> None:
    pair.run("codes")
    pair.run("codes dvb-s2-short-1-2 --json", reals=True)
    # It checks every answer itself, and its times differ.
    require(b"decode" in pair.alone("bench -c rs:m=10,n=100,k=90 --seconds 0.001".split()), "bench timed nothing")


def outputs(pair: Pair) -> None:
    pair.write(NAME, BYTES)
    pair.write("out", b"precious")
    line = f"corrupt --ber 0.01 --burst 50 --seed 7 {NAME}"
    pair.refuse(f"{line} -o out", "'out' exists")
    pair.run(f"{line} -o out --force")
    for path in pair.paths(NAME):
        (path.parent / "twin").hardlink_to(path)
    pair.refuse(f"{line} -o twin --force", "is also the input")
    pair.alone(["corrupt", "--ber", "0.01"], status=2, says="standard output is also the input", redirection="<twin >>twin")


def refusals(pair: Pair) -> None:
    pair.write("folder/file", b"1")
    pair.refuse(f"encode -c dvb-204-188 {NAME}", f"cannot open '{NAME}': ")
    pair.refuse("encode -c dvb-204-188 folder", "is a directory")
    pair.refuse("codes -o nowhere/out", "cannot create 'nowhere/out': ")
    pair.refuse(f"protect folder/file --sidecar {'a' * 256}", "too long; choose a shorter one")
    pair.refuse("decode -c dvb-204-188 -o out", "truncated", bytes(204 * 2000 + 3))
    pair.refuse("encode -c dvb-204-188 --interleave 4294967297", "takes a whole number")
    pair.alone(["codes"], status=2, says="cannot write standard output: ", redirection=">/dev/full")


def live_pipes(pair: Pair) -> None:
    """A word comes out as soon as its message is in, and the command ends quietly once nobody reads."""
    with ExitStack() as stack:
        process = pair.start("encode -c dvb-204-188", stack)
        assert process.stdin and process.stdout and process.stderr
        process.stdin.write(BYTES[:188])
        process.stdin.flush()
        require(bool(select.select([process.stdout], [], [], SECONDS)[0]), "the word was held back")
        require_same(process.stdout.read(204)[:188], BYTES[:188], "the word")
        process.stdout.close()
        process.stdin.write(BYTES)
        process.stdin.close()
        require(process.wait(SECONDS) in (-signal.SIGPIPE, 141), f"the status was {process.returncode}")
        require_same(process.stderr.read(), b"", "the message")


def interruption(pair: Pair) -> None:
    pair.write("out", b"precious")
    before = contents(pair.folder)
    with ExitStack() as stack:
        process = pair.start("encode -c dvb-204-188 -o out --force", stack)
        assert process.stdin
        process.stdin.write(bytes(1 << 20))  # More than a pipe holds, so it is at work by then.
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        require(process.wait(SECONDS) not in (0, 1, 2), f"the status was {process.returncode}")
    require(contents(pair.folder) == before, f"it left {[*contents(pair.folder)]}")


EVERYWHERE: list[Scenario] = [
    byte_symbols, wide_symbols, binary_codes, layouts, seeded_goppa_codes, llrs, sidecars, huge_sidecars, byte_shards,
    wide_shards, fft_shards, long_files, identification, simulation, sequences, catalogue, outputs, refusals, live_pipes,
    interruption,
]
