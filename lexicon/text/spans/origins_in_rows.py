"""Where a sentence came from, for formats that have a word on each line."""

import os
import re
from bisect import bisect_left
from itertools import pairwise

from lexicon.base.errors import RowError, SentenceError, Warn, quoted
from lexicon.base.offsets import Place, gaps_between, joined, word_places
from lexicon.formats.batch import Batch
from lexicon.formats.escaping import unescaped
from lexicon.formats.jsonl.values import FILE
from lexicon.io.cursor import Cursor
from lexicon.io.layout import Layout
from lexicon.tags.chunks import OUTSIDE
from lexicon.text.spans.origins import DEFAULT_ID_KEY, Origin, OriginOptions, Origins
from lexicon.text.spans.span import SourceText

# The columns that `tokenize --offsets` puts after the token.
OFFSET_COLUMNS = 2
_DOCUMENT_TAG = re.compile(r"\s*<(?P<end>/?)(?P<name>doc|text)[\s>]")
_ATTRIBUTE = re.compile(r"""\s(?:xml[:_])?([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")


class RowOrigins(Origins):
    """Reads the columns that `tokenize` appends: any offsets, then any file name, then any ID."""

    # The first sentence shows whether the rows have offsets, and which of the other columns is the ID.
    has_offsets: bool | None = None
    id_place: int | None = None

    def _offsets(self, row: list[str]) -> Place | None:
        cells = self.layout.extras(tuple(row))[:OFFSET_COLUMNS]
        are_numbers = all(cell.isascii() and cell.isdigit() and len(cell) < 20 for cell in cells)
        return (int(cells[0]), int(cells[1])) if len(cells) == OFFSET_COLUMNS and are_numbers else None

    def _check_offsets(self, cursor: Cursor, rows: list[list[str]]) -> None:
        found = list(map(self._offsets, rows)) if self.has_offsets is not False else []
        self.offsets = list(filter(None, found))
        if self.has_offsets is None:
            # Two columns of numbers may be something else. Offsets move on, but for the words of one token.
            are_in_order = all(one == other or one[1] <= other[0] for one, other in pairwise(self.offsets))
            self.has_offsets = None not in found and are_in_order and all(s < e for s, e in self.offsets)
        if self.has_offsets and None in found:
            cause = "the row has no offsets, and earlier rows have; make the rows alike"
            raise RowError(cursor.first_row + found.index(None), cause)

    def origin(self, cursor: Cursor, rows: list[list[str]]) -> Origin:
        self._check_offsets(cursor, rows)
        options, file, name = self.options, None, None
        if options.with_filename or options.with_id:
            skipped = OFFSET_COLUMNS if self.has_offsets else 0
            columns = [
                set(cells) for cells in zip(*(self.layout.extras(tuple(row))[skipped:] for row in rows))
            ]
            if options.with_filename and columns:
                file = _only(columns[0], "the file's name", "pass --with-filename to tokenize too")
            if options.with_id and (file or not options.with_filename):
                name = self._id(rows, columns)
        return self._checked(Origin(name, file), bool(self.has_offsets))

    def _id(self, rows: list[list[str]], columns: list[set[str]]) -> str:
        if (chosen := self.options.id_column) is not None:
            if not (chosen.isascii() and chosen.isdigit() and 0 < int(chosen) <= min(map(len, rows))):
                raise SentenceError(f"the rows have no column {quoted(chosen)}; give --id-column a number")
            return _only({row[int(chosen) - 1] for row in rows}, "the ID", "check --id-column")
        if self.id_place is None:
            # Another tagger's column may follow the ID, and a file's name may come before it.
            is_after_file = len(columns) > 1 and len(columns[1]) == 1 and _is_file_name(min(columns[0]))
            self.id_place = int(self.options.with_filename or is_after_file)
        if len(columns) <= self.id_place or columns[self.id_place] == {OUTSIDE}:
            advice = "make the rows with tokenize --format jsonl, csv or tsv, or drop --with-id"
            raise SentenceError(f"the row has no ID; {advice}")
        return _only(columns[self.id_place], "the ID", "give its column with --id-column")

    def source(self, cursor: Cursor, rows: list[list[str]]) -> SourceText:
        words = cursor.column(self.layout.token)
        offsets = word_places(words, self.offsets) if self.has_offsets else None
        gaps = gaps_between(offsets) if offsets else [" "] * len(words)
        return SourceText(*joined(words, self._corrected_gaps(cursor, gaps)), offsets)

    def _corrected_gaps(self, cursor: Cursor, gaps: list[str]) -> list[str]:
        return gaps


def _only(values: set[str], what: str, advice: str) -> str:
    if len(values) > 1:
        raise SentenceError(f"{what} changes inside the sentence; {advice}")
    return min(values)


def _is_file_name(text: str) -> bool:
    return text == "<stdin>" or os.path.isfile(text) or re.search(r"\.[ct]sv|\.(nd)?json", text) is not None


class VerticalOrigins(RowOrigins):
    """Reads the attributes of <doc> or <text>, and the <g/> between words that touch."""

    def __init__(self, options: OriginOptions, layout: Layout, warn: Warn) -> None:
        super().__init__(options, layout, warn)
        # The attributes of the open <doc> and <text> elements.
        self.documents: dict[str, dict[str, str]] = {}
        self.markup: list[tuple[int, bytes]] = []

    def begin_batch(self, batch: Batch) -> None:
        self._read_markup(float("inf"))
        super().begin_batch(batch)
        self.markup = list(reversed(batch.passthrough))
        self.glue_lines = [line for line, text in batch.passthrough if text.strip() == b"<g/>"]

    def _read_markup(self, last_line: float) -> None:
        while self.markup and self.markup[-1][0] <= last_line:
            text = self.markup.pop()[1].decode()
            if tag := _DOCUMENT_TAG.match(text):
                found = {key: unescaped(one or other) for key, one, other in _ATTRIBUTE.findall(text)}
                self.documents[tag["name"]] = {} if tag["end"] else found

    def origin(self, cursor: Cursor, rows: list[list[str]]) -> Origin:
        self._check_offsets(cursor, rows)
        self._read_markup(self.batch.lines[cursor.first_row])
        attributes = self.documents.get("text", {}) | self.documents.get("doc", {})
        name = attributes.get(self.options.id_column or DEFAULT_ID_KEY)
        return self._checked(Origin(name, attributes.get(FILE)), bool(self.has_offsets))

    def _corrected_gaps(self, cursor: Cursor, gaps: list[str]) -> list[str]:
        lines = self.batch.lines[cursor.first_row : cursor.first_row + cursor.length]
        passed = [bisect_left(self.glue_lines, line) for line in lines]
        return [*("" if before < after else gap for (before, after), gap in zip(pairwise(passed), gaps)), ""]
