"""The reader that every tool shares: files in any format, as batches of tab-separated rows."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from lexicon.base.errors import LexiconError, Warn, ignore
from lexicon.streams import checks
from lexicon.streams.batch import Batch
from lexicon.streams.blocks import Block, sentence_blocks
from lexicon.streams.formats.interface import Format, SentenceEnds, Verdict
from lexicon.streams.formats.registry import FORMATS, detect
from lexicon.streams.formats.sample import Clues, Need, Sample
from lexicon.streams.layout import USUAL, Layout
from lexicon.streams.source import display_name, read_chunks, text_blocks


class Reader(NamedTuple):
    """Some files, and how to read them. With no `format`, each file's first lines tell."""

    paths: Sequence[str]
    format: str | None = None
    encoding: str | None = None
    # The CoNLL-U fields that are the tag. Use `with_fields`, which keeps the layout in step.
    fields: tuple[str, ...] = ()
    header: bool = False
    warn: Warn = ignore
    layout: Layout = USUAL
    # The bytes of any file that has been read already, by its path.
    contents: Mapping[str, list[bytes]] = {}

    @property
    def name(self) -> str:
        return display_name(self.paths[0] if self.paths else "-")

    def with_fields(self, fields: tuple[str, ...]) -> "Reader":
        return self._replace(fields=fields, layout=self.layout._replace(parts=max(len(fields), 1)))

    def held(self) -> "Reader":
        """The same, with the files in memory, so that a pipe can be read more than once."""
        return self._replace(contents={path: list(read_chunks(path)) for path in self.paths or ["-"]})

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
            name = display_name(path)
            chunks = iter(self.contents[path]) if path in self.contents else read_chunks(path)
            blocks = text_blocks(chunks, name, self.encoding)
            for batch in self._file(blocks, name, need, streaming, clues):
                if batch.data or batch.source:
                    last = batch if batch.data else last
                    yield batch

    def _file(
        self, blocks: Iterator[Block], name: str, need: Need, streaming: bool, clues: Clues | None
    ) -> Iterator[Batch]:
        headers: list[Block] = []
        if self.header:
            headers, blocks = checks.split_header(blocks)
        if self.format:
            verdict = Verdict(self.format)
        else:
            verdict, blocks = self._guess(blocks, name, Sample(need, clues), streaming)
        format = FORMATS[verdict.format](self.fields, self.warn)
        if format.is_table:
            yield from (batch._replace(header=True) for batch in _parse(format, headers, name))
        batches = (_parse_sentences if streaming else _parse)(format, blocks, name)
        if not self.header and not format.names_its_fields:
            batches = checks.watch_first_row(batches, self.warn)
        if verdict.single_words and clues:
            batches = checks.watch_spaces(batches, clues, self.warn)
        yield from batches

    def _guess(
        self, blocks: Iterator[Block], name: str, sample: Sample, streaming: bool
    ) -> tuple[Verdict, Iterator[Block]]:
        """The verdict, and all of the file's blocks again."""
        seen: list[Block] = []
        try:
            verdict = detect(_tapped_lines(blocks, seen), sample, streaming)
        except ValueError as cause:
            raise LexiconError(f"{_first_line(seen, name)[0]}: {cause}") from None
        place, first_line = _first_line(seen, name)
        if verdict.doubt:
            self.warn(f"{place}: {verdict.doubt}")
        if "\t" in first_line:
            verdict = verdict._replace(single_words=False)
        blocks = chain(seen, blocks)
        format = FORMATS[verdict.format]
        if format.sentence_ends is SentenceEnds.EVERY_LINE:
            blocks = checks.without_columns(blocks, name, format.description)
        return verdict, blocks


def _parse(format: Format, blocks: Iterable[Block], name: str) -> Iterator[Batch]:
    return (Batch(name, *parsed, format) for parsed in format.read(blocks, name))


def _parse_sentences(format: Format, blocks: Iterable[Block], name: str) -> Iterator[Batch]:
    """Batches that no sentence straddles."""
    if format.sentence_ends is SentenceEnds.BLANK_LINE:
        blocks = sentence_blocks(blocks, name)
    batches = _parse(format, blocks, name)
    return _regroup(batches, format, name) if format.sentence_ends is SentenceEnds.ONCE_PARSED else batches


def _tapped_lines(blocks: Iterator[Block], seen: list[Block]) -> Iterator[str]:
    """Lines on demand. Blocks that are opened go into `seen`, to be read again."""
    for block in blocks:
        seen.append(block)
        yield from (line.group(1).decode() for line in re.finditer(rb"(.*)\n", block.data))


def _first_line(blocks: list[Block], name: str) -> tuple[str, str]:
    """The `FILE:LINE` and the text of the first line that is not blank."""
    for block in blocks:
        if found := re.search(rb"[^ \t\n][^\n]*", block.data):
            line = block.line + block.data.count(b"\n", 0, found.start())
            return f"{name}:{line}", found.group().decode().rstrip(" \t")
    return name, ""


def _regroup(batches: Iterator[Batch], format: Format, name: str) -> Iterator[Batch]:
    """Whole sentences, for formats whose sentence ends show only once they are parsed."""
    lines: list[int] = []

    def blocks() -> Iterator[Block]:
        for batch in batches:
            lines.extend(batch.lines)
            yield Block(lines[0] if lines else 0, batch.data)

    for block in sentence_blocks(blocks(), name):
        count = block.data.count(b"\n")
        yield Batch(name, block.data, lines[:count], format=format)
        del lines[:count]
