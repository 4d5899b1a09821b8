"""What a strict type checker must accept of the installed package, and what it must not. It is never run."""
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

import alternant
from alternant.bchlib import BCH
from alternant.reedsolo import RSCodec

code = alternant.Code(alternant.ReedSolomon(n=9, k=5), alternant.Options(solver="lee"))
message: bytes = code.decode(bytearray(code.encode(b"abc")), erasures=[1]).message
symbols: list[int] = code.decode([0] * code.n).word
rows: NDArray[np.uint8] = code.decode_many(np.zeros((2, 9), np.uint8))[0]
failed: int = alternant.Framing(code).decode(bytes(9)).failed
complexity: int = alternant.synthesize([1, Fraction(1, 2)]).complexity
decoded: bytearray = RSCodec(4).decode(b"")[0]
errors: int = BCH(4, m=13).decode(b"data", bytes(7))

# A strict checker also complains of an "ignore" that it does not need.
code.encode("text")  # type: ignore[call-overload]
alternant.Options(solver="guess")  # type: ignore[arg-type]
wrong: str = code.decode(message).message  # type: ignore[assignment]
