"""Fast Reed-Solomon, BCH and Goppa decoders.

>>> code = Code("rs:n=40,k=30")
>>> word = bytearray(code.encode(b"Hello, world"))
>>> word[0] = word[7] = ord("?")
>>> result = code.decode(word)
>>> result.message, result.positions
(b'Hello, world', (0, 7))

``alternant.reedsolo`` and ``alternant.bchlib`` stand in for the packages of those names.
This package is not constant-time. For secrets, use <alternant/secret.hpp> from C or C++.
"""
from . import _native, stages
from ._catalogue import (Standard, advise, available_isas, catalogue, controller_catalogue, frame_catalogue,
                         stream_catalogue)
from ._code import Code
from ._field import GaloisField
from ._frames import FrameResult, Framing
from ._identify import Candidate, Evidence, Identification, identify
from ._options import Options
from ._parameters import Alternant, Bch, Goppa, Hamming, Layout, Linear, ReedSolomon
from ._results import Erased, Result, ShardResult, Uncorrectable
from ._sequences import Recurrence, pade, synthesize
from ._stream import ReceivedFrame, Receiver, ReceiverTotals, Transmitter

__version__: str = _native.version
__all__ = [
    "Alternant", "Bch", "Candidate", "Code", "Erased", "Evidence", "FrameResult", "Framing", "GaloisField", "Goppa",
    "Hamming", "Identification", "Layout", "Linear", "Options", "ReceivedFrame", "Receiver", "ReceiverTotals", "Recurrence",
    "ReedSolomon", "Result", "ShardResult", "Standard", "Transmitter", "Uncorrectable", "advise", "available_isas",
    "catalogue", "controller_catalogue", "frame_catalogue", "identify", "pade", "stages", "stream_catalogue",
    "synthesize",
]
