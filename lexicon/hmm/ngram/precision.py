"""OpenGrm keeps every count and probability as a single-precision cost, and so do we.

A back-off weight divides two differences from 1, which magnifies that rounding. Rounding at the
same points gives OpenGrm's models, and normalises the weights as the file holds them.
"""

from math import exp, log
from struct import Struct

_SINGLE = Struct("f")
_pack, _unpack = _SINGLE.pack, _SINGLE.unpack


def single(value: float) -> float:
    """The value after a round trip through a single-precision -ln."""
    return exp(_unpack(_pack(log(value)))[0]) if value > 0 else 0.0
