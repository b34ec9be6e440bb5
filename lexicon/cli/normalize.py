"""Replace each number with <number>, so that all numbers share their counts.

Input: labelled rows.
Output: the same rows, with the tokens replaced. A model that is trained on them treats
its input in the same way, but still prints the original tokens.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, inputs
from lexicon.cli.arguments import add
from lexicon.hmm.emissions.classes import fold
from lexicon.io.cursor import Cursor, Output
from lexicon.rows.annotating import Annotation, annotated

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "normalize --lower < train.tsv | train-hmm --model m/"


def add_arguments(parser: ArgumentParser) -> None:
    add(parser, "--lower", "also put every token in lower case")
    inputs.add_column(parser)
    inputs.add_input(parser)


def run(args: Namespace) -> None:
    reader = inputs.input_options(args).reader()
    column = reader.layout.token

    def normalize(cursor: Cursor, output: Output) -> None:
        rows = cursor.rows()
        for row, token in zip(rows, cursor.column(column)):
            row[column] = fold(token, args.lower)
        output.write_rows(rows)

    console.write_all(annotated(reader.sentences(), Annotation(normalize)))
