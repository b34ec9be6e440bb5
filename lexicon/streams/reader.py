"""The reader that every tool shares: files in any format, as batches of tab-separated rows."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from lexicon.base.errors import LexiconError, Warn, ignore
from lexicon.streams import checks, parsers
from lexicon.streams.batch import Batch, Block, sentence_blocks
from lexicon.streams.conllu import read_conllu
from lexicon.streams.detect import FORMATS, Clues, Need, detect
from lexicon.streams.source import display_name, read_chunks, text_blocks


class Reader(NamedTuple):
    paths: Sequence[str]
    format: str | None = None
    encoding: str | None = None
    field: str = "upos"
    header: bool = False
    warn: Warn = ignore

    @property
    def name(self) -> str:
        return display_name(self.paths[0] if self.paths else "-")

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
            blocks = text_blocks(read_chunks(path), name, self.encoding)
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
        format = self.format
        watch_spaces = False
        if format is None:
            seen: list[Block] = []
            verdict = detect(_tapped_lines(blocks, seen), need, streaming, clues)
            blocks = chain(seen, blocks)
            format = verdict.format
            place, first = _first_line(seen, name)
            if verdict.delimited:
                cause = f"{place}: commas or semicolons where tabs are expected; pass --format csv"
                if verdict.sure:
                    raise LexiconError(cause)
                self.warn(f"{cause}, or --format tsv if each line is one token, as it is read now")
            elif not verdict.sure:
                self.warn(f"{place}: read as {FORMATS[format]}; --format {format}, or another, settles it")
            if format in ("lines", "slash"):
                blocks = checks.without_columns(blocks, name, format)
            watch_spaces = verdict.sure and format == "tsv" and "\t" not in first
        if format in ("tsv", "columns", "csv"):
            yield from (batch._replace(header=True) for batch in self._parse(format, headers, name))
        if streaming and format not in ("lines", "slash", "csv", "text"):
            blocks = sentence_blocks(blocks, name)
        batches = self._parse(format, blocks, name)
        if streaming and format in ("csv", "text"):
            batches = _regroup(batches, name)
        if not self.header and format != "conllu":
            batches = checks.watch_first_row(batches, self.warn)
        yield from checks.watch_spaces(batches, clues, self.warn) if watch_spaces and clues else batches

    def _parse(self, format: str, blocks: Iterable[Block], name: str) -> Iterator[Batch]:
        if format == "conllu":
            return (read_conllu(block, name, self.field) for block in blocks)
        if format == "text":
            from lexicon.streams.text import read_text

            return read_text(blocks, name)
        return parsers.PARSERS[format](blocks, name)


def _tapped_lines(blocks: Iterator[Block], seen: list[Block]) -> Iterator[str]:
    """Lines on demand. Blocks that are opened go into `seen`, to be read again."""
    for block in blocks:
        seen.append(block)
        yield from (line.group(1).decode() for line in re.finditer(rb"(.*)\n", block.data))


def _first_line(blocks: list[Block], name: str) -> tuple[str, str]:
    for block in blocks:
        if found := re.search(rb"[^ \t\n][^\n]*", block.data):
            line = block.line + block.data.count(b"\n", 0, found.start())
            return f"{name}:{line}", found.group().decode().rstrip(" \t")
    return name, ""


def _regroup(batches: Iterator[Batch], name: str) -> Iterator[Batch]:
    """Whole sentences, for formats whose sentence ends show only once they are parsed."""
    lines: list[int] = []

    def blocks() -> Iterator[Block]:
        for batch in batches:
            lines.extend(batch.lines)
            yield Block(lines[0] if lines else 0, batch.data)

    for block in sentence_blocks(blocks(), name):
        count = block.data.count(b"\n")
        yield Batch(name, block.data, lines[:count])
        del lines[:count]
