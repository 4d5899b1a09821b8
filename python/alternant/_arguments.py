"""Checks on plain arguments, so that a mistake is named rather than met with a list of C++ signatures."""
from __future__ import annotations

import operator
from typing import SupportsIndex


def natural(name: str, value: SupportsIndex, bits: int = 32) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None
    if not 0 <= number < 1 << bits:
        raise ValueError(f"{name} must be from 0 to {(1 << bits) - 1}, not {number}")
    return number


def choice(name: str, value: str, names: tuple[str, ...]) -> int:
    """The value of the C++ enumerator, where `names` lists them all in order."""
    if value not in names:
        raise ValueError(f"{name} must be one of {', '.join(names)}, not {value!r}")
    return names.index(value)
