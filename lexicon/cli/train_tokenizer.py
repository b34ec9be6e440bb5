"""Learn where words and sentences end, from a treebank.

In: CoNLL-U. Out: a tokeniser in DIR, beside the model's other parts.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import inputs, options
from lexicon.cli.arguments import add
from lexicon.corpus.treebank import treebank_sentences
from lexicon.formats.options import Need
from lexicon.models.store import save_parts
from lexicon.rows.parser import no_data
from lexicon.text.tokenizer.learnt.training import train_tokenizer

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-tokenizer --model m/ < train.conllu"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser, "the folder to write")
    inputs.add_skipping(parser)
    group = inputs.add_files(parser)
    add(group, "--format NAME", "conllu, if the first lines leave doubt", choices=["conllu"])
    inputs.add_encoding(group)


def run(args: Namespace) -> None:
    folder = options.model_folder(args.model)
    reader = inputs.input_options(args).reader()
    treebank = list(treebank_sentences(reader.batches(Need.TAGGED), "a tokeniser"))
    if not treebank:
        raise no_data(reader)
    save_parts(folder, train_tokenizer(treebank, reader.name, options.resources(None)))
