"""Add each word's lemma.

In: rows that end with the columns that tag appends. Out: the same rows, plus the lemma.
CoNLL-U comes out as CoNLL-U, with LEMMA filled.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, options
from lexicon.models.store import read_part
from lexicon.text.files import LEMMATIZER_FILES
from lexicon.text.lemmatizer.model import Lemmatizer
from lexicon.text.lemmatizer.tables import read_dictionary, read_tables
from lexicon.text.lemmatizing import check_dictionary, lemmatized

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "tag --model m/ < test.txt | lemmatize --model m/ --dictionary mine.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    parser.add_argument(
        "--dictionary",
        metavar="FILE",
        help="rows of word, lemma or of word, tag, lemma, which overrule the model",
    )
    options.add_column(parser)
    options.add_input(
        parser, joint=True, field_help="the fields that the rows end with (default: the model's)"
    )


def run(args: Namespace) -> None:
    files = read_part(options.model_folder(args), LEMMATIZER_FILES)
    dictionary = read_dictionary(options.side_reader(args, args.dictionary)) if args.dictionary else {}
    lemmatizer = Lemmatizer(read_tables(files), dictionary)
    check_dictionary(lemmatizer, dictionary.values(), args.dictionary, console.warn)
    console.write_all(lemmatized(options.reader(args), lemmatizer, files))
