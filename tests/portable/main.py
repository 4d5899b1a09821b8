"""Holds the command, as built for another machine, to this machine's.

    tests/portable/run [--native PATH] [--only SCENARIO] COMMAND...

COMMAND starts it, as in `qemu-s390x -L /usr/s390x-linux-gnu build/s390x/bin/alternant`. It is taken to be for
Windows if it names an .exe.
"""
import argparse
import os
import signal
import sys
import tempfile
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pair import Pair, Scenario
from scenarios import EVERYWHERE
from windows import ON_WINDOWS


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--native", type=Path, default=Path(__file__).parents[2] / "build/release/bin/alternant")
    parser.add_argument("--only", metavar="SCENARIO")
    parser.add_argument("command", nargs=argparse.REMAINDER)
    arguments = parser.parse_args()
    # The scenarios run in folders of their own.
    command = [os.path.abspath(word) if "/" in word and os.path.exists(word) else word for word in arguments.command]
    windows = any(word.endswith(".exe") for word in command)
    scenarios = [each for each in EVERYWHERE + (ON_WINDOWS if windows else []) if arguments.only in (None, each.__name__)]
    if not command or not scenarios:
        parser.error("there is no such scenario" if command else "give the command to test")
    # A job in the background would pass on that it ignores Ctrl-C.
    signal.signal(signal.SIGINT, signal.default_int_handler)

    def passes(scenario: Scenario) -> bool:
        with tempfile.TemporaryDirectory(prefix="alternant-") as root:
            try:
                scenario(Pair([str(arguments.native.resolve())], command, Path(root)))
                return True
            except Exception:
                print(f"{scenario.__name__} failed:\n{traceback.format_exc()}", file=sys.stderr)
                return False

    with ThreadPoolExecutor(3) as pool:
        passed = sum(pool.map(passes, scenarios))
    print(f"{passed} of {len(scenarios)} scenarios passed")
    return 0 if passed == len(scenarios) else 1


if __name__ == "__main__":
    sys.exit(main())
