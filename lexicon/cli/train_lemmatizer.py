"""Learn each word's lemma, and rules for the lemmas of new words.

In: CoNLL-U, or rows of token, tag, lemma.
Out: a lemmatiser in DIR, as two files that can be read and corrected.
"""

import os
from argparse import ArgumentParser, Namespace

from lexicon.base.errors import UsageError
from lexicon.cli import inputs, options
from lexicon.models.manifest import read_manifest
from lexicon.models.store import read_part, save_parts
from lexicon.text.lemmatizer.training import learn_tables, read_entries

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-lemmatizer --model m/ < train.conllu"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser, "the folder to write")
    inputs.add_training_input(parser, "the tag's fields (default: the tagger's in DIR, or upos)")


def run(args: Namespace) -> None:
    folder = options.model_folder(args.model)
    fields = args.fields or (read_manifest(read_part(folder, ())).fields if os.path.isdir(folder) else ())
    if "lemma" in fields:
        raise UsageError("the lemma is what it learns; give --field the tag's fields, such as upos")
    save_parts(
        folder, learn_tables(*read_entries(inputs.input_options(args).reader().with_fields(fields))).files()
    )
