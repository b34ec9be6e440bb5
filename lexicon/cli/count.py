"""Count distinct rows, or the n-grams of one column.

In: any rows. Out: each distinct row, then its count, sorted.
With --order N: N items, padded with <s> and ended by </s>, then the count.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping

from lexicon.base.errors import UsageError
from lexicon.cli import console, options
from lexicon.hmm.ngram.inputs import count_column
from lexicon.streams.rows import Row, count_rows
from lexicon.streams.tables import format_table, sum_tables

EXAMPLE = "cut -f2 train.tsv | count --order 2"


def add_arguments(parser: ArgumentParser) -> None:
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--order", type=options.order, metavar="N", help="count n-grams of N items")
    mode.add_argument("--merge", action="store_true", help="sum tables that count has made")
    parser.add_argument(
        "--column",
        type=options.column,
        metavar="N",
        help="count this column alone (default: the whole row; 1 with --order)",
    )
    options.add_input(parser)


def run(args: Namespace) -> None:
    reader = options.reader(args)
    counts: Mapping[Row, float]
    if args.merge:
        if args.column is not None:
            raise UsageError("--merge sums whole rows; drop --column, and use cut first")
        counts = sum_tables(reader)
    elif args.order:
        counts = count_column(reader, args.column or 0, args.order)
    else:
        counts = count_rows(reader.batches(), args.column)
    console.write(format_table(counts.items()))
