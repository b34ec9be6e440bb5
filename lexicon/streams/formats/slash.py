"""A sentence a line, as `word/tag word/tag`. The last slash of an item divides it."""

from collections.abc import Iterable, Iterator

from lexicon.base.errors import RowError, quoted
from lexicon.base.symbols import DOCUMENT_START
from lexicon.streams.blocks import Block, split_at_spaces
from lexicon.streams.formats.interface import (
    Format,
    Parsed,
    Rows,
    SentenceEnds,
    Verdict,
    as_sentence,
    read_by_line,
    refuse_cells,
    refuse_spaces,
)
from lexicon.streams.formats.sample import MOST, Need, Sample, share
from lexicon.streams.layout import USUAL


class Slash(Format):
    name = "slash"
    description = "word/tag lines"
    sentence_ends = SentenceEnds.EVERY_LINE

    @classmethod
    def detect(cls, sample: Sample) -> Verdict | None:
        items = sample.items
        if share("/" in item[1:-1] for item in items) < MOST:
            return None
        if sample.are_tags([item.rpartition("/")[2] for item in items]):
            return cls.verdict()
        if sample.need is Need.TAGGED or (sample.need is Need.ROWS and sample.has_spaces):
            return cls.verdict(sure=len(items) >= 5 and sample.has_spaces)
        return None

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        return read_by_line(blocks, name, lambda line: as_sentence(list(map(_row, split_at_spaces(line)))))

    def write(self, rows: Rows) -> str:
        if len(self.fields) > 1:
            raise RowError(0, "word/tag holds one tag, not a joint one; name one --field")
        for number, row in enumerate(rows):
            if not USUAL.has_tag(len(row)):
                raise RowError(number, "the row has no tag; use --to lines for bare tokens")
        pairs = [[row[USUAL.token], row[USUAL.tag]] for row in rows]
        refuse_cells([[tag] for _, tag in pairs], lambda tag: "/" in tag, "is a tag with a slash")
        refuse_spaces(pairs)
        return " ".join(map("/".join, pairs)) + "\n"


def _row(item: str) -> str:
    word, _, tag = item.rpartition("/")
    if word and tag:
        return f"{word}\t{tag}"
    if item == DOCUMENT_START:
        return item
    raise ValueError(f"{quoted(item)} is not word/tag; mend it, or name the format with --format")
