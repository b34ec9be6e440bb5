"""What the binary files of weights share: their byte order, and the checksum that ties each to its names."""

import sys
import zlib
from array import array


def little_endian(words: "array[int]") -> "array[int]":
    """The same array, swapped in place between this machine's order and a file's."""
    if sys.byteorder == "big":
        words.byteswap()
    return words


def checksum(names: bytes, body: bytes) -> bytes:
    return zlib.crc32(body, zlib.crc32(names)).to_bytes(4, "little")
