"""Checked rows, for the tools that learn from their input or count it."""

import math
from array import array
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import TypeVar

from lexicon.errors import LexiconError, quoted
from lexicon.streams.batch import Batch
from lexicon.streams.detect import Need
from lexicon.streams.lines import DistinctLines
from lexicon.streams.reader import Reader
from lexicon.symbols import bare_tag, check_tag_count, nfc

Row = tuple[str, ...]
# All of a corpus's rows, with one empty row after each sentence.
Corpus = list[Row]
Parsed = TypeVar("Parsed")
CACHE_SIZE = 1 << 19


class RowChecker:
    """Parses each distinct line once, into NFC fields. A line between sentences is the empty row."""

    def __init__(self, least: int = 1, wanted: str = "", column: int = 0) -> None:
        self.least = least
        self.wanted = wanted
        self.column = column
        self.width = 0
        self._forget()

    def _forget(self) -> None:
        self.lines = DistinctLines()
        self.distinct: list[Row] = []

    def numbers(self, batch: Batch) -> "array[int]":
        """Each row's place in `distinct`."""
        numbers, fresh = self.lines.number(batch.data)
        for line in nfc(b"\n".join(fresh).decode()).split("\n") if fresh else ():
            row = tuple(line.split("\t"))
            if not line or row[0] == "-DOCSTART-":
                row = ()
            elif len(row) != self.width or not row[0] or not row[self.column]:
                try:
                    self._check(row)
                except ValueError as cause:
                    raise batch.fault(numbers.index(len(self.distinct)), str(cause)) from None
            self.distinct.append(row)
        return numbers

    def counts(self) -> Iterator[tuple[Row, int]]:
        """Of all that `numbers` has seen. Two spellings of one row come apart."""
        return ((row, count) for row, count in zip(self.distinct, self.lines.totals()) if row)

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
        if len(self.distinct) > CACHE_SIZE:
            self._forget()
        return list(map(self.distinct.__getitem__, self.numbers(batch)))


def training_checker(column: int = 0) -> RowChecker:
    return RowChecker(2, "token, tag", column)


def count_rows(batches: Iterable[Batch], column: int | None) -> dict[Row, int]:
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


def as_corpus(batches: Iterable[Batch], checker: RowChecker) -> Corpus:
    return list(chain.from_iterable(closed_rows(batches, checker)))


def read_corpus(reader: Reader, column: int = 0) -> Corpus:
    corpus = as_corpus(reader.batches(Need.TAGGED), training_checker(column))
    if not corpus:
        raise no_data(reader)
    if column == len(corpus[0]) - 1:
        raise LexiconError(f"{reader.name}: column {column + 1} is the tag; give --column the token's")
    check_pairs({(row[column], row[-1]) for row in set(corpus) if row}, reader)
    return corpus


def no_data(reader: Reader) -> LexiconError:
    return LexiconError(f"{reader.name}: the training data is empty; name a file with rows, or pipe one in")


def check_pairs(pairs: Iterable[tuple[str, str]], reader: Reader) -> None:
    """Catch a tag column that is not one."""
    words, labels = map(set, zip(*pairs))
    check_tag_count(labels, reader.name)
    tags = set(map(bare_tag, labels))
    if tags == {"_"}:
        raise LexiconError(f"{reader.name}: every tag is '_'; choose a filled column with --field")
    if len(tags) > max(50, 3 * len(words)):
        reader.warn(f"{reader.name}: {len(tags)} tags but {len(words)} words; are the columns swapped?")


def corpus_bytes(corpus: Corpus) -> bytes:
    return "".join(["\t".join(row) + "\n" for row in corpus]).encode()


def sentences(corpus: Corpus) -> Iterator[list[Row]]:
    from more_itertools import split_at

    return filter(None, split_at(corpus, lambda row: not row))


def read_table(
    reader: Reader, least: int, wanted: str, parse: Callable[[Row], Parsed], column: int = 0
) -> Iterator[Parsed]:
    """Each row of a table through `parse`, whose ValueError is reported at the row's line."""
    checker = RowChecker(least, wanted, column)
    for batch in reader.batches(Need.TAGGED):
        for number, row in enumerate(checker.rows(batch)):
            try:
                if row:
                    yield parse(row)
            except ValueError as cause:
                raise batch.fault(number, str(cause)) from None


def _number(text: str) -> float:
    try:
        return float(text) if "_" not in text else math.nan
    except ValueError:
        return math.nan


def parse_count(text: str) -> float:
    if not 0 <= (count := _number(text)) < 1e18:
        raise ValueError(f"the count {quoted(text)} is not a number from 0 up; make the table with count")
    return count


def parse_probability(text: str) -> float:
    if not 0 <= (probability := _number(text)) <= 1:
        raise ValueError(f"the probability {quoted(text)} is not a number from 0 to 1; write it like 0.25")
    return probability


def read_probabilities(
    reader: Reader, wanted: str, check: Callable[[str, str, float], object]
) -> dict[tuple[str, str], float]:
    table: dict[tuple[str, str], float] = {}

    def parse(row: Row) -> tuple[tuple[str, str], float]:
        if len(row) != 3 or not row[1]:
            raise ValueError(f"the columns must be {wanted}; cut the others, and fill these")
        if row[:2] in table:
            raise ValueError(f"a second row for {quoted(row[0])} and {quoted(row[1])}; keep one")
        probability = parse_probability(row[2])
        check(row[0], row[1], probability)
        return (row[0], row[1]), probability

    for pair, probability in read_table(reader, 3, wanted, parse):
        table[pair] = probability
    if not table:
        raise no_data(reader)
    return table


def format_table(table: Iterable[tuple[Row, float]]) -> bytes:
    """Sorted as `LC_ALL=C sort` sorts. A number reads back as exactly the same double."""
    lines = ["\t".join(row) + "\t" + repr(number).removesuffix(".0") for row, number in table]
    return "\n".join([*sorted(lines), ""]).encode()
