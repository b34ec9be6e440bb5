"""Tokenises whole files: a reader finds each document's text, and a writer prints the document's tokens."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from lexicon.base.errors import LexiconError, Warn, quoted
from lexicon.base.symbols import UNFIT_FOR_CELL
from lexicon.diagnostics.documents import OPENING_CHARACTERS, watch_running_text, wrong_format
from lexicon.documents.collection import CollectionOptions, CollectionRecord
from lexicon.documents.elements import Element, Role, Roles
from lexicon.documents.extraction import TextExtractor, TextSink
from lexicon.documents.source_map import SourceMap
from lexicon.io.files import FindEncoding, display_name, running_text
from lexicon.text.tokenizer.cleaning import printable
from lexicon.text.tokenizer.interface import Tokenizer
from lexicon.text.tokenizer.paragraphs import LineEnds, Segmenter, passages_of
from lexicon.text.writers.interface import Document, Writer

PLAIN_FORMATS = ("text", "lines")
COLLECTION_FORMATS = ("jsonl", "csv", "tsv")
MARKUP_FORMATS = ("xml", "html")
_UNFIT_FOR_ID = re.compile(UNFIT_FOR_CELL)


class TokenizeOptions(NamedTuple):
    format: str = "text"
    # Whether the user named the format, in which case it is not questioned.
    format_is_chosen: bool = False
    encoding: str | None = None
    line_ends: LineEnds = LineEnds.SPACE
    # Whether the tokeniser joins words that are hyphenated at a line end.
    dehyphenates: bool = False
    with_filename: bool = False
    # Whether the output has a column or comment for the ID. A JSON record keeps its own keys instead.
    prints_ids: bool = True
    collection: CollectionOptions = CollectionOptions()


class FileTokenizer:
    """The output is passed to `write` whenever more input is needed, so a pipe never waits for it."""

    def __init__(
        self,
        tokenizer: Tokenizer,
        writer: Writer,
        options: TokenizeOptions,
        roles: Roles,
        write: Callable[[bytes], None],
        warn: Warn,
    ) -> None:
        """`roles` has the user's choices for the elements of markup."""
        self.tokenizer = tokenizer
        self.writer = writer
        self.options = options
        self.roles = roles
        self.write = write
        self.warn = warn
        self.output: list[bytes] = []
        self.records = 0
        # The start of the current file.
        self.opening = ""
        self.unseen_elements = set(roles)

    def run(self, paths: Iterable[str]) -> None:
        try:
            for path in paths:
                self._tokenize_or_explain(path)
            self.output.append(self.writer.end_output())
        finally:
            self._flush()
        for name in sorted(self.unseen_elements):
            self.warn(f"the input has no element {quoted(name)}; check --block, --inline and --skip")

    def _flush(self) -> None:
        output = b"".join(self.output)
        self.output.clear()  # a _MarkupSink may share this list
        self.write(output)

    def _pieces(self, path: str, declared: FindEncoding | None = None) -> Iterator[str]:
        for piece in running_text(path, self.options.encoding, declared):
            self.opening += piece[: OPENING_CHARACTERS - len(self.opening)]
            yield piece
            self._flush()

    def _tokenize_or_explain(self, path: str) -> None:
        self.opening, earlier_records = "", self.records
        try:
            self._tokenize_file(path)
        except LexiconError:
            format = self.options.format
            may_be_wrong = format not in PLAIN_FORMATS and self.records == earlier_records
            if may_be_wrong and (cause := wrong_format(self.opening, format)):
                raise LexiconError(f"{display_name(path)}:1: {cause}") from None
            raise

    def _tokenize_file(self, path: str) -> None:
        name = display_name(path)
        if self.options.with_filename and not name.isprintable():
            advice = "rename the file, or drop --with-filename"
            raise LexiconError(f"{name!r}: no column can hold this name; {advice}")
        document = Document(file=name if self.options.with_filename else None, place=name)
        if self.options.format in COLLECTION_FORMATS:
            for record in self._records(path, name):
                place = f"{name}:{record.line}"
                try:
                    self._tokenize_record(record, document.file, place)
                except ValueError as cause:
                    raise LexiconError(f"{place}: {cause}") from None
            return
        try:
            if self.options.format in MARKUP_FORMATS:
                self._tokenize_markup(path, name, document)
            else:
                self._tokenize_text(path, name, document)
        except ValueError as cause:
            raise LexiconError(f"{name}: {cause}") from None
        self.output.append(self.writer.end_document())

    def _tokenize_text(self, path: str, name: str, document: Document) -> None:
        pieces = self._pieces(path)
        if not self.options.format_is_chosen:
            pieces = watch_running_text(pieces, name, self.warn)
        self.writer.begin_document(document)
        segmenter = Segmenter(self.tokenizer, self.options.line_ends)
        for piece in pieces:
            self.writer.add_plain_text(piece)
            self.output += map(self.writer.write, segmenter.passages(piece, is_last=False))
        self.output += map(self.writer.write, segmenter.passages("", is_last=True))

    def _records(self, path: str, name: str) -> Iterator[CollectionRecord]:
        if self.options.format == "jsonl":
            from lexicon.documents.json_lines import json_records

            return json_records(self._pieces(path), name, self.options.collection)
        from lexicon.documents.tables import table_records

        return table_records(self._pieces(path), name, self.options.collection, self.warn)

    def _tokenize_record(self, record: CollectionRecord, file: str | None, place: str) -> None:
        self.records += 1
        name = str(self.records) if self.options.collection.id_column is None else record.id
        if self.options.prints_ids:
            if _UNFIT_FOR_ID.search(name):
                advice = "correct it, or check --id-column"
                raise ValueError(
                    f"the ID {quoted(name)} has a tab, a line break or a bad character; {advice}"
                )
            if not name.strip() and record.text.strip():
                raise ValueError("the record's ID is empty; fill it in, or drop --id-column")
        writer, output = self.writer, self.output
        writer.begin_document(Document(name, file, record.values, record.json, None, place))
        passages = passages_of(printable(record.text), self.tokenizer, self.options.line_ends)
        for count, passage in enumerate(passages):
            if count and not count % 16:  # the record may be a whole book
                self._flush()
            output.append(writer.write(passage))
        output.append(writer.end_document())

    def _tokenize_markup(self, path: str, name: str, document: Document) -> None:
        from lexicon.documents.html_reader import HtmlReader, declared_html_encoding
        from lexicon.documents.xml_reader import XmlReader, declared_xml_encoding

        sink = _MarkupSink(self.tokenizer, self.writer, self.options.line_ends, self.output)
        self.writer.begin_document(document._replace(source_map=sink.source_map))
        extractor = TextExtractor(sink, self.roles, self.options.dehyphenates)
        if self.options.format == "html":
            HtmlReader(extractor, name, self.warn).read(self._pieces(path, declared_html_encoding))
        else:
            XmlReader(extractor, name).read(self._pieces(path, declared_xml_encoding))
        self.unseen_elements &= extractor.unseen


class _MarkupSink(TextSink):
    """Tokenises each block of a file of markup."""

    def __init__(
        self, tokenizer: Tokenizer, writer: Writer, line_ends: LineEnds, output: list[bytes]
    ) -> None:
        self.tokenizer = tokenizer
        self.writer = writer
        self.line_ends = line_ends
        self.output = output
        self.source_map = SourceMap() if writer.offsets else None
        # Each block gets a new segmenter when its first text arrives.
        self.segmenter: Segmenter | None = None
        self.size = 0
        self.is_after_block_tag = True

    def add_tag(self, element: Element, is_start: bool) -> None:
        self.writer.add_tag(element, is_start)
        self.is_after_block_tag = self.is_after_block_tag or element.role is Role.BLOCK

    def add_text(self, text: str, is_sentence: bool, ends_block: bool) -> None:
        if text and not self.segmenter:
            line_ends = LineEnds.SENTENCE if is_sentence else self.line_ends
            self.segmenter = Segmenter(self.tokenizer, line_ends, self.size)
            # Sentences that the source has marked share their paragraph.
            self.segmenter.begins_paragraph = self.is_after_block_tag or not is_sentence
            self.is_after_block_tag = False
        self.size += len(text)
        if self.segmenter:
            self.output += map(self.writer.write, self.segmenter.passages(text, ends_block))
            if self.source_map is not None:
                self.source_map.forget_before(self.segmenter.origin)
        if ends_block:
            self.output.append(self.writer.end_block())
            self.segmenter = None
