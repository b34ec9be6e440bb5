"""The reader that every tool shares: files in any format, as batches of tab-separated rows."""

import io
import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain

from lexicon.base.errors import LexiconError, UsageError, Warn, ignore, quoted
from lexicon.base.typed import NamedTuple
from lexicon.streams import checks
from lexicon.streams.asides import Asides
from lexicon.streams.batch import Batch
from lexicon.streams.blocks import Block, sentence_blocks
from lexicon.streams.distinct import count_lines
from lexicon.streams.formats.columns import Columns
from lexicon.streams.formats.conllu import COLUMNS
from lexicon.streams.formats.csv import Csv
from lexicon.streams.formats.interface import Format, SentenceEnds, Settings, Verdict
from lexicon.streams.formats.misc import key_of
from lexicon.streams.formats.registry import FORMATS, detect
from lexicon.streams.formats.sample import Clues, Need, Sample
from lexicon.streams.grouping import regrouped, split_by_id
from lexicon.streams.header import NO_HEADING, Heading, split_delimiter, split_heading
from lexicon.streams.layout import USUAL, Layout
from lexicon.streams.source import display_name, read_chunks, text_blocks


class Reader(NamedTuple):
    """Some files, and how to read them. With no `format`, each file's first lines tell."""

    paths: Sequence[str]
    format: str | None = None
    encoding: str | None = None
    # The named fields that are the tag. Use `with_fields`, which keeps the layout in step.
    fields: tuple[str, ...] = ()
    fields_are_asked: bool = False
    header: bool = False
    warn: Warn = ignore
    layout: Layout = USUAL
    sentence_column: int | None = None
    # What each file's header must call the columns that the user gave by name.
    column_names: Mapping[int, str] = {}
    separator: str = ""
    # Whether the tool has `--skip-bad-rows` to advise, and whether it was given.
    can_skip: bool = False
    skips_bad_rows: bool = False
    # Whether it is a file beside the input, whose header row no option can announce.
    is_side_file: bool = False
    # Whether its tags are gold, as for training, so that a doubt about the token's column is an error.
    is_training: bool = False
    # Whether each row is to have a gold tag and then a predicted one.
    is_scored: bool = False
    # Whether the tool cares which column that is.
    doubts_tokens: bool = True
    # The bytes of any file that has been opened already, by its path.
    contents: Mapping[str, Iterable[bytes]] = {}

    @property
    def name(self) -> str:
        return display_name(self.paths[0] if self.paths else "-")

    def with_fields(self, fields: tuple[str, ...]) -> "Reader":
        parts = len(self.layout.chosen_tags or fields) or 1
        return self._replace(fields=fields, layout=self.layout._replace(parts=parts))

    def chunks(self, path: str) -> Iterator[bytes]:
        return iter(self.contents[path]) if path in self.contents else read_chunks(path)

    def held(self) -> "Reader":
        """The same, with the files in memory, so that a pipe can be read more than once."""
        return self._replace(contents={path: list(self.chunks(path)) for path in self.paths or ["-"]})

    def batches(self, need: Need = Need.ROWS) -> Iterator[Batch]:
        """The rows, cut anywhere, for a tool that answers at the end."""
        return (batch for batch in self._files(need, False, None) if not batch.header)

    def sentences(self, need: Need = Need.ROWS, clues: Clues | None = None) -> Iterator[Batch]:
        """Whole sentences as they arrive, and header rows, for a tool that answers as it reads."""
        return self._files(need, True, clues)

    def _files(self, need: Need, streaming: bool, clues: Clues | None) -> Iterator[Batch]:
        last = None
        for path in self.paths or ["-"]:
            if last and not (b"\n" + last.data[-2:]).endswith(b"\n\n"):
                yield Batch(last.name, b"\n", last.lines[-1:])  # a file's end closes its sentence
            last = None
            for batch in _File(self, display_name(path), need, streaming, clues).batches(self.chunks(path)):
                if batch.data or batch.source or batch.asides:
                    last = batch if batch.data else last
                    yield batch


class _File:
    """The stages that one of a reader's files goes through."""

    def __init__(self, reader: Reader, name: str, need: Need, streaming: bool, clues: Clues | None) -> None:
        self.reader = reader
        self.name = name
        self.need = need
        self.streaming = streaming
        self.clues = clues
        self.asides = Asides(name, are_kept=streaming, rows_are_numbered=reader.layout.token > 0)
        # The line of each bad row that a sentence was left out for.
        self.skipped: list[int] = []

    def batches(self, chunks: Iterator[bytes]) -> Iterator[Batch]:
        reader = self.reader
        blocks = text_blocks(chunks, self.name, reader.encoding)
        delimiter, blocks = split_delimiter(blocks) if reader.format in (None, Csv.name) else ("", blocks)
        heading, blocks = split_heading(blocks) if reader.header else (NO_HEADING, blocks)
        if reader.format or delimiter:
            verdict = Verdict(reader.format or Csv.name)
        else:
            verdict, blocks = self._guess(blocks, heading)
        format = self._format(verdict.format, delimiter or reader.separator)
        if format.is_table:
            yield from self._heading(format, heading)
        else:
            blocks = chain(heading.comments, blocks)
        yield from self._with_asides(self._watched(self._rows(format, blocks), format, verdict))
        if self.skipped:
            sentences = "1 sentence" if len(self.skipped) == 1 else f"{len(self.skipped)} sentences"
            reader.warn(f"{self.name}:{min(self.skipped)}: the first bad row; {sentences} left out")

    def _guess(self, blocks: Iterator[Block], heading: Heading) -> tuple[Verdict, Iterator[Block]]:
        """The verdict, and all of the file's blocks again."""
        sample = Sample(self.need, self.clues, heading.text, self._wants_columns)
        seen: list[Block] = []
        try:
            verdict = detect(_tapped_lines(blocks, seen), sample, self.streaming)
        except ValueError as cause:
            raise LexiconError(f"{_first_line(seen, self.name, sample)[0]}: {cause}") from None
        place, first_line = _first_line(seen, self.name, sample)
        if verdict.doubt:
            self.reader.warn(f"{place}: {verdict.doubt}")
        if "\t" in first_line or any("\t" in text for text in sample.texts[:1]):
            verdict = verdict._replace(single_words=False)
        blocks = chain(seen, blocks)
        format = FORMATS[verdict.format]
        if format.sentence_ends is SentenceEnds.EVERY_LINE and not format.names_its_fields:
            blocks = checks.without_columns(blocks, self.name, format.description)
        return verdict, blocks

    @property
    def _wants_columns(self) -> bool:
        reader = self.reader
        is_named = bool(reader.column_names) or reader.sentence_column is not None
        return is_named or bool(reader.layout.chosen_tags)

    def _format(self, name: str, separator: str) -> Format:
        reader = self.reader
        skip = self.skipped.append if reader.skips_bad_rows else None
        settings = Settings(reader.fields, reader.fields_are_asked, separator, self.need, reader.warn, skip)
        format = FORMATS[name](settings._replace(wants_gold=reader.is_training, wants_both=reader.is_scored))
        if format.names_its_fields and (reader.layout.chosen_tags or reader.sentence_column is not None):
            raise UsageError(
                f"{self.name}: {format.description} names its fields and sentences; "
                "choose the tag with --field, or pass --format tsv"
            )
        return format

    def _heading(self, format: Format, heading: Heading) -> Iterator[Batch]:
        if heading.comments and self.streaming:
            comments = [(block.line, block.data.removesuffix(b"\n")) for block in heading.comments]
            yield Batch(self.name, b"", (), asides=comments)
        format.heed_header(heading.text)
        batches = list(self._parsed(format, heading.lines))
        for batch in [batch for batch in batches if batch.data.strip()][-1:]:
            names = dict(enumerate(batch.data.decode().removesuffix("\n").split("\t")))
            for column, name in self.reader.column_names.items():
                if names.get(column, "").casefold() != name.casefold():
                    raise batch.fault(0, f"column {column + 1} is not {quoted(name)}; make the files alike")
        yield from (batch._replace(header=True) for batch in batches)

    def _parsed(self, format: Format, blocks: Iterable[Block]) -> Iterator[Batch]:
        return (Batch(self.name, *parsed, format) for parsed in format.read(blocks, self.name))

    def _rows(self, format: Format, blocks: Iterable[Block]) -> Iterator[Batch]:
        reader = self.reader
        is_whole = self.streaming or reader.skips_bad_rows
        ends = format.sentence_ends if reader.sentence_column is None else SentenceEnds.ONCE_PARSED
        blocks = format.without_asides(blocks, self.asides)
        if is_whole and ends is SentenceEnds.BLANK_LINE:
            blocks = sentence_blocks(blocks, self.name)
        batches = self._parsed(format, blocks)
        if reader.sentence_column is not None:
            may_be_last = self.need is Need.TOKENS or bool(reader.layout.chosen_tags)
            batches = split_by_id(batches, reader.sentence_column, may_be_last)
        if is_whole and ends is SentenceEnds.ONCE_PARSED:
            batches = regrouped(batches, format, self.name)
        if reader.skips_bad_rows:
            from lexicon.streams.skipping import without_bad_sentences

            batches = without_bad_sentences(batches, reader.layout, self.skipped.append)
        return batches

    def _watched(self, batches: Iterator[Batch], format: Format, verdict: Verdict) -> Iterator[Batch]:
        reader = self.reader
        if format.names_its_fields:
            return batches
        if reader.is_training and reader.fields_are_asked and not reader.layout.chosen_tags:
            for field in [field for field in reader.fields if field not in COLUMNS and not key_of(field)][:1]:
                cause = f"its columns have no names, so {quoted(field)} only names the tag"
                reader.warn(f"{self.name}: {cause}; check --field, and choose the column with --tag-column")
        if not reader.header:
            batches = checks.watch_first_row(batches, reader.warn, drops_header=reader.is_side_file)
        if verdict.single_words and self.clues:
            batches = checks.watch_spaces(batches, self.clues, reader.warn)
        if isinstance(format, Columns) and self.need is Need.TOKENS:
            batches = checks.watch_width(batches, reader.warn)
        if reader.is_training:
            batches = checks.check_columns(batches, reader.layout, reader.sentence_column, reader.warn)
        elif self.streaming and reader.doubts_tokens:
            has_ids = reader.sentence_column is not None
            batches = checks.watch_tokens(batches, reader.layout, has_ids, self.clues, reader.warn)
        return batches

    def _with_asides(self, batches: Iterator[Batch]) -> Iterator[Batch]:
        for batch in batches:
            if self.asides.waiting and batch.data:
                batch = batch._replace(asides=self.asides.take(batch.lines[count_lines(batch.data) - 1]))
            yield batch
        yield Batch(self.name, b"", (), asides=self.asides.take(math.inf))


def _tapped_lines(blocks: Iterator[Block], seen: list[Block]) -> Iterator[str]:
    """Lines on demand. Blocks that are opened go into `seen`, to be read again."""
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
