"""The one form that every input takes: tab-separated rows, with an empty line after each sentence."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from lexicon.base import limits
from lexicon.base.errors import LexiconError
from lexicon.streams.cursor import too_long
from lexicon.streams.distinct import count_lines

_BLANK = re.compile(rb"(?m)^[ \t]*\n")


class Batch(NamedTuple):
    """Whole rows of one file, and where each came from."""

    name: str
    data: bytes
    lines: Sequence[int]
    # The CoNLL-U lines that the rows were taken from, beginning at line `source_line`.
    source: bytes = b""
    source_line: int = 0
    header: bool = False

    def fault(self, row: int, cause: str) -> LexiconError:
        return LexiconError(f"{self.name}:{self.lines[row]}: {cause}")

    def rows(self) -> list[bytes]:
        return self.data.split(b"\n")[:-1]


class Block(NamedTuple):
    """Whole lines, not yet parsed."""

    line: int
    data: bytes

    def numbered(self) -> Iterator[tuple[int, str]]:
        return enumerate(self.data.decode().split("\n")[:-1], self.line)

    def lines(self) -> range:
        """Numbers to spare, which saves counting the lines."""
        return range(self.line, self.line + len(self.data))


def batch_of(name: str, rows: list[tuple[int, str]]) -> Batch:
    return Batch(name, "".join([row + "\n" for _, row in rows]).encode(), [line for line, _ in rows])


def sentence_blocks(blocks: Iterable[Block], name: str) -> Iterator[Block]:
    """The same lines, cut only after a blank one, and handed on as soon as it arrives."""
    held: list[bytes] = []
    size = rows = line = 0
    for block in blocks:
        if not held:
            line, size, rows = block.line, 0, 0
        cut = _after_last_blank(block.data)
        if cut:
            data = b"".join([*held, block.data[:cut]])
            held.clear()
            yield Block(line, data)
            line, size, rows = line + count_lines(data), 0, 0
        if cut < len(block.data):
            held.append(block.data[cut:])
            size += len(held[-1])
            rows += held[-1].count(b"\n")
            if size > limits.SENTENCE_BYTES or rows > limits.SENTENCE_TOKENS:
                raise LexiconError(f"{name}:{line}: {too_long()}")
    if held:
        yield Block(line, b"".join(held))


def _after_last_blank(data: bytes) -> int:
    start = data.rfind(b"\n\n") + 1
    return max((blank.end() for blank in _BLANK.finditer(data, start)), default=0)
