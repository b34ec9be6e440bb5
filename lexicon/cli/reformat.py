"""Convert between corpus formats.

In: tsv (a token a line), columns (split by spaces), lines (a sentence a line), slash (word/tag),
conllu, csv, or text (running text, which is tokenised). Out: any of these.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import RowError
from lexicon.cli import console, options
from lexicon.streams.annotating import Annotation, annotated
from lexicon.streams.cursor import Cursor, Output
from lexicon.streams.formats.registry import FORMATS

EXAMPLE = "reformat --from conllu --field xpos en_ewt-ud-train.conllu > train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--to",
        choices=list(FORMATS),
        default="tsv",
        metavar="NAME",
        help="the format to write (default: tsv)",
    )
    options.add_input(parser, "--from", joint=True)


def run(args: Namespace) -> None:
    reader = options.reader(args)
    format_sentence = FORMATS[args.to](reader.fields).write

    def convert(cursor: Cursor, output: Output) -> None:
        try:
            output.write(format_sentence(cursor.rows()).encode())
        except RowError as failure:
            raise RowError(cursor.first_row + failure.row, str(failure)) from None

    console.write_all(annotated(reader.sentences(), Annotation(convert, keeps_lines=False)))
