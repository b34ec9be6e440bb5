"""A token a line, with spaces between the columns, as in the CoNLL-2000 and 2003 files."""

from collections.abc import Iterable, Iterator

from lexicon.formats.comments import without_comments
from lexicon.formats.interface import Detection, Format, Parsed, Rows
from lexicon.formats.options import Need
from lexicon.formats.sample import Sample, wordlike
from lexicon.io.blocks import Block, split_at_spaces
from lexicon.io.layout import USUAL
from lexicon.io.passthrough import Passthrough

BARE_MAJORITY = 0.51
# The fewest columns of a dependency treebank.
CONLL_X_WIDTH = 8


class Columns(Format):
    name = "columns"
    description = "columns split by spaces"
    is_table = True

    @classmethod
    def detect(cls, sample: Sample) -> Detection | None:
        width, agreeing = sample.alignment()
        if not width and sample.wants_columns and min(map(len, sample.lines)) >= CONLL_X_WIDTH:
            return cls.detection()
        if not width:
            # The rows that do not agree will be refused, at their own lines.
            return cls.detection() if sample.need.has_tags and sample.alignment(BARE_MAJORITY)[0] else None
        if width >= CONLL_X_WIDTH and all(line[0][0].isdigit() and "_" in line for line in sample.lines):
            return cls.detection()
        if sample.need is Need.TOKENS:
            return cls._detect_beside_prose(sample, width)
        if sample.need.has_tags or len(sample.lines) > 1:
            return cls.detection(sure=agreeing >= 5)
        return None

    @classmethod
    def _detect_beside_prose(cls, sample: Sample, width: int) -> Detection | None:
        """Text to tag may also be sentences of one length, or words with spaces in them."""
        full_lines = [line for line in sample.lines if len(line) == width]
        if any(sample.are_tags([line[column] for line in full_lines]) for column in range(1, width)):
            return cls.detection(sure=len(sample.lines) >= 3)
        if sample.may_have_spaced_words or len(sample.lines) == 1:
            return None
        # Tags from some other tag set are no words of the model's.
        last = wordlike([line[USUAL.tag] for line in sample.lines])
        if last and (sample.closed or all(map(str.isupper, last))) and not sample.are_words(last):
            return cls.detection(sure=False)
        return None

    def split_passthrough(self, blocks: Iterable[Block], passthrough: Passthrough) -> Iterable[Block]:
        return without_comments(blocks, split_at_spaces, passthrough)

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        for block in blocks:
            data = block.data.replace(b" ", b"\t")
            if data.startswith(b"\t") or any(pair in data for pair in (b"\t\t", b"\t\n", b"\n\t")):
                data = b"\n".join([b"\t".join(filter(None, line.split(b"\t"))) for line in data.split(b"\n")])
            yield Parsed(data, block.lines())

    def write(self, rows: Rows) -> str:
        self.refuse_spaces(rows)
        return "".join([" ".join(row) + "\n" for row in rows]) + "\n"
