"""The stages of reading one file: detect its format, read its header, parse its rows and check them."""

import io
import math
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from lexicon.base.errors import LexiconError, UsageError
from lexicon.diagnostics.documents import DocumentWatch
from lexicon.diagnostics.files import FileDiagnostics, check_column_names, refuse_columns
from lexicon.formats.batch import Batch
from lexicon.formats.csv.format import Csv
from lexicon.formats.header import NO_HEADING, split_delimiter, split_heading
from lexicon.formats.interface import Detection, SentenceEnds
from lexicon.formats.options import BadRows, Header, Need, ReadOptions
from lexicon.formats.registry import FORMATS, detect
from lexicon.formats.sample import ModelHints, Sample, looks_like_header
from lexicon.formats.tsv import Tsv
from lexicon.io.blocks import Block, sentence_blocks
from lexicon.io.files import InputFile
from lexicon.io.passthrough import Passthrough
from lexicon.io.scans import count_lines
from lexicon.rows.grouping import regrouped, split_by_id, with_document_starts


class FileReader:
    def __init__(
        self, file: InputFile, options: ReadOptions, need: Need, streaming: bool, hints: ModelHints | None
    ) -> None:
        """Read just enough of the file to know its format and its header."""
        self.name = file.name
        self.options = options
        self.need = need
        self.streaming = streaming
        self.hints = hints
        self.passthrough = Passthrough(
            self.name,
            are_kept=streaming or options.adds_document_starts,
            rows_are_numbered=options.layout.token > 0,
        )
        # A tool that takes any table, as `count` does, has no tokens to check.
        self.documents = None if need is Need.CELLS else DocumentWatch(self.name, options, need, hints)
        blocks = self.documents.lines(file.blocks()) if self.documents else file.blocks()
        delimiter, blocks = split_delimiter(blocks) if options.format in (None, Csv.name) else ("", blocks)
        self.heading, blocks = (
            split_heading(blocks) if options.header is Header.PRESENT else (NO_HEADING, blocks)
        )
        if options.format or delimiter:
            self.detection = Detection(options.format or Csv.name)
        else:
            self.detection, blocks = self._detect(blocks)
        self.format = FORMATS[self.detection.format](
            options._replace(separator=delimiter or options.separator), need
        )
        if self.format.names_its_fields and (
            options.layout.chosen_tags or options.layout.sentence is not None
        ):
            advice = "choose the tag with --field, or pass --format tsv"
            raise UsageError(
                f"{self.name}: {self.format.description} names its fields and sentences; {advice}"
            )
        self.blocks = blocks if self.format.is_table else chain(self.heading.comments, blocks)
        self.format.use_header(self.heading.text)

    def column_names(self) -> list[str]:
        """The names in the header row, if there is one."""
        header = self._header_rows()[1]
        return header.data.decode().removesuffix("\n").split("\t") if header else []

    def batches(self) -> Iterator[Batch]:
        if self.format.is_table:
            yield from self._heading()
        diagnostics = FileDiagnostics(self.name, self.format, self.streaming, self.hints)
        for batch in diagnostics.watch(self._rows(), self.detection):
            if self.passthrough.waiting and batch.data:
                last_line = batch.lines[count_lines(batch.data) - 1]
                batch = batch._replace(passthrough=self.passthrough.take(last_line))
            yield with_document_starts(batch) if self.options.adds_document_starts else batch
        yield Batch(self.name, b"", (), passthrough=self.passthrough.take(math.inf))
        if skipped := self.format.skipped:
            sentences = "1 sentence" if len(skipped) == 1 else f"{len(skipped)} sentences"
            self.options.warn(f"{self.name}:{min(skipped)}: the first bad row; {sentences} left out")

    def _detect(self, blocks: Iterator[Block]) -> tuple[Detection, Iterator[Block]]:
        """Return the detected format and all the blocks, including those that detection consumed."""
        layout = self.options.layout
        wants_columns = bool(layout.names or layout.chosen_tags) or layout.sentence is not None
        sample = Sample(self.need, self.hints, self.heading.text, wants_columns)
        seen: list[Block] = []
        try:
            detection = detect(_tapped_lines(blocks, seen), sample, self.streaming)
        except ValueError as cause:
            raise LexiconError(f"{_first_line(seen, self.name, sample)[0]}: {cause}") from None
        place, first_line = _first_line(seen, self.name, sample)
        if detection.warning and not (self.documents and self.documents.has_reported):
            self.options.warn(f"{place}: {detection.warning}")
        if "\t" in first_line or any("\t" in text for text in sample.texts[:1]):
            detection = detection._replace(single_words=False)
        return detection, refuse_columns(chain(seen, blocks), self.name, FORMATS[detection.format])

    def _header_rows(self) -> tuple[list[Batch], Batch | None]:
        """Return a batch for each line above the data, and the batch among them that names the columns."""
        batches = list(self._parsed(self.heading.lines)) if self.format.is_table else []
        return batches, next((batch for batch in reversed(batches) if batch.data.strip()), None)

    def _heading(self) -> Iterator[Batch]:
        if self.heading.comments and self.streaming:
            comments = [(block.line, block.data.removesuffix(b"\n")) for block in self.heading.comments]
            yield Batch(self.name, b"", (), passthrough=comments)
        batches, header = self._header_rows()
        if header:
            check_column_names(header, self.options.layout)
        yield from (batch._replace(header=True) for batch in batches)

    def _parsed(self, blocks: Iterable[Block]) -> Iterator[Batch]:
        for data, lines, source, records in self.format.read(blocks, self.name):
            yield Batch(self.name, data, lines, source, self.format, records=records)

    def _rows(self) -> Iterator[Batch]:
        format, layout = self.format, self.options.layout
        skips = self.options.bad_rows is BadRows.SKIP
        wants_sentences = self.streaming or skips
        ends = format.sentence_ends if layout.sentence is None else SentenceEnds.ONCE_PARSED
        blocks = format.split_passthrough(self.blocks, self.passthrough)
        if wants_sentences and ends is SentenceEnds.BLANK_LINE:
            blocks = sentence_blocks(blocks, self.name)
        batches = self._parsed(blocks)
        if self.documents and isinstance(format, Tsv | Csv):
            batches = self.documents.rows(batches, format)
        if layout.sentence is not None:
            may_be_last = self.need is Need.TOKENS or bool(layout.chosen_tags)
            batches = split_by_id(batches, layout.sentence, may_be_last)
        if wants_sentences and ends is SentenceEnds.ONCE_PARSED:
            batches = regrouped(batches, format, self.name)
        if self.options.header is Header.DETECT:
            batches = _without_header(batches)
        if skips:
            from lexicon.rows.skipping import without_bad_sentences

            batches = without_bad_sentences(batches, layout, format.skipped.append)
        return batches


def _without_header(batches: Iterator[Batch]) -> Iterator[Batch]:
    """Blank out the first row if it looks like a header."""
    for batch in batches:
        first = batch.data.lstrip(b"\n").partition(b"\n")[0]
        is_header = looks_like_header(first.decode())
        yield batch._replace(data=batch.data.replace(first, b"", 1)) if is_header else batch
        if first:
            break
    yield from batches


def _tapped_lines(blocks: Iterator[Block], seen: list[Block]) -> Iterator[str]:
    """Yield lines, and add each block that is consumed to `seen` so that it can be read again."""
    for block in blocks:
        seen.append(block)
        yield from (line.group(1).decode() for line in re.finditer(rb"(.*)\n", block.data))


def _first_line(blocks: list[Block], name: str, sample: Sample) -> tuple[str, str]:
    """The `FILE:LINE` and the text of the sample's first line, or else of the first that is not blank."""
    for block in blocks:
        for number, line in enumerate(io.BytesIO(block.data), block.line):
            text = line.decode().strip(" \t\n")
            if text and sample.texts[:1] in ([], [text]):
                return f"{name}:{number}", text
    return name, ""
