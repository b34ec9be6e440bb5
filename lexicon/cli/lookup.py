"""List each word's possible tags, from a model's lexicon or a dictionary.

In: tokens. Out: the same rows, plus the tags, as in NN|VB; _ means any tag.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from lexicon.base.memo import remembering
from lexicon.cli import console, options
from lexicon.models.store import load_model
from lexicon.streams.annotating import Annotation, annotated
from lexicon.streams.cursor import Cursor, Output
from lexicon.streams.dictionary import Dictionary, read_dictionary
from lexicon.streams.formats.sample import Need
from lexicon.streams.tagsets import format_tags

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "lookup --model m/ < test.txt | constrain rules.txt | tag --model m/ --allowed 2"


def add_arguments(parser: ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group()
    options.add_model(source)
    source.add_argument("--dictionary", metavar="FILE", help="rows of a word and its tags, as in NN|VB")
    options.add_column(parser)
    options.add_input(parser)


def run(args: Namespace) -> None:
    source = (
        Dictionary(read_dictionary(options.side_reader(args, args.dictionary)))
        if args.dictionary
        else load_model(options.model_folder(args), console.warn)
    )
    reader = options.reader(args)
    column_for: Callable[[str], str] = remembering(lambda word: format_tags(source.possible_tags(word)))

    def annotate(cursor: Cursor, output: Output) -> None:
        output.annotate(cursor, list(map(column_for, cursor.column(reader.layout.token))))

    batches = reader.sentences(Need.TOKENS, source)
    console.write_all(annotated(batches, Annotation(annotate, ["allowed"])))
