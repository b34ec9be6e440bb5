"""A sentence a line, with spaces between the tokens."""

from collections.abc import Iterable, Iterator

from lexicon.base.errors import quoted
from lexicon.base.patterns import pattern
from lexicon.formats.interface import Detection, Format, Parsed, Rows, SentenceEnds, as_sentence
from lexicon.formats.options import Need
from lexicon.formats.sample import Sample, share
from lexicon.io.blocks import Block, split_at_spaces
from lexicon.io.layout import USUAL

_WORD_AND_STOP = pattern(r"[^\W\d_]{2,}[.,;:!?]")


class Lines(Format):
    name = "lines"
    description = "one sentence a line"
    sentence_ends = SentenceEnds.EVERY_LINE

    @classmethod
    def detect_early(cls, line: str, sample: Sample) -> Detection | None:
        """A first line of known words and no tags is answered at once, as no empty line may ever come."""
        hints = sample.hints
        if sample.need is not Need.TOKENS or hints is None or len(sample.lines) > 1 or sample.comments:
            return None
        _, *later = sample.lines[0]
        if not later or hints.has_spaced_words():
            return None
        mostly_words = share(hints.knows(item) and item not in hints.tags for item in later) > 0.5
        may_be_row = len(later) < 3 and any(item.isupper() or item in hints.tags for item in later)
        may_be_row = may_be_row or "_" in later or "-X-" in later
        may_be_name = all(item.istitle() for item in sample.lines[0])  # as from `tokenize --keep`
        return cls._uncertain(sample) if mostly_words and not (may_be_row or may_be_name) else None

    @classmethod
    def detect(cls, sample: Sample) -> Detection | None:
        if sample.need is not Need.TOKENS or not sample.has_spaces or sample.may_have_spaced_words:
            return None
        mostly_single = len(sample.lines) > 2 and share(" " in text for text in sample.texts) < 0.5
        return None if mostly_single else cls._uncertain(sample)

    @classmethod
    def _uncertain(cls, sample: Sample) -> Detection:
        stuck = (item for item in sample.items if _WORD_AND_STOP.fullmatch(item))
        if word := next((item for item in stuck if not sample.are_words([item])), None):
            advice = "pipe running text through tokenize first, or pass --format lines"
            return Detection(cls.name, f"read as {cls.description}, so {quoted(word)} is one token; {advice}")
        return cls.detection(sure=False)

    def read(self, blocks: Iterable[Block], name: str) -> Iterator[Parsed]:
        return self.read_by_line(blocks, name, lambda line: as_sentence(split_at_spaces(line)))

    def write(self, rows: Rows) -> str:
        tokens = [row[USUAL.token] for row in rows]
        self.refuse_spaces([[token] for token in tokens])
        return " ".join(tokens) + "\n"
