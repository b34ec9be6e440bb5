"""Every format, and which of them a file's first lines show.

The verdict is a function of the lines alone, never of how they arrived. A tool that answers as it
reads looks no further than the first sentence, so that it never waits on a coprocess.
"""

from collections.abc import Iterator
from itertools import islice

from lexicon.base.symbols import DOCUMENT_START
from lexicon.streams.blocks import split_at_spaces
from lexicon.streams.formats.columns import Columns
from lexicon.streams.formats.conllu import Conllu
from lexicon.streams.formats.csv import Csv
from lexicon.streams.formats.interface import Format, Verdict
from lexicon.streams.formats.lines import Lines
from lexicon.streams.formats.sample import Sample
from lexicon.streams.formats.slash import Slash
from lexicon.streams.formats.text import Text
from lexicon.streams.formats.tsv import Tsv

FORMATS: dict[str, type[Format]] = {
    format.name: format for format in (Tsv, Columns, Lines, Slash, Conllu, Csv, Text)
}
# The formats in the order that they are asked: of each line, and then of the whole sample.
_ASKED_EARLY = (Conllu, Tsv, Lines)
_ASKED = (Slash, Csv, Columns, Lines)
SAMPLE_LINES = 100
# Blank lines and comments do not count toward the sample, and must end somewhere.
_MOST_LINES = 100 * SAMPLE_LINES


def detect(lines: Iterator[str], sample: Sample, streaming: bool) -> Verdict:
    """Fill the sample from the lines until a format is found. ValueError says why none will do."""
    for line in islice(lines, _MOST_LINES):
        text = line.strip(" \t")
        if not text or split_at_spaces(text)[0] == DOCUMENT_START:
            sample.closed = not all(text.startswith("# ") for text in sample.texts)
            if sample.closed and streaming:
                break
            continue
        sample.add(text)
        for format in _ASKED_EARLY:
            if verdict := format.detect_early(line, sample):
                return verdict
        if len(sample.texts) - sample.comments >= SAMPLE_LINES:
            sample.closed = True
            break
    if not sample.texts or any("\t" in text for text in sample.texts):
        return Tsv.verdict()
    verdicts = (format.detect(sample) for format in _ASKED)
    return next(filter(None, verdicts), None) or Tsv.detect(sample)
