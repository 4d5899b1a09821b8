"""What decoding gives, and what it raises."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Generic, NoReturn, Protocol, TypeVar, cast

from ._units import Kind

Container = TypeVar("Container")
# The kind of container that a word came in, and whether it had a binary code's bits one by one.
Form = tuple[Kind, bool]
_ERASED = -2


class Uncorrectable(Exception):
    """No codeword is near enough."""


class Erased(Uncorrectable):
    """With Options.detect_erased: the word is flash that was never written, all ones but at `positions`."""

    def __init__(self, positions: tuple[int, ...]) -> None:
        super().__init__(positions)
        self.positions = positions

    def __str__(self) -> str:
        return f"the word is erased flash, with {len(self.positions)} stray zeros"


def _abridged(value: object) -> str:
    text = " ".join(repr(value).split("\n"))
    return text if len(text) <= 80 else f"{text[:60]}...{text[-16:]}"


def _doubts(result: Result[Any] | ShardResult[Any]) -> str:
    return ", beyond_radius=True" * result.beyond_radius + ", unchecked=True" * result.unchecked


def positions_in(errors: bytes) -> tuple[int, ...]:
    """From the native report's four bytes of position for each error, which two of value for each follow."""
    return tuple(memoryview(errors)[:len(errors) // 6 * 4].cast("I"))


class _WordForms(Protocol):
    """What a result needs of its code."""

    _padding: int

    def _give(self, units: bytes, form: Form, is_word: bool) -> Any: ...

    def _message_in(self, word: bytes) -> bytes: ...


class Result(Generic[Container]):
    """A decoded word, in the kind of container that it came in. Its parts are worked out when they are asked for.

    >>> from alternant import Code
    >>> Code("rs:m=3,n=7,k=3").decode([1, 2, 3, 0, 5, 1, 3])
    Result(message=[1, 2, 3], positions=(4,), values=(5,))
    """

    __slots__ = ("_parts", "_score")
    _parts: tuple[_WordForms, Form, tuple[int, bytes, bytes, bool, bool]]
    _score: tuple[float, float]  # Only soft decoding sets it.

    @property
    def message(self) -> Container:
        code, form, report = self._parts
        return cast(Container, code._give(code._message_in(report[1]), form, False))

    @property
    def word(self) -> Container:
        """The codeword, parity included."""
        code, form, report = self._parts
        return cast(Container, code._give(report[1], form, True))

    @property
    def positions(self) -> tuple[int, ...]:
        """Where the word was wrong, ascending: its symbols, or a binary word's bits. A right erasure is not listed."""
        code, (_, has_bits), report = self._parts
        positions = positions_in(report[2])
        return tuple(bit - code._padding for bit in positions) if has_bits else positions

    @property
    def values(self) -> tuple[int, ...]:
        """The error at each position: what was received minus what was sent."""
        errors = self._parts[2][2]
        return tuple(memoryview(errors)[len(errors) // 6 * 4:].cast("H"))

    @property
    def beyond_radius(self) -> bool:
        """Whether soft decoding went past the radius within which the answer is unique."""
        return self._parts[2][3]

    @property
    def unchecked(self) -> bool:
        """Whether the erasures used up all the parity, so that any other damage went unseen."""
        return self._parts[2][4]

    @property
    def cost(self) -> float:
        """After soft decoding: the confidence in all that the answer contradicts, in the input's units."""
        return self._scored()[0]

    @property
    def margin(self) -> float:
        """After soft decoding: how much more every other codeword costs at least, as far as the search can tell."""
        return self._scored()[1]

    def _scored(self) -> tuple[float, float]:
        return getattr(self, "_score", (0.0, 0.0))

    def _fail(self) -> NoReturn:
        if self._parts[2][0] == _ERASED:
            raise Erased(self.positions)
        raise Uncorrectable("the word has more damage than this decoder corrects")

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (), (None, {"_parts": self._parts, "_score": self._scored()})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self._parts == other._parts

    def __repr__(self) -> str:
        return (f"Result(message={_abridged(self.message)}, positions={_abridged(self.positions)}, "
                f"values={_abridged(self.values)}{_doubts(self)})")


@dataclass(frozen=True, repr=False)
class ShardResult(Generic[Container]):
    """All n shards, whole, and the numbers of those that were lost or wrong."""

    shards: list[Container]
    positions: tuple[int, ...]
    beyond_radius: bool
    unchecked: bool = False  # The lost shards used up all the parity, so that any other damage went unseen.

    def __repr__(self) -> str:
        return f"ShardResult({len(self.shards)} shards, positions={_abridged(self.positions)}{_doubts(self)})"
