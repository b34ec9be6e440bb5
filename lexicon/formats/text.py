"""Running text, which the tokeniser in the options splits into sentences and tokens."""

from collections import deque
from collections.abc import Iterable, Iterator

from lexicon.formats.interface import Format, Parsed, Rows, SentenceEnds, parsed_rows
from lexicon.io.blocks import Block
from lexicon.io.layout import USUAL


class RunningText(Format):
    name = "text"
    description = "running text"
    sentence_ends = SentenceEnds.ONCE_PARSED

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:

        # For each line with text on it that no token has passed yet: its number, and the offset of its end.
        lines: deque[tuple[int, int]] = deque()

        def pieces() -> Iterator[str]:
            end = 0
            for block in blocks:
                for number, line in block.numbered():
                    end += len(line) + 1
                    if line.strip():
                        lines.append((number, end))
                yield block.data.decode()

        def line_at(offset: int) -> int:
            while lines[0][1] <= offset:
                lines.popleft()
            return lines[0][0]

        splitter = self.options.splitter()
        for sentences in splitter.sentences(pieces(), lambda message: self.warn(f"{name}: {message}")):
            rows = []
            for sentence in sentences:
                rows += [(line_at(start), form) for start, form in sentence]
                rows.append((rows[-1][0], ""))
            yield parsed_rows(rows)

    def write(self, rows: Rows) -> str:

        return self.options.splitter().joined([row[USUAL.token] for row in rows]) + "\n"
