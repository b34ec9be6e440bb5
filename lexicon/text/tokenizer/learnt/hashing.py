"""The hash functions behind the features. Every result is under 2^31, and the same on every machine."""

from zlib import crc32


def mix(left: int, right: int) -> int:
    value = (left * 1327217885 + right * 889516851 + 1) & 0x7FFFFFFF
    return ((value ^ (value >> 15)) * 739982445 & 0x7FFFFFFF) ^ (value >> 13)


def hash_text(text: str) -> int:
    return crc32(text.encode()) & 0x7FFFFFFF
