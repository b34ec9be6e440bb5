"""The interface that tells where each sentence came from: its document, its file and its source text.

Each format keeps that information in a different place, so each has a subclass of `Origins`.
"""

import re
from typing import NamedTuple

from lexicon.base.errors import RowError, SentenceError, Warn
from lexicon.formats.batch import Batch
from lexicon.io.cursor import Cursor
from lexicon.io.layout import Layout
from lexicon.text.spans.span import SourceText

DEFAULT_ID_KEY = "id"
_POSTERIOR = re.compile(r"0(?:\.[0-9]+)?|1(?:\.0+)?")


class OriginOptions(NamedTuple):
    """What the user wants to know about each span."""

    with_id: bool = False
    # A JSON key, or a column's number from 1.
    id_column: str | None = None
    with_filename: bool = False
    # Rows with offsets, and records from `tokenize`, give their offsets even without this.
    offsets: bool = False


class Origin(NamedTuple):
    id: object = None
    file: str | None = None


class Origins:
    filename_advice = "pass --with-filename to tokenize too"
    confidence_advice = "pass --confidence to tag too"

    def __init__(self, options: OriginOptions, layout: Layout, warn: Warn) -> None:
        self.options = options
        self.layout = layout
        self.warn = warn

    def begin_file(self) -> None:
        """A document never continues in the next file."""

    def begin_batch(self, batch: Batch) -> None:
        self.batch = batch

    def posteriors(self, cursor: Cursor, rows: list[list[str]]) -> list[str]:
        """Remove the column after each row's tag, and return its cells. This is called before `origin`."""
        column = self.layout.tag + 1 if self.layout.chosen_tags else -1
        for number, row in enumerate(rows, cursor.first_row):
            if len(row) <= max(column, 2) or not _POSTERIOR.fullmatch(row[column]):
                raise RowError(number, f"no probability follows the tag; {self.confidence_advice}")
        return [row.pop(column) for row in rows]

    def origin(self, cursor: Cursor, rows: list[list[str]]) -> Origin:
        """Called for every sentence, in order. It fails if the input lacks something that was asked for."""
        raise NotImplementedError

    def source(self, cursor: Cursor) -> SourceText:
        """Called after `origin`, and only for a sentence that has spans."""
        raise NotImplementedError

    @property
    def wants_offsets(self) -> bool:
        return self.options.offsets or self.options.with_id

    def _checked(self, origin: Origin, has_offsets: bool) -> Origin:
        if self.options.offsets and not has_offsets:
            raise SentenceError("the input has no offsets; pass --offsets to tokenize too")
        if self.options.with_filename and origin.file is None:
            raise SentenceError(f"the row has no file name; {self.filename_advice}")
        if self.options.with_id and origin.id is None:
            raise SentenceError("the sentence is in no document with an ID; drop --with-id")
        return origin
