"""What there is to choose from."""
from __future__ import annotations

from dataclasses import dataclass

from . import _native
from ._parameters import Spec, spec_bytes


@dataclass(frozen=True)
class Standard:
    """A name, and the spec that it stands for."""

    name: str
    spec: str
    description: str
    source: str


def catalogue() -> dict[str, Standard]:
    """The standards that are bare codes, by name.

    >>> catalogue()["dvb-204-188"].spec.startswith("rs:")
    True
    """
    return {row[0]: Standard(*row) for row in _native.catalogue(0)}


def frame_catalogue() -> dict[str, Standard]:
    """The standards that have a layout, and so are for Framing.

    >>> "imx28-2k-bch8" in frame_catalogue()
    True
    """
    return {row[0]: Standard(*row) for row in _native.catalogue(1)}


def stream_catalogue() -> dict[str, Standard]:
    """The standards whose frames vary or depend on each other, and so are for Transmitter and Receiver.

    >>> "fx25" in stream_catalogue()
    True
    """
    return {row[0]: Standard(*row) for row in _native.catalogue(2)}


def controller_catalogue() -> dict[str, Standard]:
    """The flash controllers, for Framing. They take keys such as page, so each one's spec is an example of its use.

    >>> controller_catalogue()["gpmi"].spec
    'gpmi:page=2048,spare=64,t=8'
    """
    return {row[0]: Standard(*row) for row in _native.catalogue(3)}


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
