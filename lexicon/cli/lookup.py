"""List each word's possible tags, from a model or a tag dictionary.

Input: one token on each line.
Output: the same rows with the possible tags appended, such as NN|VB, or _ for any tag.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from lexicon.base.memo import memoized
from lexicon.cli import console, inputs, options
from lexicon.cli.arguments import add
from lexicon.corpus.dictionary import Dictionary, read_tag_dictionary
from lexicon.formats.options import Need
from lexicon.io.cursor import Cursor, Output
from lexicon.models.interface import Model
from lexicon.models.store import load_model
from lexicon.rows.annotating import Annotation, annotated
from lexicon.tags.tag_lists import format_tags

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "lookup --model m/ < test.txt | constrain rules.txt | tag --model m/ --allowed 2"


def add_arguments(parser: ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group()
    options.add_model(source)
    add(source, "--dictionary FILE", "look words up in rows of a word and its tags, such as NN|VB")
    inputs.add_column(parser)
    inputs.add_input(parser)


def run(args: Namespace) -> None:
    source = inputs.input_options(
        args, has_side_file=bool(args.dictionary), model=options.optional_model(args.model)
    )
    if args.dictionary:
        words: Dictionary | Model = Dictionary(read_tag_dictionary(source.side_reader(args.dictionary)))
    else:
        words = load_model(options.model_folder(args.model), console.warn)
    reader = source.reader()
    column_for: Callable[[str], str] = memoized(lambda word: format_tags(words.possible_tags(word)))

    def annotate(cursor: Cursor, output: Output) -> None:
        output.annotate(cursor, list(map(column_for, cursor.column(reader.layout.token))))

    batches = reader.sentences(Need.TOKENS, words)
    console.write_all(annotated(batches, Annotation(annotate, ["allowed"])))
