"""Rows as tuples of fields, checked to be alike."""

from array import array
from collections.abc import Iterable, Iterator

from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import DOCUMENT_START, JOINT, nfc
from lexicon.streams.batch import Batch
from lexicon.streams.distinct import DistinctLines
from lexicon.streams.reader import Reader

Row = tuple[str, ...]
# `RowChecker.rows` keeps this many distinct lines, or this many bytes of them.
CACHED_ROWS = 1 << 19
CACHED_BYTES = 16 << 20


class RowChecker:
    """Parses each distinct line once, into NFC fields. A line between sentences is the empty row.

    Rows must be alike in width, have at least `least` columns (which `wanted` names, for a message), and
    have something in `column`. Without `marks_documents`, DOCUMENT_START is a word like any other.
    """

    def __init__(
        self, least: int = 1, wanted: str = "", column: int = 0, marks_documents: bool = True
    ) -> None:
        self.marks_documents = marks_documents
        self.least = least
        self.wanted = wanted
        self.column = column
        self.width = 0
        self._forget()

    def _forget(self) -> None:
        self.lines = DistinctLines()
        self.distinct: list[Row] = []
        self.size = 0

    def numbers(self, batch: Batch) -> "array[int]":
        """Each row's place in `distinct`."""
        numbers, fresh = self.lines.number(batch.data)
        self.size += sum(map(len, fresh))
        lines = nfc(b"\n".join(fresh).decode()).split("\n") if fresh else []
        for line in lines:
            row = tuple(line.split("\t"))
            if not line or (row[0] == DOCUMENT_START and self.marks_documents):
                row = ()
            elif self._is_suspect(row):
                try:
                    self._check(row)
                except ValueError as cause:
                    raise batch.fault(numbers.index(len(self.distinct)), str(cause)) from None
            self.distinct.append(row)
        return numbers

    def counts(self) -> Iterator[tuple[Row, int]]:
        """Of all that `numbers` has seen. Two spellings of one row come apart."""
        return ((row, count) for row, count in zip(self.distinct, self.lines.totals()) if row)

    def _is_suspect(self, row: Row) -> bool:
        return len(row) != self.width or not row[0] or not row[self.column]

    def _check(self, row: Row) -> None:
        if not row[0]:
            raise ValueError("the token is empty; remove the row, or the tab that begins it")
        if len(row) < self.least:
            remedy = "split them by tabs"
            if any(mark in row[0][1:] for mark in ",;"):
                remedy += ", or pass --format csv for commas or semicolons"
            elif not self.width:
                remedy += ", or pass --header if this is a title row"
            found = f"{quoted(row[0])} has no tag" if len(row) == 1 else f"{len(row)} columns"
            raise ValueError(f"{found}, and the columns must be {self.wanted}; {remedy}")
        if self.width and len(row) != self.width:
            found = f"{quoted(row[0])} has no tag: 1 column" if len(row) == 1 else f"{len(row)} columns"
            hint = ", or pass --header if the first is a title row" if self.width == 1 else ""
            raise ValueError(f"{found}, where earlier rows have {self.width}; make the rows alike{hint}")
        if self.column >= len(row) or not row[self.column]:
            raise ValueError(f"column {self.column + 1} is empty or missing; check --column")
        self.width = len(row)

    def rows(self, batch: Batch) -> list[Row]:
        """The batch's rows, in bounded memory however many batches come."""
        if len(self.distinct) > CACHED_ROWS or self.size > CACHED_BYTES:
            self._forget()
        return list(map(self.distinct.__getitem__, self.numbers(batch)))


class _JointChecker(RowChecker):
    """For rows that end with a joint tag, whose parts a space will divide."""

    def __init__(self, column: int, parts: int) -> None:
        super().__init__(1 + parts, f"token and {parts} for the tag", column)
        self.parts = parts

    def _is_suspect(self, row: Row) -> bool:
        return True

    def _check(self, row: Row) -> None:
        super()._check(row)
        for part in row[-self.parts :]:
            if JOINT in part:
                raise ValueError(
                    f"{quoted(part)} has a space, as no part of a joint tag may; give --field without it"
                )


def training_checker(column: int = 0, parts: int = 1) -> RowChecker:
    return RowChecker(2, "token, tag", column) if parts == 1 else _JointChecker(column, parts)


def count_rows(batches: Iterable[Batch], column: int | None) -> dict[Row, int]:
    """How often each distinct row comes; or each value of one column."""
    checker = RowChecker(column=column or 0)
    for batch in batches:
        checker.numbers(batch)
    counts: dict[Row, int] = {}
    for row, count in checker.counts():
        key = row if column is None else row[column : column + 1]
        counts[key] = counts.get(key, 0) + count
    return counts


def closed_rows(batches: Iterable[Batch], checker: RowChecker) -> Iterator[list[Row]]:
    """Each batch's rows, with exactly one empty row after each sentence and none before the first."""
    last: Row = ()
    for batch in batches:
        rows = checker.rows(batch)
        yield [row for previous, row in zip([last, *rows], rows) if row or previous]
        last = rows[-1] if rows else last
    if last:
        yield [()]


def no_data(reader: Reader) -> LexiconError:
    return LexiconError(f"{reader.name}: the training data is empty; name a file with rows, or pipe one in")
