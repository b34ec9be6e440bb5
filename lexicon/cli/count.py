"""Count distinct rows, or the n-grams of one column.

Input: any rows.
Output: each distinct row followed by its count, in sorted order. With --order N, each
row is an n-gram, in which <s> and </s> mark the start and the end of a sentence.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping

from lexicon.base.errors import UsageError
from lexicon.cli import console, inputs
from lexicon.cli.arguments import add, order
from lexicon.corpus.tables import format_table, sum_tables
from lexicon.corpus.unannotated import Unannotated
from lexicon.formats.batch import Row
from lexicon.hmm.ngram.inputs import count_column
from lexicon.rows.parser import RowParser, TaggedRowParser, count_rows
from lexicon.rows.reader import Reader

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "cut -f2 train.tsv | count --order 2"


def add_arguments(parser: ArgumentParser) -> None:
    mode = parser.add_mutually_exclusive_group()
    add(mode, "--order N", "count sequences of N items from one column", order)
    add(mode, "--merge", "add up tables that count has already made")
    inputs.add_column(parser, "count only this column (default: the whole row, or column 1 with --order)")
    inputs.add_tag_column(
        parser, help="count pairs of the token and this column; with --order, count n-grams of this column"
    )
    inputs.add_skip_unannotated(parser)
    inputs.add_input(parser)


def run(args: Namespace) -> None:
    reader = inputs.input_options(args).reader()
    layout = reader.layout
    counts: Mapping[Row, float]
    if args.merge:
        if layout.token_is_chosen or layout.chosen_tags:
            raise UsageError("--merge sums whole rows; drop --column, and use cut first")
        counts = sum_tables(reader)
    elif args.order:
        counts = count_column(reader, layout.tag if layout.chosen_tags else layout.token, args.order)
    else:
        counts = _count_rows(reader)
    console.write(format_table(counts.items()))


def _count_rows(reader: Reader) -> dict[Row, int]:
    layout, batches = reader.layout, reader.batches()
    if reader.options.skips_unannotated or not (layout.chosen_tags or layout.token_is_chosen):
        batches = Unannotated(reader.options).left_out(batches)
    if layout.chosen_tags:
        return count_rows(batches, TaggedRowParser(layout), lambda row: (row[layout.token], row[layout.tag]))
    parser = RowParser(column=layout.token)
    if layout.token_is_chosen:
        return count_rows(batches, parser, lambda row: (row[layout.token],))
    return count_rows(batches, parser, lambda row: row[layout.token :])
