"""How to decode."""
from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Literal

from . import _native
from ._arguments import choice, natural

Solver = Literal["bm", "lee", "euclid"]
SOLVERS = ("bm", "lee", "euclid")
SOFT_METHODS = ("auto", "gmd", "osd", "trials", "chase", "turbo")


class Keywords:
    """Makes a dataclass print only what differs from its defaults."""

    def given(self) -> dict[str, object]:
        values = ((field, getattr(self, field.name)) for field in fields(self))
        return {field.name: value for field, value in values
                if value is not None and (field.default is None or value != field.default)}

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{key}={value!r}' for key, value in self.given().items())})"


@dataclass(frozen=True, repr=False)
class Options(Keywords):
    """The settings of a Code's or a Framing's decoder.

    solver         solves the key equation. All three give the same answers, and "bm" is the fastest.
    radius         the most errors to correct, up to t. Fewer make miscorrection far rarer; 0 only fills erasures.
    detect_erased  for flash: a word of all ones, but for a few bits, is reported as Erased.
    joint          where the words of a frame, or shards, fail singly, looks for positions that are wrong in all.
    joint_radius   the most positions that joint decoding may blame.
    method         for soft decoding. "auto" takes the best for the code. "chase" flips the weakest bits, "gmd" erases
                   the weakest symbols, "osd" flips strong bits of short words, and "trials" erases at random.
                   "turbo" is for the Framing of a product.
    effort         each step doubles the most work on a soft word.
    threshold      the most that a soft answer may cost, in mean confidences. It replaces the default accept_noise.
    min_margin     refuses a soft answer that beats the runner-up by less than this.
    accept_noise   the share of pure noise that soft decoding may take for a word; 1 loses the fewest words. The default
                   is twice what hard decoding takes, or 0.001 if that is more.

    >>> Options(radius=4)
    Options(radius=4)
    """

    solver: Solver = "bm"
    radius: int | None = None
    detect_erased: bool = False
    joint: bool = False
    joint_radius: int | None = None
    method: Literal["auto", "chase", "gmd", "osd", "trials", "turbo"] = "auto"
    effort: int = 8
    threshold: float | None = None
    min_margin: float = 0
    accept_noise: float | None = None


def to_native(options: Options) -> _native.Options:
    if not isinstance(options, Options):
        raise TypeError(f"options must be an alternant.Options, not {type(options).__name__}")
    return _native.Options(
        choice("solver", options.solver, SOLVERS),
        None if options.radius is None else natural("radius", options.radius),
        bool(options.detect_erased),
        bool(options.joint),
        None if options.joint_radius is None else natural("joint_radius", options.joint_radius),
        choice("method", options.method, SOFT_METHODS),
        natural("effort", options.effort),
        None if options.threshold is None else float(options.threshold),
        float(options.min_margin),
        None if options.accept_noise is None else float(options.accept_noise))
