"""Every format, and which of them a file's first lines show.

The verdict is a function of the lines alone, never of how they arrived. A tool that answers as it
reads looks no further than the first sentence, so that it never waits on a coprocess.
"""

from collections.abc import Iterator
from itertools import islice

from lexicon.base.symbols import DOCUMENT_START
from lexicon.streams.blocks import split_at_spaces
from lexicon.streams.formats.columns import Columns
from lexicon.streams.formats.comments import may_be_comment
from lexicon.streams.formats.conllu import Conllu
from lexicon.streams.formats.csv import Csv
from lexicon.streams.formats.interface import Format, Verdict
from lexicon.streams.formats.jsonl import Jsonl
from lexicon.streams.formats.lines import Lines
from lexicon.streams.formats.sample import SAMPLE_LINES, Sample
from lexicon.streams.formats.slash import Slash
from lexicon.streams.formats.text import Text
from lexicon.streams.formats.tsv import Tsv
from lexicon.streams.formats.vertical import Vertical

FORMATS: dict[str, type[Format]] = {
    format.name: format for format in (Tsv, Columns, Lines, Slash, Conllu, Csv, Jsonl, Vertical, Text)
}
# The formats in the order that they are asked: of each line, and then of the whole sample.
_ASKED_EARLY = (Conllu, Jsonl, Vertical, Tsv, Lines)
_ASKED = (Slash, Csv, Columns, Lines)
# Blank lines and comments do not count toward the sample, and must end somewhere.
_MOST_LINES = 100 * SAMPLE_LINES
# How the files of some formats that are not read begin, and what to say of them.
_FOREIGN = {"#FORMAT=WebAnno": "WebAnno TSV, which is not read; export CoNLL-U, or CoNLL 2002 for entities"}


def detect(lines: Iterator[str], sample: Sample, streaming: bool) -> Verdict:
    """Fill the sample from the lines until a format is found. ValueError says why none will do."""
    comments = []
    begins_sentence = True
    for line in islice(lines, _MOST_LINES):
        text = line.strip(" \t")
        if not text or split_at_spaces(text)[0] == DOCUMENT_START:
            sample.closed, begins_sentence = bool(sample.texts), True
            if sample.closed and streaming:
                break
        elif begins_sentence and may_be_comment(text):
            _refuse_foreign(text)
            if verdict := Conllu.detect_early(line, sample):
                return verdict
            comments.append(text)
        else:
            begins_sentence = False
            sample.add(text)
            for format in _ASKED_EARLY:
                if verdict := format.detect_early(line, sample):
                    return verdict
            if len(sample.texts) - sample.comments >= SAMPLE_LINES:
                sample.closed = True
                break
    # A line as wide as the rows may be one of them, as `# # B-NP` is.
    widths = {len(line) for line in sample.lines}
    for text in [text for text in comments if not widths or _may_be_row(text, widths)]:
        sample.add(text)
    if not sample.texts or any("\t" in text for text in sample.texts):
        return Tsv.verdict()
    verdicts = (format.detect(sample) for format in _ASKED)
    return next(filter(None, verdicts), None) or Tsv.detect(sample)


def _may_be_row(text: str, widths: set[int]) -> bool:
    cells = split_at_spaces(text)
    return widths == {len(cells)} and cells[0] == "#" and "\t" not in text


def _refuse_foreign(text: str) -> None:
    for opening, cause in _FOREIGN.items():
        if text.startswith(opening):
            raise ValueError(cause)
