"""Lines of text that are not yet parsed, and their regrouping into whole sentences."""

import re
from collections.abc import Iterable, Iterator

from lexicon.base import limits
from lexicon.base.errors import LexiconError
from lexicon.base.typed import NamedTuple
from lexicon.io.cursor import too_long
from lexicon.io.scans import count_lines

_BLANK = re.compile(rb"(?m)^[ \t]*\n")


class Block(NamedTuple):
    """Whole lines of a file, of which the first has the number `line`."""

    line: int
    data: bytes

    def numbered(self) -> Iterator[tuple[int, str]]:
        return enumerate(self.data.decode().split("\n")[:-1], self.line)

    def lines(self) -> range:
        """The line numbers. The range runs past the last line, which saves counting the lines."""
        return range(self.line, self.line + len(self.data))


def split_at_spaces(line: str) -> list[str]:
    """Only ASCII spaces and tabs divide: a no-break space or U+2028 is part of a token."""
    return [item for item in line.replace("\t", " ").split(" ") if item]


def sentence_blocks(blocks: Iterable[Block], name: str) -> Iterator[Block]:
    """Regroup the lines so that each block ends with a blank line, without waiting for more input."""
    held: list[bytes] = []
    size = rows = line = 0
    for block in blocks:
        if not held:
            line, size, rows = block.line, 0, 0
        cut = _after_last_blank(block.data)
        if cut:
            data = b"".join([*held, memoryview(block.data)[:cut]])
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
