"""Add each word's lemma, which is its dictionary form.

Input: the output of tag.
Output: the same rows with the lemma appended. CoNLL-U and JSON Lines keep their format.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, inputs, options
from lexicon.cli.arguments import add
from lexicon.diagnostics.lemmatizer_input import check_dictionary_order, check_lemma_dictionary
from lexicon.models.files import LEMMATIZER_FILES, MANIFEST
from lexicon.models.store import read_part
from lexicon.pipeline.lemmatizing import lemmatized
from lexicon.text.lemmatizer.model import Lemmatizer
from lexicon.text.lemmatizer.tables import read_lemma_dictionary, read_tables

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "tag --model m/ < test.txt | lemmatize --model m/ --dictionary mine.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    add(
        parser,
        "--dictionary FILE",
        "your own lemmas, which overrule the model; each row is a word, an optional tag and a lemma",
    )
    options.add_jobs(parser, 1, "use N processes; the output is the same")
    inputs.add_column(parser)
    inputs.add_input(parser, joint=True, field_help="the tag fields that end each row (default: the model's)")


def run(args: Namespace) -> None:
    source = inputs.input_options(args, has_side_file=bool(args.dictionary))
    files = read_part(options.model_folder(args.model), [MANIFEST, *LEMMATIZER_FILES])
    tables = read_tables(files)
    dictionary = {}
    if args.dictionary:
        dictionary = read_lemma_dictionary(source.side_reader(args.dictionary), "upos" in tables.fields)
        check_dictionary_order(dictionary, tables.words, args.dictionary, console.warn)
    lemmatizer = Lemmatizer(tables, dictionary)
    unknown_tags = lemmatizer.unknown_tags()
    check_lemma_dictionary(
        dictionary.values(), unknown_tags, lemmatizer.knows_class, args.dictionary, console.warn
    )
    console.write_all(lemmatized(source.reader(), lemmatizer, files, args.jobs))
