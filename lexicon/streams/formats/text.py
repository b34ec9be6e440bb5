"""Running text, split by the built-in rules."""

from collections import deque
from collections.abc import Iterable, Iterator

from lexicon.streams.blocks import Block
from lexicon.streams.formats.interface import Format, Parsed, Rows, SentenceEnds, parsed_rows
from lexicon.streams.layout import USUAL


class Text(Format):
    name = "text"
    description = "running text"
    sentence_ends = SentenceEnds.ONCE_PARSED

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        from lexicon.segmentation.paragraphs import segment
        from lexicon.segmentation.rules import Rules

        # For each line with text on it that no token has passed yet: its number, and the offset of its end.
        lines: deque[tuple[int, int]] = deque()

        def chunks() -> Iterator[str]:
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

        for passages in segment(chunks(), Rules((), lambda message: self.warn(f"{name}: {message}"))):
            rows = []
            for sentence in (sentence for passage in passages for sentence in passage.sentences):
                rows += [(line_at(token.start), token.form) for token in sentence]
                rows.append((line_at(sentence[-1].start), ""))
            yield parsed_rows(rows)

    def write(self, rows: Rows) -> str:
        from lexicon.segmentation.spacing import usual_spacing

        tokens = [row[USUAL.token] for row in rows]
        spaced = [token + " " if space else token for token, space in zip(tokens, usual_spacing(tokens))]
        return "".join(spaced)[:-1] + "\n"
