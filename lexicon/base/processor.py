"""What a processor does in an instruction or two, and Python has no words for.

This module is never compiled. In compiled code, its .pxd stands in for it, and must give the same results.
"""

import re
from array import array

from lexicon.base.typed import TYPE_CHECKING, TypeAlias, TypeVar, cast

if TYPE_CHECKING:
    from ctypes import Structure

Record = TypeVar("Record")
# The types of a record's fields, besides `int` (32 bits) and `float` (double precision).
Single: TypeAlias = float
UInt64: TypeAlias = int
_STRUCTS: "dict[type, type[Structure]]" = {}


def records(kind: type[Record], count: int) -> list[Record]:
    """Structs with the fields that `kind` annotates, all zero, and at least one. Assignment copies one.

    A record's fields lie side by side, so one trip to memory brings them all. Compiled code declares the
    same struct, with its widest fields first and no padding.
    """
    return cast(list[Record], (_struct(kind) * max(count, 1))())


def _struct(kind: type) -> "type[Structure]":
    import ctypes

    floats = {"float": ctypes.c_double, "Single": ctypes.c_float}
    types = {"int": ctypes.c_int, "UInt64": ctypes.c_uint64, **floats}
    if kind not in _STRUCTS:
        fields = [(name, types[text]) for name, text in kind.__annotations__.items()]
        _STRUCTS[kind] = type(kind.__name__, (ctypes.Structure,), {"_fields_": fields})
    return _STRUCTS[kind]


def prefetch(field: float) -> None:
    """Given an item of an array, or a field of one, start to load it into the cache, and do not wait."""


def rarely(condition: bool) -> bool:
    """The condition, for a branch that is to be kept out of a loop's way."""
    return condition


def word_at(data: bytes, begin: int, end: int) -> UInt64:
    """A span of 1 to 8 bytes as a little-endian number."""
    return int.from_bytes(data[begin:end], "little")


def int_at(data: bytes, at: int) -> int:
    """The four bytes there, as a signed little-endian number. Compiled, it does not check `at`."""
    if not 0 <= at <= len(data) - 4:
        raise IndexError(at)
    return int.from_bytes(data[at : at + 4], "little", signed=True)


def single_at(data: bytes, at: int) -> Single:
    """The same, as a number in single precision."""
    return array("f", array("i", [int_at(data, at)]).tobytes())[0]


def single(value: float) -> Single:
    """Rounded to single precision."""
    return array("f", [value])[0]


def scrambled(word: UInt64) -> UInt64:
    """The product with a large odd number, kept to 64 bits. Its top bits make a hash."""
    return word * 0x9E3779B97F4A7C15 % (1 << 64)


def chained(state: UInt64, number: UInt64) -> UInt64:
    """The hash of a sequence of numbers, from that of all but the last; 0 stands for the empty one."""
    return scrambled(state ^ state >> 32 ^ number ^ 1 << 62)


def bits_at(low: UInt64, high: UInt64, shift: int) -> UInt64:
    """Of the 128 bits of two words, the 64 from `shift`, which is under 64."""
    return (high << 64 | low) >> shift & ((1 << 64) - 1)


def lowest_clear_bit(word: UInt64) -> int:
    """64 if all are set."""
    return (~word & word + 1).bit_length() - 1


def find(data: bytes, byte: int, begin: int, end: int) -> int:
    """Where the byte first comes in that span, or else `end`."""
    at = data.find(byte, begin, end)
    return end if at < 0 else at


def count_byte(data: bytes, byte: int) -> int:
    return data.count(byte)


def has_pair(data: bytes, first: int, second: int) -> bool:
    """Whether the data has those two bytes in a row. Compiled, this is ten times faster than `in`."""
    return bytes([first, second]) in data


def find_from_end(data: bytes, byte: int, count: int, begin: int, end: int) -> int:
    """Where the byte comes for the `count`th time from the end of that span, or else `begin - 1`."""
    for _ in range(count):
        if (end := data.rfind(byte, begin, end)) < 0:
            return begin - 1
    return end


def copy(target: bytearray, at: int, data: bytes | bytearray, begin: int, end: int) -> None:
    """Write a span over the target, which must have room. What follows it there may be spoilt."""
    target[at : at + end - begin] = data[begin:end]


def holds(target: bytearray, at: int, data: bytes, begin: int, end: int) -> bool:
    """Whether the target has that span there."""
    return target.startswith(data[begin:end], at)


def first_bytes(buffer: bytearray, size: int) -> bytes:
    """A copy of the start of the buffer, which must be at least that long."""
    return bytes(buffer[:size])


def characters(text: str, old: str | None) -> str:
    """The text with one space after it, which ends any scan.

    Compiled, it is an array of code points, which a loop reads about twice as fast as a string. The `old`
    result is overwritten if it has room, so the array may be longer than the text.
    """
    return text + " "


def split_line(data: bytes, begin: int, starts: "array[int]") -> tuple[int, int]:
    """Return the offset of the next line feed, which must exist, and the number of tabs before it.

    `starts[k]` gets the offset after tab number k, counted from 1. Once `starts` is full, its last item
    is overwritten.
    """
    end = data.index(b"\n", begin)
    tabs = 0
    while (begin := data.find(b"\t", begin, end) + 1) > 0:
        tabs += 1
        starts[min(tabs, len(starts) - 1)] = begin
    return end, tabs


def has_at(data: bytes, at: int, text: bytes) -> bool:
    """Whether the data has the text at that offset, where there must be room for it."""
    return data.startswith(text, at)


def as_ints(memory: bytearray) -> memoryview:
    """The same memory as 32-bit integers. Compiled, it is a bare pointer, which costs nothing to make."""
    return memoryview(memory).cast("i")


def skip_ascii(data: bytes, at: int) -> int:
    """The offset of the next byte that is not ASCII, or else the length of the data."""
    found = re.compile(rb"[\x80-\xff]").search(data, at)
    return found.start() if found else len(data)
