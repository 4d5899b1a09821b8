"""Typed descriptions of codes and layouts. Each member is the spec key of the same name, and None its default.

They reach the library as specs, so it alone decides what they mean.
"""
from __future__ import annotations

import codecs
import operator
import os
import re
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any, Literal, Union

from ._options import Keywords

# The library reads no more of a spec than this.
_MOST_SPEC_BYTES = 16 << 20
_INTEGERS = {1: "single", 2: "le16", 4: "le32"}


@dataclass(frozen=True, repr=False)
class ReedSolomon(Keywords):
    """Words of n symbols that carry k. A construction other than "rs" is a store's, and takes n and k alone.

    >>> from alternant import Code
    >>> Code(ReedSolomon(n=255, k=223, poly=0x187, fcr=112, step=11)).t
    16
    """

    n: int | None = None
    k: int | None = None
    p: int | None = None
    m: int | None = None
    poly: int | None = None
    alpha: int | None = None
    fcr: int | None = None
    step: int | None = None
    basis: Literal["polynomial", "dual"] | None = None
    punctured: Sequence[int] | None = None
    extended: Literal["none", "low", "high", "both"] | None = None
    construction: Literal["rs", "isal-cauchy", "backblaze", "zfec", "jerasure", "raid6", "fft"] = "rs"


@dataclass(frozen=True, repr=False)
class Bch(Keywords):
    """Give t, d or g, with n or k to shorten; or n and k alone. Lengths count symbols, which are bits by default.

    >>> from alternant import Code
    >>> Code(Bch(m=13, t=8, k=4096)).parity_bytes
    13
    """

    n: int | None = None
    k: int | None = None
    t: int | None = None
    d: int | None = None
    p: int | None = None
    m: int | None = None
    poly: int | None = None
    alpha: int | None = None
    fcr: int | None = None
    q: int | None = None
    g: int | Sequence[int] | None = None
    bits: Literal["msb", "lsb"] | None = None
    parity: Literal["least", "linux"] | None = None
    mask: Literal["none", "nand"] | None = None
    distance: Literal["designed", "true"] | None = None
    extended: bool = False


@dataclass(frozen=True, repr=False)
class Goppa(Keywords):
    """Give g, from its highest degree, or else n, t and a seed.

    Decoding it is not constant-time. For a secret key, use <alternant/secret.hpp> from C or C++.

    >>> from alternant import Code
    >>> Code(Goppa(m=4, g=(1, 1, 8))).k
    8
    """

    n: int | None = None
    t: int | None = None
    p: int | None = None
    m: int | None = None
    poly: int | None = None
    q: int | None = None
    g: Sequence[int] | None = None
    support: Sequence[int] | None = None
    seed: int | None = None


@dataclass(frozen=True, repr=False)
class Alternant(Keywords):
    """The words c with sum(c[j] * multipliers[j] * support[j]**i) == 0 for every i below r.

    >>> from alternant import Code
    >>> Code(Alternant(m=3, q=8, r=2, support=range(1, 8))).k
    5
    """

    support: Sequence[int] | None = None
    r: int | None = None
    multipliers: Sequence[int] | None = None
    p: int | None = None
    m: int | None = None
    poly: int | None = None
    q: int | None = None


@dataclass(frozen=True, repr=False)
class Linear(Keywords):
    """A small binary code by its matrix: the message's bits that each parity bit checks, or each message bit's parity.

    >>> from alternant import Code
    >>> Code(Linear(k=4, checks=(0b1101, 0b1011, 0b0111))).t
    1
    """

    n: int | None = None
    k: int | None = None
    parities: Sequence[int] | None = None
    checks: Sequence[int] | None = None


@dataclass(frozen=True, repr=False)
class Hamming(Keywords):
    """The code of older NAND flash: three bytes of parity, which correct one of k bits.

    >>> from alternant import Code
    >>> Code(Hamming(k=2048, form="smartmedia")).parity_bytes
    3
    """

    k: int | None = None
    form: Literal["linux", "smartmedia", "ps2"] | None = None


@dataclass(frozen=True, repr=False)
class Layout(Keywords):
    """Where words lie in a frame. Text is in the syntax of a spec, and data_of and ecc_of are its data0, ecc2 and so on.

    An integer_bytes of 2 or 4 is its bytes=le16 or le32.

    >>> from alternant import Framing
    >>> Framing(Bch(m=13, t=8), layout=Layout(words=4, data="512@512i", ecc="13@2060+13i")).frame_bytes
    2112
    """

    words: int | None = None
    frame: int | str | None = None
    data: str | None = None
    ecc: str | None = None
    data_of: Mapping[int, str] | None = None
    ecc_of: Mapping[int, str] | None = None
    width: int | tuple[int, int] | None = None
    bits: Literal["msb", "lsb", "nibbles"] | None = None
    symbols: Literal["msb", "lsb"] | None = None
    reverse: Literal["data", "ecc", "data:ecc", "parts", "word"] | None = None
    marker: bytes | None = None
    xor: bytes | str | None = None
    fill: bytes | str | None = None
    erased: Literal["none", "ones"] | None = None
    encoding: Literal["systematic", "product"] | None = None
    integer_bytes: Literal[1, 2, 4] | None = None


Parameters = Union[ReedSolomon, Bch, Goppa, Alternant, Linear, Hamming]
Spec = Union[str, "os.PathLike[str]", Parameters]


def _format_value(key: str, value: Any) -> str:
    if isinstance(value, str):
        if re.search("[=#]", value):
            raise ValueError(f"{key} must be one value, not {value!r}")
        return value
    if isinstance(value, (bytes, bytearray)) and key in ("marker", "xor", "fill"):
        return value.hex()
    if isinstance(value, (Set, Mapping)):
        raise TypeError(f"{key} must be in order, which a {type(value).__name__} is not")
    try:
        return ":".join(str(operator.index(item)) for item in (value if isinstance(value, Iterable) else [value]))
    except TypeError:
        raise TypeError(f"{key} cannot be {value!r}") from None


def _format_keys(keys: Mapping[str, object]) -> str:
    values = {key: _format_value(key, value) for key, value in keys.items()}
    return ",".join(f"{key}={value}" for key, value in values.items() if value or key != "punctured")


def _format_parameters(parameters: Parameters) -> str:
    keys = parameters.given()
    name = type(parameters).__name__.lower()
    if isinstance(parameters, ReedSolomon):
        name = _format_value("construction", keys.pop("construction", "rs"))
    elif isinstance(parameters, Bch):
        if parameters.extended not in (False, True):
            raise TypeError(f"a Bch's extended is True or False, not {parameters.extended!r}")
        name = "ebch" if keys.pop("extended", False) else "bch"
    return f"{name}:{_format_keys(keys)}"


def format_layout(layout: Layout) -> str:
    if not isinstance(layout, Layout):
        raise TypeError(f"layout must be an alternant.Layout, not {type(layout).__name__}")
    keys = layout.given()
    if "integer_bytes" in keys:
        if keys.pop("integer_bytes") not in _INTEGERS:
            raise ValueError(f"integer_bytes is 1, 2 or 4, not {layout.integer_bytes!r}")
        keys["bytes"] = _INTEGERS[layout.integer_bytes or 1]
    for part, places in (("data", layout.data_of), ("ecc", layout.ecc_of)):
        keys.pop(f"{part}_of", None)
        keys.update({f"{part}{operator.index(word)}": place for word, place in (places or {}).items()})
    return _format_keys(keys)


def _read_spec(path: os.PathLike[str]) -> str:
    with open(path, "rb") as file:
        saved = file.read(_MOST_SPEC_BYTES + 1)
    if len(saved) > _MOST_SPEC_BYTES:
        raise ValueError(f"{os.fspath(path)!r} is too long to be a spec")
    try:
        return saved.decode("utf-16" if saved.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8")
    except UnicodeDecodeError as error:
        raise ValueError(f"{os.fspath(path)!r} is neither UTF-8 nor UTF-16 with a byte-order mark: {error}") from None


def spec_bytes(spec: Spec) -> bytes:
    """Only a path object opens a file, so that text from anyone is safe to pass."""
    if isinstance(spec, os.PathLike):
        text = _read_spec(spec)
    elif isinstance(spec, str):
        text = spec
    elif isinstance(spec, (ReedSolomon, Bch, Goppa, Alternant, Linear, Hamming)):
        text = _format_parameters(spec)
    else:
        raise TypeError(f"a code is given by a str, a path or typed parameters, not by {type(spec).__name__}")
    # The library refuses this too, but cannot give Python's remedy.
    if re.match("[^A-Za-z0-9#]*@", text):
        raise ValueError("a spec that starts with @ names a file; to read one, pass a pathlib.Path")
    return text.encode(errors="replace")


def parse_parameters(spec: str) -> Parameters:
    """For a spec that the library wrote."""
    name, _, text = spec.partition(":")
    keys: dict[str, Any] = {}
    for key, _, value in (setting.partition("=") for setting in text.split(",")):
        if key in ("g", "support", "multipliers", "punctured", "parities"):
            keys[key] = tuple(int(item, 0) for item in value.split(":"))
        else:
            keys[key] = int(value, 0) if value[0].isdigit() else value
    if name in ("bch", "ebch"):
        return Bch(**keys, extended=name == "ebch")
    if name in ("goppa", "alternant"):
        return Goppa(**keys) if name == "goppa" else Alternant(**keys)
    if name in ("linear", "hamming"):
        return Linear(**keys) if name == "linear" else Hamming(**keys)
    keys["construction"] = name
    return ReedSolomon(**keys)
