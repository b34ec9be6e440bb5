"""Scans of a block of bytes that every tool makes, and that are several times faster when compiled."""

from lexicon.base import processor

LF = 10


def count_lines(data: bytes) -> int:
    return processor.count_byte(data, LF)


def has_pair(data: bytes, pair: bytes) -> bool:
    return processor.has_pair(data, pair[0], pair[1])


def has_utf8_lines(data: bytes) -> bool:
    """Whether the lines are valid UTF-8. Decoding them all at once would be slower, and fragment the heap."""
    at = 0
    while (at := processor.skip_ascii(data, at)) < len(data):
        end = processor.find(data, LF, min(at + 100, len(data)), len(data))
        try:
            data[at:end].decode("utf-8")
        except UnicodeDecodeError:
            return False
        at = end
    return True
