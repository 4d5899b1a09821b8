"""Runs two builds of the command side by side, and requires the same of both."""
import math
import os
import re
import shlex
import subprocess
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path

SECONDS = 120
# Of a longer file, which is a hole but for its end, only so much is compared.
TAIL_BYTES = 1 << 22
REAL = re.compile(rb"(-?\d+\.\d+(?:e[-+]?\d+)?)")


def require(holds: bool, failure: str) -> None:
    if not holds:
        raise AssertionError(failure)


def require_same(found: bytes, expected: bytes, what: str) -> None:
    if found != expected:
        at = len(os.path.commonprefix([found, expected]))
        part = slice(max(0, at - 60), at + 100)
        raise AssertionError(f"{what} differs at byte {at}: {found[part]!r} for {expected[part]!r}")


def require_close(found: bytes, expected: bytes, what: str) -> None:
    """The same, but for the last digits of reals, in which the systems' mathematical libraries differ."""
    ours, theirs = REAL.split(found), REAL.split(expected)
    reals = zip(ours[1::2], theirs[1::2])
    if ours[::2] != theirs[::2] or not all(math.isclose(float(a), float(b), rel_tol=1e-9) for a, b in reals):
        require_same(found, expected, what)


def contents(folder: Path) -> dict[str, bytes]:
    """Each file's size, whether it is public, and its last bytes. Wine keeps no more of a mode than that."""
    files = {}
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            status = path.stat()
            with path.open("rb") as file:
                file.seek(max(0, status.st_size - TAIL_BYTES))
                facts = b"%d bytes, %d for others: " % (status.st_size, status.st_mode & 0o6)
                files[str(path.relative_to(folder))] = facts + file.read()
    return files


class Pair:
    """Each build has a folder. They change folders after every run, so each reads what the other wrote."""

    def __init__(self, native: list[str], foreign: list[str], root: Path) -> None:
        self.native = native
        self.foreign = foreign
        self.folders = [root / "a", root / "b"]
        for folder in self.folders:
            folder.mkdir()

    @property
    def folder(self) -> Path:
        """Where the foreign build runs next."""
        return self.folders[1]

    def paths(self, name: str) -> list[Path]:
        return [folder / name for folder in self.folders]

    def write(self, name: str, data: bytes, at: int = 0) -> None:
        """Makes the file if need be, and leaves the rest of it as it is."""
        for path in self.paths(name):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.touch()
            with path.open("r+b") as file:
                file.seek(at)
                file.write(data)

    def read(self, name: str) -> bytes:
        return (self.folder / name).read_bytes()

    def remove(self, name: str) -> None:
        for path in self.paths(name):
            path.unlink()

    def run(self, line: str, data: bytes = b"", status: int = 0, says: str = "", reals: bool = False) -> bytes:
        """Returns the output. The messages must be the same too, or with `says` must both hold that."""
        expected = finish(self.native + shlex.split(line), self.folders[0], data, status, says)
        found = finish(self.foreign + shlex.split(line), self.folders[1], data, status, says)
        (require_close if reals else require_same)(found.stdout, expected.stdout, "the output")
        if not says:
            require_same(found.stderr, expected.stderr, "the message")
        expected_files, found_files = map(contents, self.folders)
        require(found_files.keys() == expected_files.keys(), f"the files are {[*found_files]}, not {[*expected_files]}")
        for name in found_files:
            require_same(found_files[name], expected_files[name], name)
        self.folders.reverse()
        return found.stdout

    def refuse(self, line: str, says: str, data: bytes = b"") -> None:
        before = contents(self.folder)
        self.run(line, data, status=2, says=says)
        require(contents(self.folder) == before, "a refusal changed the files")

    def alone(self, words: Sequence[str], status: int = 0, says: str = "", redirection: str = "") -> bytes:
        """Runs only the foreign build."""
        shell = ["sh", "-c", f'exec "$@" {redirection}', "sh"]
        return finish([*shell, *self.foreign, *words], self.folder, b"", status, says).stdout

    def start(self, line: str, stack: ExitStack) -> "subprocess.Popen[bytes]":
        """Starts the foreign build on three pipes. It is killed when `stack` closes."""
        pipe = subprocess.PIPE
        words = self.foreign + shlex.split(line)
        process = stack.enter_context(subprocess.Popen(words, cwd=self.folder, stdin=pipe, stdout=pipe, stderr=pipe))
        stack.callback(process.kill)
        return process


def finish(words: list[str], folder: Path, data: bytes, status: int, says: str) -> "subprocess.CompletedProcess[bytes]":
    ran = subprocess.run(words, cwd=folder, input=data, capture_output=True, timeout=SECONDS)
    said = f"{shlex.join(words)} gave status {ran.returncode} and said {ran.stderr.decode(errors='replace')!r}"
    require(ran.returncode == status and says.encode() in ran.stderr, said)
    require(status != 2 or ran.stderr.count(b"\n") == 1, said)
    return ran


Scenario = Callable[[Pair], None]
