"""Reads and writes tables of counts and probabilities, in which the rows do not form sentences."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from lexicon.base.errors import quoted
from lexicon.formats.batch import Row
from lexicon.formats.options import Need
from lexicon.rows.parser import RowLog, RowParser, no_data
from lexicon.rows.reader import Reader

Item = TypeVar("Item")


def read_table(
    reader: Reader, least: int, wanted: str, parse: Callable[[Row], Item], column: int = 0
) -> Iterator[Item]:
    """Yield `parse(row)` for each row. A ValueError is reported with the row's line number."""
    return parsed_rows(reader, RowParser(least, wanted, column), parse)


def parsed_rows(reader: Reader, parser: RowParser | RowLog, parse: Callable[[Row], Item]) -> Iterator[Item]:
    for batch in reader.batches(Need.TAGGED):
        for number, row in enumerate(parser.rows(batch)):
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
    """Read rows of two names and a probability. `check` raises ValueError to refuse a row."""
    table: dict[tuple[str, str], float] = {}

    def parse(row: Row) -> tuple[tuple[str, str], float]:
        if len(row) != 3 or not row[1]:
            raise ValueError(f"the columns must be {wanted}; cut the others, and fill these")
        if row[:2] in table:
            raise ValueError(f"a second row for {quoted(row[0])} and {quoted(row[1])}; keep one")
        probability = parse_probability(row[2])
        check(row[0], row[1], probability)
        return (row[0], row[1]), probability

    for pair, probability in parsed_rows(reader, RowParser(3, wanted, marks_documents=False), parse):
        table[pair] = probability
    if not table:
        raise no_data(reader)
    return table


def format_table(table: Iterable[tuple[Row, float]]) -> bytes:
    """Sorted as `LC_ALL=C sort` sorts. A number reads back as exactly the same double."""
    lines = ["\t".join(row) + "\t" + repr(number).removesuffix(".0") for row, number in table]
    return "\n".join([*sorted(lines), ""]).encode()


def sum_tables(reader: Reader) -> dict[Row, float]:
    """Each item's total over tables of counts. The sums are exact, so the tables' order changes nothing."""
    parts = defaultdict(list)
    parser = RowParser(2, "item, count", marks_documents=False)
    for item, count in parsed_rows(reader, parser, lambda row: (row[:-1], parse_count(row[-1]))):
        parts[item].append(count)
    return {item: math.fsum(counts) for item, counts in parts.items()}
