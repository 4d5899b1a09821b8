"""Between what users hold and the contiguous units, of one byte or two, that the library takes.

Results go back in the kind of container that came. NumPy is never imported here: an array shows that it has been.
"""
from __future__ import annotations

import sys
from array import array
from collections.abc import Iterable, Mapping, Set
from typing import TYPE_CHECKING, Any, Literal, Union

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import TypeAlias

    Array: TypeAlias = NDArray[Any]
    Bytes: TypeAlias = Union[bytes, bytearray, memoryview]
    Integers: TypeAlias = Union[list[int], tuple[int, ...], range, array[int]]
    Symbols: TypeAlias = Union[Bytes, Integers, Array]
    Reals: TypeAlias = Union[Iterable[float], Array]
    Memory: TypeAlias = Union[Bytes, array[int], array[float], Array]

Kind = Literal["bytes", "list", "array"]
TYPECODES = {1: "B", 2: "H"}


def is_array(value: object) -> bool:
    numpy = sys.modules.get("numpy")
    return numpy is not None and isinstance(value, numpy.ndarray)


def view_of(value: Any) -> memoryview | None:
    # The commonest that have none are spared an exception.
    if isinstance(value, (list, tuple)):
        return None
    try:
        return memoryview(value)
    except (TypeError, ValueError):
        return None


def holds_bytes(view: memoryview) -> bool:
    return view.format.lstrip("@=<>!") in ("B", "c")


def from_array(values: Array, width: int, what: str, dimensions: int = 1) -> Array:
    numpy = sys.modules["numpy"]
    if values.ndim != dimensions:
        raise ValueError(f"{what} must have {dimensions} dimension{'s' * (dimensions > 1)}, not the shape {values.shape}")
    dtype = values.dtype
    if dtype.kind not in "uib":
        raise ValueError(f"{what} must hold integers, not {dtype}")
    if (dtype.kind == "i" or dtype.itemsize > width) and values.size:
        least, most = int(values.min()), int(values.max())
        if least < 0 or most >= 256**width:
            raise ValueError(f"{what} must hold 0 to {256**width - 1}, not {least if least < 0 else most}")
    units: Array = numpy.ascontiguousarray(values, TYPECODES[width])
    return units


def listed(values: Any, what: str) -> list[Any]:
    if isinstance(values, str):
        raise TypeError(f"{what} is a str: encode it to bytes first")
    if isinstance(values, (Set, Mapping)):
        raise TypeError(f"{what} must be in order, which a {type(values).__name__} is not")
    try:
        items = iter(values)
    except TypeError:
        raise TypeError(f"{what} must be bytes, a list or an array, not {type(values).__name__}") from None
    try:
        return list(items)
    except NotImplementedError:
        raise ValueError(f"{what} is a buffer whose format cannot be read; try numpy.asarray") from None


def read(values: Any, width: int, what: str) -> tuple[Memory, Kind]:
    """Bytes are taken as memory, whatever the width, and any other item as one unit."""
    if is_array(values):
        return from_array(values, width, what), "array"
    view = view_of(values)
    if view is not None and view.ndim != 1:
        raise ValueError(f"{what} must have 1 dimension, not the shape {view.shape}")
    if view is not None and holds_bytes(view):
        return view if view.c_contiguous else view.tobytes(), "bytes"
    items = listed(values, what)
    try:
        return array(TYPECODES[width], items), "list"
    except (TypeError, OverflowError):
        raise ValueError(f"{what} must hold integers from 0 to {256**width - 1}") from None


def is_packed(values: Any) -> bool:
    """Whether this is memory, or an array of uint8, rather than numbers that might be anything."""
    view = view_of(values)
    return view is not None and holds_bytes(view)


def looks_like_bits(values: Any, units: Memory) -> bool:
    """Whether numbers that would be taken for packed bytes are all 0 or 1."""
    return not is_packed(values) and size_of(units) > 1 and not bytes_of(units).translate(None, b"\0\1")


def read_memory(values: Any, width: int, row_bytes: int, what: str) -> Memory:
    """Bytes as they lie in a file. Other numbers are units of `width` bytes, with the low byte first."""
    width = 1 if is_packed(values) else width
    shape: tuple[int, ...] = getattr(values, "shape", None) or ()
    if len(shape) > 2 or (len(shape) == 2 and row_bytes not in (0, shape[1] * width)):
        raise ValueError(f"each row of {what} must have {row_bytes} bytes, so they cannot have the shape {shape}")
    flat = values if len(shape) < 2 else values.reshape(-1) if is_array(values) else bytes_of(values)
    units = read(flat, width, what)[0]
    if is_array(values) and values.dtype == bool:
        raise ValueError(f"{what} must be packed into bytes, as by numpy.packbits")
    if width == 2 and sys.byteorder == "big":
        units = array("H", bytes_of(units))
        units.byteswap()
    return units


def read_elements(values: Any, what: str) -> list[int]:
    return list(map(int, read(listed(values, what), 2, what)[0]))


def read_reals(values: Any, what: str) -> tuple[Memory, Kind]:
    """As doubles."""
    if is_array(values):
        if values.ndim != 1 or values.dtype.kind not in "fiu":
            raise ValueError(f"{what} must be real numbers in 1 dimension, not {values.dtype} in the shape {values.shape}")
        return sys.modules["numpy"].ascontiguousarray(values, "d"), "array"
    if isinstance(values, (bytes, bytearray)):
        raise ValueError(f"{what} must be numbers with a sign, not bytes; try memoryview(data).cast('b') or 'f'")
    items = listed(values, what)
    try:
        return array("d", items), "list"
    except (TypeError, OverflowError):
        raise ValueError(f"{what} must be real numbers") from None


def read_llrs(values: Any) -> tuple[Memory, Kind]:
    # In NumPy, 1 - 2 * bits is 255 for a one of uint8, which would decode as a confident zero.
    if is_array(values) and values.dtype.kind == "u":
        raise ValueError(f"the LLRs must be numbers with a sign, not {values.dtype}; from bits, take 1.0 - 2.0 * bits")
    return read_reals(values, "the LLRs")


def size_of(units: Any) -> int:
    """In bytes."""
    return memoryview(units).nbytes


def bytes_of(units: Any) -> bytes:
    return units if type(units) is bytes else memoryview(units).tobytes()


def write(units: Memory, kind: Kind, width: int) -> Any:
    """A container of its own, unless the units are bytes already."""
    if kind == "bytes":
        return bytes_of(units)
    if kind == "list":
        return array(TYPECODES[width], bytes_of(units)).tolist()
    return sys.modules["numpy"].frombuffer(units, TYPECODES[width]).copy()
