"""Learn each word's lemma, and rules for the lemmas of new words.

Input: CoNLL-U, or rows of token, tag and lemma.
Output: a lemmatiser in DIR, as two tables that you can read and correct.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import UsageError
from lexicon.cli import commands, inputs, options, side_files
from lexicon.models.facts import lemma_facts
from lexicon.models.files import LEMMATIZER
from lexicon.models.saving import NewPart, save_parts
from lexicon.models.store import read_fields
from lexicon.pipeline.side_files import SideFiles
from lexicon.text.lemmatizer.training import read_entries, train_lemmatizer

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-lemmatizer --model m/ < train.conllu"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser, "the folder to write")
    side_files.add_dictionary(parser)
    inputs.add_training_input(
        parser, "the fields that make up the tag (default: those of the tagger in DIR, or else upos)"
    )


def run(args: Namespace) -> None:
    side_paths = SideFiles(args.dictionary)
    source = inputs.input_options(args, has_side_file=side_paths.has_files())
    destination = options.destination(args.model)
    fields = source.fields or read_fields(destination.path)
    if "lemma" in fields:
        raise UsageError("the lemma is what it learns; give --field the tag's fields, such as upos")
    entries, fields = read_entries(source.reader().with_fields(fields))
    side = side_files.read(side_paths, source, (word for word, _, _ in entries))
    facts = commands.recorded("train-lemmatizer", source, *side_paths.recorded_flags()) | lemma_facts(entries)
    save_parts(destination, [NewPart(LEMMATIZER, train_lemmatizer(entries, fields, side.dictionary), facts)])
