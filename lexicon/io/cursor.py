# cython: boundscheck=False, initializedcheck=False
"""A walk over the sentences of a batch, and a buffer for writing them back with more columns.

Tokens stay spans of the batch's bytes. Every scan ends at a line feed, and the batch is checked
to end with one.
"""

from __future__ import annotations

from array import array
from collections.abc import Callable

from lexicon.base import limits, processor, symbols
from lexicon.base.arrays import ints, more_ints
from lexicon.base.errors import RowError

TAB = 9
LF = 10
HYPHEN, POINT, ZERO = b"-.0"
DOCUMENT_START = symbols.DOCUMENT_START.encode()
MOST_TOKENS = limits.SENTENCE_TOKENS
# `processor.copy` is fastest with this many bytes to read from.
SPARE_BYTES = 64
SHARE_BYTES = len("\t0.1234\n")


class Cursor:
    """The current sentence has `length` rows; row i spans `starts[i]` to `starts[i + 1] - 1`."""

    def __init__(self, data: bytes, marks_documents: bool = True) -> None:
        """Without `marks_documents`, DOCUMENT_START is a token like any other."""
        if data and not data.endswith(b"\n"):
            raise ValueError("a batch must hold whole lines")
        self.data = data
        self.has_tabs = TAB in data
        self.marks_documents = marks_documents
        self.starts = ints(256)
        self.length = 0
        self.first_row = 0
        self.gap = 0

    def advance(self) -> bool:
        """Move to the next sentence. The lines passed over begin at `gap`."""
        data = self.data
        size = len(data)
        at = self.starts[self.length]
        self.gap = at
        self.first_row += self.length
        while at < size and self._separates(data, at):
            at = processor.find(data, LF, at, size) + 1
            self.first_row += 1
        length = 0
        self.starts[0] = at
        while at < size and not self._separates(data, at):
            at = processor.find(data, LF, at, size) + 1
            length += 1
            if length == len(self.starts):
                self.starts = more_ints(self.starts, 2 * length)
            self.starts[length] = at
        if length > MOST_TOKENS:
            raise RowError(self.first_row, too_long())
        self.length = length
        return length > 0

    def following(self) -> Cursor:
        """A new cursor that starts at the end of the current sentence."""
        other = Cursor(self.data, self.marks_documents)
        other.starts[0] = self.starts[self.length]
        other.first_row = self.first_row + self.length
        return other

    def _separates(self, data: bytes, at: int) -> bool:
        """Whether the line there is empty, or has DOCUMENT_START for its first field."""
        if data[at] == HYPHEN and self.marks_documents and data.startswith(DOCUMENT_START, at):
            return data[at + len(DOCUMENT_START)] <= LF
        return data[at] == LF

    def locate(self, row: int, column: int) -> bool:
        """Set `begin` and `end` to a field's span; for -N, to the last N's. False if missing or empty."""
        at = self.starts[row]
        stop = self.starts[row + 1] - 1
        if not column and not self.has_tabs:  # the usual input of `tag`, in a third of the instructions
            self.begin = at
            self.end = stop
            return stop > at
        return self._locate_among(at, stop, column)

    def _locate_among(self, at: int, stop: int, column: int) -> bool:
        if column < 0:
            self.end = stop
            self.begin = processor.find_from_end(self.data, TAB, -column, at, stop) + 1
            return self.end > self.begin
        while column and at < stop:
            at = min(processor.find(self.data, TAB, at, stop) + 1, stop)
            column -= 1
        self.begin = at
        self.end = processor.find(self.data, TAB, at, stop)
        return self.end > at

    def require(self, row: int, column: int) -> None:
        """Like `locate`, but a missing or empty field is an error."""
        if processor.rarely(not self.locate(row, column)):
            self._refuse_missing(row, column)

    def _refuse_missing(self, row: int, column: int) -> None:
        advice = "it is needed, so supply it or check --column"
        raise RowError(self.first_row + row, f"column {column + 1} is empty or missing; {advice}")

    def require_tag(self, row: int, token_column: int, tag_column: int) -> None:
        """Locate the row's tag, which must not be its token."""
        self.locate(row, token_column)
        token = self.begin
        if not self.locate(row, tag_column) or (tag_column < 0 and self.begin <= token):
            raise RowError(self.first_row + row, "the row has no tag; put one in the last column")

    def text(self) -> str:
        """The field last located."""
        return self.data[self.begin : self.end].decode("utf-8")

    def column(self, column: int) -> list[str]:
        """That field of each row."""
        fields = []
        for row in range(self.length):
            self.require(row, column)
            fields.append(self.text())
        return fields

    def rows(self) -> list[list[str]]:
        lines = self.data[self.starts[0] : self.starts[self.length] - 1].decode("utf-8")
        return [line.split("\t") for line in lines.split("\n")]


def too_long() -> str:
    limit = f"{limits.SENTENCE_TOKENS} tokens or {limits.SENTENCE_BYTES >> 20} MiB"
    return f"a sentence longer than {limit}; put an empty line after each sentence"


class Cells:
    """Numbered cells, each between a tab and a line feed. They lie in one string, to copy faster."""

    def __init__(self, texts: list[str]) -> None:
        self.count = 0
        self.data = bytearray(SPARE_BYTES)
        # Cell k is from `first[k]` to `first[k + 1]`.
        self.first = ints(len(texts) + 1)
        for text in texts:
            self.append(text)

    def append(self, text: str) -> None:
        cell = f"\t{text}\n".encode()
        begin = self.first[self.count]
        self.count += 1
        if self.count == len(self.first):
            self.first = more_ints(self.first, 2 * self.count)
        if begin + len(cell) + SPARE_BYTES > len(self.data):
            self.data += bytes(begin + len(cell))
        processor.copy(self.data, begin, cell, 0, len(cell))
        self.first[self.count] = begin + len(cell)

    def size_of(self, numbers: array[int], count: int) -> int:
        """The total length of the cells that have the first `count` of these numbers."""
        size = 0
        for row in range(count):
            size += self.first[numbers[row] + 1] - self.first[numbers[row]]
        return size


class Output:
    """A buffer of output rows. `take` returns its contents and empties it."""

    def __init__(self, size: int = 1 << 12) -> None:
        self.buffer = bytearray(size)
        self.size = 0

    def _reserve(self, size: int) -> None:
        """Make room for that many more bytes."""
        if processor.rarely(self.size + size > len(self.buffer)):
            self._grow(size)

    def _grow(self, size: int) -> None:
        self.buffer += bytes(self.size + size)

    def copy(self, data: bytes, begin: int, end: int) -> None:
        self._reserve(end - begin + 1)
        processor.copy(self.buffer, self.size, data, begin, end)
        self.size += end - begin

    def write(self, data: bytes) -> None:
        self.copy(data, 0, len(data))

    def add(self, byte: int) -> None:
        self._reserve(2)
        self.buffer[self.size] = byte
        self.size += 1

    def copy_gap(self, cursor: Cursor) -> None:
        """The lines between the last sentence and this one."""
        self.copy(cursor.data, cursor.gap, cursor.starts[0])

    def copy_row(self, cursor: Cursor, row: int) -> None:
        """The row without its line end."""
        self.copy(cursor.data, cursor.starts[row], cursor.starts[row + 1] - 1)

    def replace_field(self, cursor: Cursor, row: int, field: bytes) -> None:
        """Copy the row without its line end, replacing the field that the cursor has located."""
        self.copy(cursor.data, cursor.starts[row], cursor.begin)
        self.write(field)
        self.copy(cursor.data, cursor.end, cursor.starts[row + 1] - 1)

    def end_row(self) -> None:
        """Add the line end. Call it only after a copy, which leaves room for one more byte."""
        self.buffer[self.size] = LF
        self.size += 1

    def append_cells(self, cursor: Cursor, cells: Cells, numbers: array[int]) -> None:
        """Copy the sentence, appending to each row the cell that has its number."""
        self._reserve(cursor.starts[cursor.length] - cursor.starts[0] + cells.size_of(numbers, cursor.length))
        # With the room checked once and the buffers in locals, this is a third of the instructions.
        buffer = self.buffer
        rows = cursor.data
        texts = cells.data
        size = self.size
        for row in range(cursor.length):
            begin = cursor.starts[row]
            end = cursor.starts[row + 1] - 1
            processor.copy(buffer, size, rows, begin, end)
            size += end - begin
            begin = cells.first[numbers[row]]
            end = cells.first[numbers[row] + 1]
            processor.copy(buffer, size, texts, begin, end)
            size += end - begin
        self.size = size

    def append_cells_and_shares(
        self, cursor: Cursor, cells: Cells, numbers: array[int], shares: array[float]
    ) -> None:
        """The same, and then each row's share, from 0 to 1, to four places.

        Writing each piece with a call of its own would add a twentieth to the work of `tag --confidence`.
        """
        room = cells.size_of(numbers, cursor.length) + cursor.length * SHARE_BYTES
        self._reserve(cursor.starts[cursor.length] - cursor.starts[0] + room)
        buffer = self.buffer
        size = self.size
        for row in range(cursor.length):
            begin = cursor.starts[row]
            end = cursor.starts[row + 1] - 1
            processor.copy(buffer, size, cursor.data, begin, end)
            size += end - begin
            begin = cells.first[numbers[row]]
            end = cells.first[numbers[row] + 1] - 1
            processor.copy(buffer, size, cells.data, begin, end)
            size += end - begin
            steps = int(10000 * shares[row] + 0.5)
            buffer[size] = TAB
            buffer[size + 1] = ZERO + steps // 10000
            buffer[size + 2] = POINT
            buffer[size + 3] = ZERO + steps // 1000 % 10
            buffer[size + 4] = ZERO + steps // 100 % 10
            buffer[size + 5] = ZERO + steps // 10 % 10
            buffer[size + 6] = ZERO + steps % 10
            buffer[size + 7] = LF
            size += SHARE_BYTES
        self.size = size

    def annotate(self, cursor: Cursor, columns: list[str]) -> None:
        """The sentence, with one string appended to each row."""
        for row in range(cursor.length):
            self.copy_row(cursor, row)
            self.write(f"\t{columns[row]}\n".encode())

    def write_rows(self, rows: list[list[str]]) -> None:
        self.write("".join(["\t".join(row) + "\n" for row in rows]).encode())

    def annotate_all(
        self, cursor: Cursor, annotate: Callable[[Cursor, Output], object], keeps_lines: bool
    ) -> None:
        """Call `annotate` for each sentence. With `keeps_lines`, copy the lines between sentences.

        This is the main loop of `rows.annotating`. It is here because that module is not compiled.
        """
        while True:
            more = cursor.advance()
            if keeps_lines:
                self.copy_gap(cursor)
            if not more:
                break
            annotate(cursor, self)

    def take(self) -> bytes:
        data = processor.first_bytes(self.buffer, self.size)
        self.size = 0
        return data
