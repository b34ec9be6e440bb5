"""Chunk tags to spans: a record for each chunk."""

import json
from itertools import accumulate, groupby, pairwise
from operator import itemgetter

from lexicon.base.errors import RowError, SentenceError, quoted
from lexicon.io.cursor import Cursor, Output
from lexicon.io.layout import Layout
from lexicon.rows.annotating import Annotation
from lexicon.tags.chunks import OUTSIDE_SPELLINGS, chunks, from_io, is_inside

# The columns that `tokenize --offsets` puts after the token.
OFFSET_COLUMNS = 2


class Spans:
    """The first sentence shows whether the rows have offsets."""

    def __init__(self, layout: Layout, as_json: bool, with_filename: bool, is_io: bool) -> None:
        self.layout = layout
        self.as_json = as_json
        self.is_io = is_io
        self.with_filename = with_filename
        self.has_offsets: bool | None = None
        self.sentences = 0

    def annotation(self) -> Annotation:
        return Annotation(self._annotate, keeps_lines=False)

    def _offsets(self, row: list[str]) -> tuple[int, int] | None:
        cells = self.layout.extras(tuple(row))[:OFFSET_COLUMNS]
        if len(cells) == OFFSET_COLUMNS and all(
            cell.isascii() and cell.isdigit() and len(cell) < 20 for cell in cells
        ):
            return int(cells[0]), int(cells[1])
        return None

    def _look_for_offsets(self, rows: list[list[str]]) -> bool:
        """Two columns of numbers may be something else. Offsets move on, but for the words of one token."""
        found = list(filter(None, map(self._offsets, rows)))
        are_in_order = all(before == after or before[1] <= after[0] for before, after in pairwise(found))
        return len(found) == len(rows) and all(start < end for start, end in found) and are_in_order

    def _check(self, row: list[str]) -> str:
        """What is wrong with a row; empty if nothing is."""
        if not self.layout.has_tag(len(row)):
            return "the row has no tag; pipe it through tag first"
        tag = self.layout.tag_of(row)
        if not (self.is_io or is_inside(tag) or tag in OUTSIDE_SPELLINGS):
            advice = "end each row with one, or pass --scheme io if the tags are bare types"
            return f"{quoted(tag)} is not a chunk tag such as B-NP or O; {advice}"
        if self.has_offsets and self._offsets(row) is None:
            return "the row has no offsets, and earlier rows have; make the rows alike"
        if self.with_filename and len(self.layout.extras(tuple(row))) <= self._filename_place:
            return "the row has no file name; pass --with-filename to tokenize too"
        return ""

    @property
    def _filename_place(self) -> int:
        return OFFSET_COLUMNS if self.has_offsets else 0

    def _filename(self, row: list[str]) -> str:
        return self.layout.extras(tuple(row))[self._filename_place]

    def _annotate(self, cursor: Cursor, output: Output) -> None:
        rows = cursor.rows()
        self.sentences += 1
        if self.has_offsets is None:
            self.has_offsets = self._look_for_offsets(rows)
        for number, row in enumerate(rows):
            if fault := self._check(row):
                raise RowError(cursor.first_row + number, fault)
        if self.with_filename and len({self._filename(row) for row in rows}) > 1:
            advice = "pass --with-filename to tokenize too"
            raise SentenceError(f"the file's name changes inside the sentence; {advice}")
        tokens = cursor.column(self.layout.token)
        places = (
            _own_offsets(tokens, list(filter(None, map(self._offsets, rows)))) if self.has_offsets else []
        )
        tags = list(map(self.layout.tag_of, rows))
        for first, last, kind in chunks(list(map(from_io, tags)) if self.is_io else tags):
            offsets = places[first : last + 1]
            text = _joined(tokens[first : last + 1], offsets)
            record: dict[str, object] = {"text": text, "type": kind or "_", "sentence": self.sentences}
            record |= {"first": first + 1, "last": last + 1}
            if offsets:
                record |= {"start": offsets[0][0], "end": offsets[-1][1]}
            if self.with_filename:
                record["file"] = self._filename(rows[first])
            cells = map(str, record.values())
            line = json.dumps(record, ensure_ascii=False) if self.as_json else "\t".join(cells)
            output.write(f"{line}\n".encode())


def _own_offsets(words: list[str], offsets: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The words of a multiword token divide it among them, if together they are as long as it is."""
    own: list[tuple[int, int]] = []
    for (start, end), group in groupby(zip(offsets, words, strict=True), key=itemgetter(0)):
        sizes = [len(word) for _, word in group]
        if sum(sizes) == end - start:
            own += pairwise(accumulate(sizes, initial=start))
        else:
            own += [(start, end)] * len(sizes)
    return own


def _joined(words: list[str], offsets: list[tuple[int, int]]) -> str:
    """With a space between each two, unless their offsets show that they touched."""
    if not offsets:
        return " ".join(words)
    gaps = ["" if before[1] == after[0] else " " for before, after in pairwise(offsets)]
    return "".join([gap + word for gap, word in zip(["", *gaps], words, strict=True)])
