"""Fold tokens, so that rare spellings share their counts.

In: training rows. Out: the same rows, with each number as <number>.
A model trained on them folds its input by itself, and prints tokens as typed.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import options
from lexicon.cli.annotating import annotate_all
from lexicon.hmm.emissions.lexicalize import fold
from lexicon.streams.cursor import Cursor, Output

EXAMPLE = "normalize --lower < train.tsv | train-hmm --model m/"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--lower", action="store_true", help="fold case too")
    options.add_column(parser)
    options.add_input(parser)


def run(args: Namespace) -> None:
    def normalize(cursor: Cursor, output: Output) -> None:
        for row, token in zip(cursor.rows(), cursor.column(args.column)):
            row[args.column] = fold(token, args.lower)
            output.write(("\t".join(row) + "\n").encode())

    annotate_all(options.reader(args).sentences(), normalize)
