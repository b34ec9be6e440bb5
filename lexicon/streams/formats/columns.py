"""A token a line, with spaces between the columns, as in the CoNLL-2000 and 2003 files."""

from collections.abc import Iterable, Iterator

from lexicon.streams.asides import Asides
from lexicon.streams.blocks import Block, split_at_spaces
from lexicon.streams.formats.comments import without_comments
from lexicon.streams.formats.interface import (
    Format,
    Parsed,
    Rows,
    Verdict,
    refuse_spaces,
)
from lexicon.streams.formats.sample import Need, Sample, wordlike
from lexicon.streams.layout import USUAL

BARE_MAJORITY = 0.51
# The fewest columns of a dependency treebank.
CONLL_X_WIDTH = 8


class Columns(Format):
    name = "columns"
    description = "columns split by spaces"
    is_table = True

    @classmethod
    def detect(cls, sample: Sample) -> Verdict | None:
        width, agreeing = sample.alignment()
        if not width and sample.wants_columns and min(map(len, sample.lines)) >= CONLL_X_WIDTH:
            return cls.verdict()
        if not width:
            # The rows that do not agree will be refused, at their own lines.
            return (
                cls.verdict() if sample.need is Need.TAGGED and sample.alignment(BARE_MAJORITY)[0] else None
            )
        if width >= CONLL_X_WIDTH and all(line[0][0].isdigit() and "_" in line for line in sample.lines):
            return cls.verdict()
        if sample.need is Need.TOKENS:
            return cls._detect_beside_prose(sample, width)
        if sample.need is Need.TAGGED or len(sample.lines) > 1:
            return cls.verdict(sure=agreeing >= 5)
        return None

    @classmethod
    def _detect_beside_prose(cls, sample: Sample, width: int) -> Verdict | None:
        """Text to tag may also be sentences of one length, or words with spaces in them."""
        full_lines = [line for line in sample.lines if len(line) == width]
        if any(sample.are_tags([line[column] for line in full_lines]) for column in range(1, width)):
            return cls.verdict(sure=len(sample.lines) >= 3)
        if sample.may_have_spaced_words or len(sample.lines) == 1:
            return None
        # Tags from some other tag set are no words of the model's.
        last = wordlike([line[USUAL.tag] for line in sample.lines])
        if last and (sample.closed or all(map(str.isupper, last))) and not sample.are_words(last):
            return cls.verdict(sure=False)
        return None

    def without_asides(self, blocks: Iterable[Block], asides: Asides) -> Iterable[Block]:
        return without_comments(blocks, split_at_spaces, asides)

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        for block in blocks:
            data = block.data.replace(b" ", b"\t")
            if data.startswith(b"\t") or any(pair in data for pair in (b"\t\t", b"\t\n", b"\n\t")):
                data = b"\n".join([b"\t".join(filter(None, line.split(b"\t"))) for line in data.split(b"\n")])
            yield Parsed(data, block.lines())

    def write(self, rows: Rows) -> str:
        refuse_spaces(rows)
        return "".join([" ".join(row) + "\n" for row in rows]) + "\n"
