"""What there is to choose from."""
from __future__ import annotations

from dataclasses import dataclass

from . import _native
from ._parameters import Spec, spec_bytes


@dataclass(frozen=True)
class Standard:
    """A name that Code takes, or Framing if it has a layout, and the spec that it stands for."""

    name: str
    spec: str
    description: str
    source: str
    has_layout: bool


def catalogue() -> dict[str, Standard]:
    """The standards, by name.

    >>> catalogue()["imx28-2k-bch8"].has_layout
    True
    """
    return {row[0]: Standard(*row, has_layout) for has_layout in (False, True) for row in _native.catalogue(has_layout)}


def advise(spec: Spec) -> str | None:
    """A warning if the spec may not make the code that was meant, as with a textbook's length in the default field.

    >>> "m=3" in advise("rs:n=7,k=5")
    True
    """
    return _native.advise(spec_bytes(spec)) or None


def available_isas() -> list[str]:
    """The instruction sets that this machine can run, fastest first. All give the same answers.

    >>> available_isas()[-1]
    'plain'
    """
    return _native.available_isas()
