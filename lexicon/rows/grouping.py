"""Groups rows into sentences, for files that do not end each sentence with an empty line."""

from collections.abc import Iterable, Iterator

from lexicon.formats.batch import Batch
from lexicon.formats.interface import Format
from lexicon.io.blocks import Block, sentence_blocks


def split_by_id(batches: Iterable[Batch], column: int, may_be_last: bool) -> Iterator[Batch]:
    """Start a sentence at each new ID in that column. An empty cell continues the current sentence.

    If `may_be_last` is false, the tool would read a last column as the tag, so IDs there are an error.
    """
    current, is_open = None, False
    for batch in batches:
        rows, lines = [], []
        for number, (line, row) in enumerate(zip(batch.lines, batch.rows())):
            cells = row.split(b"\t", column + 1)
            value = cells[column] if column < len(cells) else b""
            if row and not value and current is None:
                raise batch.fault(number, f"column {column + 1} has no sentence ID; check --sentence-column")
            if value and current is None and len(cells) == column + 1 > 2 and not may_be_last:
                advice = f"pass --tag-column {column}"
                raise batch.fault(number, f"the sentence IDs stand where the tag should; {advice}")
            if value and value != current and is_open:
                rows.append(b"\n")
                lines.append(line)
            rows.append(row + b"\n")
            lines.append(line)
            current, is_open = value or current, bool(row)
        yield batch._replace(data=b"".join(rows), lines=lines)


def regrouped(batches: Iterable[Batch], format: Format, name: str) -> Iterator[Batch]:
    """Cut the batches again so that each holds whole sentences."""
    lines: list[int] = []

    def blocks() -> Iterator[Block]:
        for batch in batches:
            lines.extend(batch.lines)
            yield Block(lines[0] if lines else 0, batch.data)

    for block in sentence_blocks(blocks(), name):
        count = block.data.count(b"\n")
        yield Batch(name, block.data, lines[:count], format=format)
        del lines[:count]
