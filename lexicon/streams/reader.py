"""The reader that every tool shares: files in any format, as batches of tab-separated rows."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from lexicon.errors import LexiconError, Warn, ignore
from lexicon.streams import parsers
from lexicon.streams.batch import Batch, Block, sentence_blocks
from lexicon.streams.conllu import read_conllu
from lexicon.streams.detect import Clues, Need, detect
from lexicon.streams.source import display_name, read_chunks, text_blocks

FORMATS = {
    "tsv": "one token a line",
    "columns": "columns split by spaces",
    "lines": "one sentence a line",
    "slash": "word/tag lines",
    "conllu": "CoNLL-U",
    "csv": "CSV",
    "text": "running text",
}
_HEADER = re.compile(
    r"(?i)(?:words?|tokens?|forms?|text)\W(?:.*\W)?"
    r"(?:\w*[ _-]?(?:tags?|labels?|pos)|chunk|class|gold|predicted|ner|iob|bio|count)\W*"
)
_SPACED_TOKEN = re.compile(rb"(?m)^[^\t\n ]+ ")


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
            headers, blocks = _split_header(blocks)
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
            watch_spaces = verdict.sure and format == "tsv" and "\t" not in first
        if format in ("tsv", "columns", "csv"):
            yield from (batch._replace(header=True) for batch in self._parse(format, headers, name))
        if streaming and format not in ("lines", "slash", "csv", "text"):
            blocks = sentence_blocks(blocks, name)
        batches = self._parse(format, blocks, name)
        if streaming and format in ("csv", "text"):
            batches = _regroup(batches, name)
        if not self.header and format != "conllu":
            batches = self._watch_header(batches)
        yield from self._watch_spaces(batches, clues) if watch_spaces and clues else batches

    def _parse(self, format: str, blocks: Iterable[Block], name: str) -> Iterator[Batch]:
        if format == "conllu":
            return (read_conllu(block, name, self.field) for block in blocks)
        if format == "text":
            from lexicon.streams.text import read_text

            return read_text(blocks, name)
        return parsers.PARSERS[format](blocks, name)

    def _watch_header(self, batches: Iterator[Batch]) -> Iterator[Batch]:
        for batch in batches:
            body = batch.data.lstrip(b"\n")
            if body and _is_header(body[: body.index(b"\n")].decode()):
                row = len(batch.data) - len(body)
                self.warn(str(batch.fault(row, "this looks like a header row; if it is, pass --header")))
            yield batch
            if body:
                break
        yield from batches

    def _watch_spaces(self, batches: Iterator[Batch], clues: Clues) -> Iterator[Batch]:
        """The first sentence may have been one word, in a file with a sentence on each line."""
        for batch in batches:
            spaced = b" " in batch.data and _SPACED_TOKEN.search(batch.data)
            if spaced and not clues.has_spaced_words():
                cause = "read as one token, spaces and all; --format lines or --format tsv settles it"
                self.warn(str(batch.fault(batch.data.count(b"\n", 0, spaced.start()), cause)))
            yield batch
            if spaced:
                break
        yield from batches


def _is_header(line: str) -> bool:
    return len(line) < 200 and _HEADER.fullmatch(line) is not None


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


def _split_header(blocks: Iterator[Block]) -> tuple[list[Block], Iterator[Block]]:
    """The first row; and the second as well, if it is a header under a title."""
    headers: list[Block] = []
    rows = 0
    for line, data in blocks:
        at = 0
        while at < len(data):
            text = data[at : data.index(b"\n", at) + 1]
            if text.strip(b" \t,;\n"):
                if rows == 2 or (rows == 1 and not _is_header(text.decode().strip())):
                    return headers, chain([Block(line, data[at:])], blocks)
                rows += 1
            headers.append(Block(line, text))
            line, at = line + 1, at + len(text)
    return headers, blocks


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
