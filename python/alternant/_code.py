"""A code: what it is, and how it is made, copied and stored."""
from __future__ import annotations

from functools import cached_property
from typing import Any

from . import _native
from ._batches import Batches
from ._field import GaloisField
from ._options import Options, to_native
from ._parameters import Parameters, Spec, parse_parameters, spec_bytes
from ._shards import Shards
from ._soft import SoftWords


class Code(Batches, Shards, SoftWords):
    """A code and its decoder, from a name, a spec, typed parameters or the path of a spec file.

    It never changes, and any number of threads may use it at once. Words come back as they were given:

    bytes, or any buffer of them   as memory: a binary code's bits are packed, and a symbol past 255 takes two bytes
    a list, or a NumPy array       one symbol an item; for a binary code exactly n or k bits, or else packed bytes

    >>> code = Code("ccsds-255-223")
    >>> code.n, code.k, code.t
    (255, 223, 16)
    >>> Code("rs:n=40,k=30", Options(solver="lee"))
    Code('rs:m=8,poly=0x11d,alpha=2,n=40,k=30,fcr=1', Options(solver='lee'))
    """

    options: Options

    def __init__(self, spec: Spec, options: Options = Options(), *, isa: str | None = None) -> None:
        """`isa` is one of available_isas(), and the fastest by default."""
        self._start(_native.Codec(spec_bytes(spec), str(isa or ""), to_native(options)), options)

    def _start(self, codec: _native.Codec, options: Options) -> Code:
        vars(self)["options"] = options
        self._adopt(codec)
        return self

    def with_options(self, options: Options) -> Code:
        """The same code with another decoder. The two share their tables.

        >>> Code("rs:n=40,k=30").with_options(Options(radius=0)).options.radius
        0
        """
        return object.__new__(Code)._start(self._codec.with_options(to_native(options)), options)

    @cached_property
    def spec(self) -> str:
        """One that builds the same code, with every default filled in."""
        return self._codec.spec

    @property
    def parameters(self) -> Parameters:
        """The same, typed.

        >>> Code("dvb-204-188").parameters
        ReedSolomon(n=204, k=188, m=8, poly=285, alpha=2, fcr=0)
        """
        return parse_parameters(self.spec)

    @cached_property
    def field(self) -> GaloisField:
        """That of the support and the syndromes."""
        field = self._codec.field
        return GaloisField(field.p, field.m, field.poly)

    @property
    def support(self) -> list[int]:
        """Syndrome i is the sum of word[j] * multipliers[j] * support[j]**i."""
        return self._codec.support

    @property
    def multipliers(self) -> list[int]:
        return self._codec.multipliers

    @property
    def message_positions(self) -> list[int]:
        """Where a word has its message: first, except in some Goppa and alternant codes with a given support."""
        return self._codec.message_positions or list(range(self.k))

    @property
    def padding_bits(self) -> int:
        """The bits before the first symbol in a whole binary word's bytes."""
        return self._padding

    @property
    def isa(self) -> str:
        return self._codec.isa

    def _refuse_change(self, name: str) -> None:
        if not name.startswith("_") and (name in vars(self) or hasattr(Code, name)):
            raise AttributeError(f"a Code's {name} cannot be changed")

    def __setattr__(self, name: str, value: object) -> None:
        self._refuse_change(name)
        super().__setattr__(name, value)

    def __delattr__(self, name: str) -> None:
        self._refuse_change(name)
        super().__delattr__(name)

    # The instruction set is left out, since another machine may lack it and the answers do not depend on it.
    def __reduce__(self) -> tuple[Any, ...]:
        return Code, (self.spec, self.options)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Code) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def __repr__(self) -> str:
        spec = self.spec if len(self.spec) <= 200 else self.spec[:100] + "..."
        return f"Code({spec!r}{'' if self.options == Options() else f', {self.options}'})"
