"""A sentence a line, as `word/tag word/tag`. The last slash of an item divides it, or another mark."""

from collections.abc import Iterable, Iterator

from lexicon.base.errors import RowError, quoted
from lexicon.base.symbols import DOCUMENT_START
from lexicon.formats.interface import Detection, Format, Parsed, Rows, SentenceEnds, as_sentence
from lexicon.formats.options import DEFAULTS, Need, ReadOptions
from lexicon.formats.sample import MOST, Sample, share, wordlike
from lexicon.io.blocks import Block, split_at_spaces
from lexicon.io.layout import USUAL

# What other programs put where the slash is.
_OTHER_MARKS = "_|\\^"


class Slash(Format):
    name = "slash"
    description = "word/tag lines"
    sentence_ends = SentenceEnds.EVERY_LINE
    writes_one_tag = True

    def __init__(self, options: ReadOptions = DEFAULTS, need: Need = Need.ROWS) -> None:
        super().__init__(options, need)
        self.mark = options.separator or "/"
        # How many marks divide an item, as the two of `word|POS|chunk` do; 0 until the first line shows.
        self.marks = 1 if self.mark == "/" else 0

    @classmethod
    def detect(cls, sample: Sample) -> Detection | None:
        items = sample.items
        mark = next((m for m in "/" + _OTHER_MARKS if share(m in item[1:-1] for item in items) >= MOST), "")
        if not mark:
            return None
        endings = [item.rpartition(mark)[2] for item in items]
        are_tags = sample.are_tags(endings)
        is_likely = sample.need.has_tags or (sample.need is not Need.TOKENS and sample.has_spaces)
        if mark != "/" and sample.has_spaces:
            is_likely = is_likely or share(map(str.isupper, wordlike(endings))) >= MOST
        if not (are_tags or is_likely):
            return None
        if mark == "/":
            return cls.detection(sure=are_tags or (len(items) >= 5 and sample.has_spaces))
        if share(line[-1].startswith(("B_", "I_")) for line in sample.lines) > 0.5:
            return None
        raise ValueError(f"this looks like word{mark}tag; pass --separator '{mark}', or name the --format")

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        return self.read_by_line(blocks, name, self._rows)

    def _rows(self, line: str) -> list[str]:
        items = split_at_spaces(line)
        if not self.marks and items and items != [DOCUMENT_START]:
            fewest = min(item[1:].count(self.mark) for item in items)
            # An underscore may well be part of a word, and one item cannot show that it is not.
            self.marks = 1 if self.mark == "_" and len(items) == 1 else max(fewest, 1)
        return as_sentence(list(map(self._row, items)))

    def _row(self, item: str) -> str:
        cells = item.rsplit(self.mark, self.marks)
        if len(cells) > self.marks and all(cells):
            return "\t".join(cells)
        if item == DOCUMENT_START:
            return item
        form = self.mark.join(["word"] + ["tag"] * self.marks)
        raise ValueError(f"{quoted(item)} is not {form}; mend it, or name the format with --format")

    def write(self, rows: Rows) -> str:
        if len(self.fields) > 1:
            raise RowError(0, "word/tag holds one tag, not a joint one; name one --field")
        for number, row in enumerate(rows):
            if not USUAL.has_tag(len(row)):
                raise RowError(number, "the row has no tag; use --to lines for bare tokens")
        pairs = [[row[USUAL.token], row[USUAL.tag]] for row in rows]
        what = "a slash" if self.mark == "/" else quoted(self.mark)
        self.refuse_cells([[tag] for _, tag in pairs], lambda tag: self.mark in tag, f"is a tag with {what}")
        self.refuse_spaces(pairs)
        return " ".join(map(self.mark.join, pairs)) + "\n"
