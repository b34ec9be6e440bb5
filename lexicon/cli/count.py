"""Count distinct rows, or the n-grams of one column.

In: any rows. Out: each distinct row, then its count, sorted.
With --order N: N items, padded with <s> and ended by </s>, then the count.
"""

from argparse import ArgumentParser, Namespace
from collections import defaultdict
from collections.abc import Mapping
from math import fsum

from lexicon.base.errors import UsageError
from lexicon.cli import console, options
from lexicon.hmm.ngram.counts import count_ngrams
from lexicon.streams.reader import Reader
from lexicon.streams.rows import Row, RowChecker, closed_rows, count_rows
from lexicon.streams.tables import format_table, parse_count, read_table

EXAMPLE = "cut -f2 train.tsv | count --order 2"


def add_arguments(parser: ArgumentParser) -> None:
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--order", type=options.order, metavar="N", help="count n-grams of N items")
    mode.add_argument("--merge", action="store_true", help="sum tables that count has made")
    options.add_column(parser, None, "count this column alone (default: the whole row; 1 with --order)")
    options.add_input(parser)


def run(args: Namespace) -> None:
    reader = options.reader(args)
    column = args.column or 0
    counts: Mapping[Row, float]
    if args.merge:
        if args.column is not None:
            raise UsageError("--merge sums whole rows; drop --column, and use cut first")
        counts = _sum(reader)
    elif args.order:
        pieces = closed_rows(reader.batches(), RowChecker(column=column))
        counts = count_ngrams(([row[column] if row else "" for row in rows] for rows in pieces), args.order)
    else:
        counts = count_rows(reader.batches(), args.column)
    console.write(format_table(counts.items()))


def _sum(reader: Reader) -> dict[Row, float]:
    parts = defaultdict(list)
    for row, count in read_table(reader, 2, "item, count", lambda row: (row[:-1], parse_count(row[-1]))):
        parts[row].append(count)
    return {row: fsum(counts) for row, counts in parts.items()}
