#!/usr/bin/env python3
"""Tries `alternant identify` blind, as its users call it, on captures that are drawn from a seed.

usage: tests/identify/blind_trial.py PATH/TO/alternant [--cases N] [--first SEED] [--jobs N] [--keep FOLDER]

identify is told only what a user knows: the size of a frame, and the pages in a block. Its answer's arguments then
go to decode, and the verdict is one of these. The status is 1 if any is wrong, or too few are right.

    right    decode writes the data that was encoded; or there is no code, and identify finds none
    open     the data differs only in a way that no frame can show, and that identify named as undecided
    silent   identify has status 1, and gives no command
    wrong    anything else
"""
from __future__ import annotations

import argparse
import collections
import concurrent.futures
import json
import random
import re
import statistics
import struct
import subprocess
import sys
import tempfile
import time
import zlib
from pathlib import Path

sys.dont_write_bytecode = True
from drawn_specs import KINDS, Drawn, primitive  # noqa: E402

VERDICTS = ("right", "open", "silent", "wrong")
REVERSED = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))


def text(rng: random.Random, size: int) -> bytes:
    words = ["".join(rng.choices("etaoinshrdlucmfw", k=rng.randint(1, 9))) for _ in range(400)]
    return "".join(rng.choice(words) + rng.choice("       ,\n") for _ in range(size // 2 + 1)).encode()[:size]


def counters(rng: random.Random, size: int) -> bytes:
    first, step = rng.getrandbits(rng.choice([4, 20])), rng.choice([1, 1, 4, 257])
    record = rng.choice([lambda i: struct.pack("<I", i), lambda i: struct.pack(">H", i % 65521), lambda i: b"%d\n" % i,
                         lambda i: struct.pack(">HIH", 0x0801, i, rng.getrandbits(10))])
    return b"".join(record(first + step * i) for i in range(size // 2 + 1))[:size]


def sparse(rng: random.Random, size: int) -> bytes:
    share = rng.choice([0.03, 0.1, 0.3])
    return bytes(rng.getrandbits(8) if rng.random() < share else 0 for _ in range(size))


def compressed(rng: random.Random, size: int) -> bytes:
    return zlib.compress(text(rng, 6 * size + 400))[:size].ljust(size, b"\0")


def mixed(rng: random.Random, size: int) -> bytes:
    parts = (rng.choice([text, counters, sparse, compressed])(rng, 3000) for _ in range(size // 3000 + 1))
    return b"".join(parts)[:size]


DATA = (text, counters, sparse, compressed, mixed)


def split(data: bytes, size: int) -> list[bytes]:
    return [data[at:at + size] for at in range(0, len(data), size)]


def xor(a: bytes, b: bytes) -> bytes:
    return bytes(x ^ y for x, y in zip(a, b))


class Case:
    def __init__(self, tool: str, seed: int, folder: Path):
        self.tool, self.path = tool, folder / f"{seed}.bin"
        self.rng = rng = random.Random(seed)
        self.kind, self.data = KINDS[seed % len(KINDS)], rng.choice(DATA)
        self.messages: list[bytes] = []
        self.drawn: Drawn = self.kind(rng)
        # Not every draw is a valid spec.
        while any(self.call("encode", "-c", spec, given=b"0", check=False).returncode != 0 for spec in self.drawn.specs):
            self.drawn = self.kind(rng)
        if self.drawn.has_other_poly:
            whole = self.call("codes", self.drawn.specs[0], "--spec").stdout.decode().strip().replace("\n", ",")
            self.drawn.specs = [re.sub(r"(?<=poly=)\w+", lambda old: primitive(rng, int(old[0], 16).bit_length() - 1), whole)]
        frames = [frame for spec in self.drawn.specs for frame in self.record(spec)]
        self.size = len(frames[0]) if frames else rng.choice([16, 60, 255, 528, 2112])
        capture = b"".join(frames) if frames else self.data(rng, self.size * rng.choice([3, 40]))
        self.path.write_bytes(self.on_air(frames) if self.drawn.is_stream and frames else capture)
        self.status = 0
        if self.drawn.is_stream and self.drawn.at_any_bit:
            # Even under the true spec, a search refuses a lone frame of a weak code with many errors.
            best = self.call("decode", str(self.path), "-c", self.drawn.specs[0], "--search", check=False)
            self.status = best.returncode
            self.messages = [message for message in split(best.stdout, len(self.messages[0])) if message in self.messages]

    def call(self, *arguments: str, given: bytes = b"", check: bool = True) -> subprocess.CompletedProcess[bytes]:
        return subprocess.run([self.tool, *arguments], input=given, capture_output=True, check=check)

    def record(self, spec: str) -> list[bytes]:
        """Damaged frames. Of several specs, the first has a quarter of them."""
        drawn, rng = self.drawn, self.rng
        facts = json.loads(self.call("codes", spec, "--json").stdout)
        size = facts["frame"]["message_bytes"]
        count = drawn.frames // (4 if spec != drawn.specs[-1] else 1)
        messages = split(self.data(rng, size * count), size)
        header = rng.randbytes(rng.choice([0, 0, 0, 1, 2]) * (not drawn.is_flash))
        messages = [header + message[len(header):] for message in messages]
        whole = self.call("encode", "-c", spec, given=b"".join(messages)).stdout
        wear = [rng.randint(1, facts["t"]) for _ in range(3)] + [0] * {"new": 27, "used": 4, "worn": 0}[drawn.wear]
        copies = {errors: split(self.call("corrupt", "-c", spec, "--errors", str(errors), given=whole).stdout,
                                len(whole) // count) for errors in set(wear)}
        frames = [copies[rng.choice(wear)][i] for i in range(count)]
        blank = 8 if drawn.is_flash else 0
        self.messages += messages + [b"\xff" * size] * blank
        return frames + [b"\xff" * len(frames[0])] * blank

    def on_air(self, frames: list[bytes]) -> bytes:
        rng = self.rng
        if not self.drawn.at_any_bit:
            return rng.randbytes(rng.randrange(self.size)) + b"".join(frames)
        longest, bits = rng.choice([0, 0, 40, 900]), ""
        for frame in frames:
            gap = rng.randint(0, longest if bits else 8 * self.size)
            bits += "".join(rng.choices("01", k=gap)) + f"{int.from_bytes(frame, 'big'):0{8 * len(frame)}b}"
        bits += "0" * (-len(bits) % 8)
        return (int(bits, 2) ^ rng.choice([0, (1 << len(bits)) - 1])).to_bytes(len(bits) // 8, "big")

    def options(self) -> list[str]:
        block = ["--block", str(self.drawn.block)] if self.drawn.block > 1 else []
        return [] if self.drawn.is_stream else ["--size", str(self.size), *block]

    def is_open(self, got: bytes, doubts: str) -> bool:
        """Whether the data differs by a constant, or in constant bytes at each message's ends, as a doubt says it may."""
        wanted, block = self.messages, self.drawn.block
        if not got or len(got) % len(wanted) != 0:
            return False
        pairs = [pair for pair in zip(split(got, len(got) // len(wanted)), wanted) if pair[1].strip(b"\xff")]
        more = len(pairs[0][0]) - len(pairs[0][1])
        if more != 0 and "longer or shorter" not in doubts:
            return False
        for lead in range(abs(more) + 1):
            sums = {(i % block, xor(a[lead * (more > 0):], b[lead * (more < 0):])) for i, (a, b) in enumerate(pairs)}
            dropped = {b[:lead] + b[lead + len(a):] for a, b in pairs} if more < 0 else set()
            if len(sums) == block and len(dropped) <= 1 and ("scrambler" in doubts or not any(any(s) for _, s in sums)):
                return True
        return False

    def verdict(self, found: subprocess.CompletedProcess[bytes]) -> tuple[str, str]:
        answers = json.loads(found.stdout or "[]")
        told = f"{answers[0]['spec'][:300]} {answers[0]['unexplained']}" if answers else ""
        if found.returncode == 1 and not any(answer["arguments"] for answer in answers):
            return "silent" if self.messages else "wrong" if answers else "right", told
        if found.returncode != 0 or not self.messages:
            return "wrong", f"status {found.returncode} {told}"
        done = self.call("decode", str(self.path), *answers[0]["arguments"], check=False)
        if done.returncode <= self.status and done.stdout == b"".join(self.messages):
            return "right", told
        doubts = " ".join(answers[0]["doubts"])
        readings = [done.stdout] + [done.stdout.translate(REVERSED)] * ("bits reversed" in doubts)
        is_open = done.returncode <= self.status and any(self.is_open(got, doubts) for got in readings)
        return "open" if is_open else "wrong", told


def try_case(options: argparse.Namespace, seed: int, folder: Path) -> tuple[str, str, float]:
    case = Case(options.tool, seed, folder)
    start = time.monotonic()
    found = case.call("identify", str(case.path), "--json", "--threads", "1", "--effort", options.effort, *case.options(),
                      check=False)
    seconds = time.monotonic() - start
    verdict, told = case.verdict(found)
    if verdict != "right" or options.keep:
        print(f"{seed} {verdict} {seconds:.1f} s, {case.data.__name__}, {case.drawn.wear}, {' '.join(case.options())}: "
              f"{' or '.join(case.drawn.specs)}" + f"\n    found {told}" * (verdict != "right"), flush=True)
    return case.kind.__name__, verdict, seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tool")
    parser.add_argument("--cases", type=int, default=500)
    parser.add_argument("--first", type=int, default=1, help="the first case's seed")
    parser.add_argument("--seeds", type=int, nargs="+", help="only these cases")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--effort", default="1", help="for identify")
    parser.add_argument("--least", type=float, default=0.7, help="the share that must be right")
    parser.add_argument("--keep", type=Path, help="keeps the captures there, and lists every case")
    options = parser.parse_args()
    seeds = options.seeds or range(options.first, options.first + options.cases)
    with tempfile.TemporaryDirectory() as folder, concurrent.futures.ThreadPoolExecutor(options.jobs) as pool:
        results = list(pool.map(lambda seed: try_case(options, seed, options.keep or Path(folder)), seeds))
    print("| capture | cases | " + " | ".join(VERDICTS) + " | median seconds |")
    for kind in *dict.fromkeys(kind.__name__ for kind in KINDS), "all":
        own = [result for result in results if kind in (result[0], "all")]
        counts = collections.Counter(verdict for _, verdict, _ in own)
        if own:
            print(f"| {kind} | {len(own)} | {' | '.join(str(counts[verdict]) for verdict in VERDICTS)} | "
                  f"{statistics.median(seconds for _, _, seconds in own):.1f} |")
    return int(counts["wrong"] > 0 or counts["right"] < options.least * len(results))


if __name__ == "__main__":
    sys.exit(main())
