#!/usr/bin/env python3
"""Turns decoder_bench's JSON into the tables and the chart of docs/performance.md.

usage: bench/report.py RESULTS.json CHART.svg
"""
import json
import math
import sys
from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

Name = tuple[str, ...]
Times = dict[Name, float]

CHARTED_CODE = "ccsds-255-223-conventional"
COLOURS = {"libfec": "#555555", "scalar": "#e69f00", "ssse3": "#009e73", "avx2": "#0072b2", "avx2-gfni": "#56b4e9",
           "avx512": "#d55e00", "neon": "#cc79a7"}


def read_times(path: Path) -> Times:
    """Nanoseconds by benchmark; the least, where it was repeated. Shuffled runs are put back in order."""
    times: Times = {}
    for run in sorted(json.loads(path.read_text())["benchmarks"], key=lambda run: int(run["family_index"])):
        if run.get("error_occurred"):
            raise ValueError(f"{run['name']}: {run['error_message']}")
        if run["run_type"] == "iteration":
            name = tuple(run["run_name"].removesuffix("/manual_time").split("/"))
            times[name] = min(run["ns_each"], times.get(name, math.inf))
    return times


def duration(nanoseconds: float | None) -> str:
    if nanoseconds is None:
        return ""
    rounded = float(f"{nanoseconds:.3g}")
    scale, unit = next(pair for pair in ((1e6, "ms"), (1e3, "µs"), (1, "ns")) if rounded >= pair[0] or pair[0] == 1)
    return f"{rounded / scale:.3g} {unit}"


def parts(times: Times, prefix: Name) -> list[str]:
    """What follows the prefix in the names that have it, in their order."""
    return list(dict.fromkeys(name[len(prefix)] for name in times if name[:len(prefix)] == prefix))


def table(head: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [head, ["---"] * len(head), *rows])


def tables(times: Times, fastest: str) -> Iterator[str]:
    def rows(group: str, columns: Sequence[tuple[str, str]]) -> list[list[str]]:
        return [["" if i else f"`{code}`", load.replace("-", " "),
                 *(duration(times.get((kind, code, load, who))) for kind, who in columns)]
                for code in parts(times, (group,)) for i, load in enumerate(parts(times, (group, code)))]

    others = [isa for isa in ("avx2", "scalar") if isa != fastest]
    yield table(["code", "load", fastest, "in a batch", *others, "libfec"],
                rows("word", [("word", fastest), ("batch", fastest), *(("word", who) for who in [*others, "libfec"])]))

    stages = ["syndromes", "key-equation", "key-equation-lee", "key-equation-euclid", "root-search", "forney"]
    yield table(["code", *stages], [[f"`{code}`", *(duration(times.get(("stage", code, stage, fastest))) for stage in stages)]
                                    for code in parts(times, ("stage",))])
    solvers = ["bm", "lee", "euclid"]
    for group, columns in (("solver", solvers), ("batch-solver", solvers), ("batch-shape", ["five-words", "one-in-100"]),
                           ("shards", [fastest, *others]), ("few-shards", [fastest, "isa-l", "avx2", "isa-l-avx2"])):
        yield table(["code", "load", *columns], rows(group, [(group, who) for who in columns]))


def chart(times: Times) -> str:
    """A dot for each implementation, on a logarithmic axis of time."""
    loads = parts(times, ("word", CHARTED_CODE))
    dots = [(row, who, times["word", CHARTED_CODE, load, who])
            for row, load in enumerate(loads) for who in COLOURS if ("word", CHARTED_CODE, load, who) in times]
    if not dots:
        raise ValueError(f"there are no results for word/{CHARTED_CODE}")
    low = math.floor(math.log10(min(time for _, _, time in dots)))
    high = math.floor(math.log10(max(time for _, _, time in dots))) + 1
    left, right, top, step = 110, 690, 80, 34
    bottom = top + step * len(loads)

    def x(time: float) -> float:
        return round(left + (right - left) * (math.log10(time) - low) / (high - low), 1)

    def y(row: int) -> float:
        return top + step * (row + 0.5)

    def text(at_x: float, at_y: float, words: str, anchor: str) -> str:
        return f'<text x="{at_x}" y="{at_y + 4}" text-anchor="{anchor}">{escape(words)}</text>'

    def line(x1: float, y1: float, x2: float, y2: float) -> str:
        return f'<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" stroke="#ddd"/>'

    def dot(at_x: float, at_y: float, who: str) -> str:
        return f'<circle cx="{at_x}" cy="{at_y}" r="6" fill="{COLOURS[who]}"/>'

    shapes = [text(left, 22, "RS(255,223): time for one word, less is better", "start")]
    for i, who in enumerate(reversed(dict.fromkeys(who for _, who, _ in dots))):
        shapes += [dot(left + 6 + 100 * i, 54, who), text(left + 18 + 100 * i, 54, who, "start")]
    for time in (10**power for power in range(low, high + 1)):
        shapes += [line(x(time), top, x(time), bottom), text(x(time), bottom + 16, duration(time), "middle")]
    for row, load in enumerate(loads):
        shapes += [line(left, y(row), right, y(row)), text(left - 10, y(row), load.replace("-", " "), "end")]
    shapes += [dot(x(time), y(row), who) for row, who, time in dots]
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="730" height="{bottom + 36}" '
                      'font-family="sans-serif" font-size="13">',
                      '<rect width="100%" height="100%" fill="white"/>', *shapes, "</svg>\n"])


def main(arguments: Sequence[str]) -> int:
    if len(arguments) != 2:
        print("usage: bench/report.py RESULTS.json CHART.svg", file=sys.stderr)
        return 2
    try:
        times = read_times(Path(arguments[0]))
        drawing = chart(times)
        Path(arguments[1]).write_text(drawing, encoding="utf-8")
    except (OSError, ValueError, KeyError) as error:
        print(f"bench/report.py: {arguments[0]}: {error}; give the --benchmark_out file of decoder_bench", file=sys.stderr)
        return 2
    # The benchmark takes the instruction sets fastest first.
    print("\n".join(tables(times, fastest=parts(times, ("word", CHARTED_CODE, "encode"))[0])), end="")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
