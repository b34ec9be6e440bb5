"""The interface of a writer, which turns tokenised documents into output."""

from typing import Any, NamedTuple

from lexicon.documents.elements import Element
from lexicon.documents.source_map import SourceMap
from lexicon.text.tokenizer.paragraphs import Passage


class Document(NamedTuple):
    """A record of a collection, or else a whole file."""

    # A record's ID. A whole file has none.
    id: str | None = None
    # The name of its file, if the user asked for that.
    file: str | None = None
    # A record's values, and the record as it was written if it was a line of JSON.
    values: dict[str, Any] | None = None
    json: str = ""
    # For a file of markup, if offsets are needed.
    source_map: SourceMap | None = None
    # The name of its file, and a record's line, for messages.
    place: str = ""


class Writer:
    """`write` and the `end_` methods return the next part of the output. Bad input raises ValueError."""

    def __init__(self, offsets: bool) -> None:
        self.offsets = offsets
        self.source_map: SourceMap | None = None

    def begin_document(self, document: Document) -> None:
        self.source_map = document.source_map

    def write(self, passage: Passage) -> bytes:
        raise NotImplementedError

    def add_plain_text(self, text: str) -> None:
        """Receive the next piece of a file of plain text."""

    def add_tag(self, element: Element, is_start: bool) -> None:
        """Receive a tag of the source's markup, before the passage that contains it."""

    def end_block(self) -> bytes:
        """Called in markup, when all the text so far has been written."""
        return b""

    def end_document(self) -> bytes:
        return b""

    def end_output(self) -> bytes:
        return b""

    def locate(self, start: int, end: int) -> tuple[int, int]:
        """Turn a token's offsets into those in its source. Call it at most once for each token, in order."""
        if self.source_map is None:
            return start, end
        return self.source_map.locate(start, end)
