"""Learn where words and sentences end, from a treebank.

In: CoNLL-U. Out: a tokeniser in DIR, beside the model's other parts.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, options
from lexicon.models.store import save_parts
from lexicon.streams.reader import Reader
from lexicon.streams.rows import no_data
from lexicon.streams.treebank import read_treebank
from lexicon.text.tokenizer.training import train_tokenizer

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-tokenizer --model m/ < train.conllu"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser, "the folder to write")
    options.add_encoding(options.add_files(parser))


def run(args: Namespace) -> None:
    folder = options.model_folder(args)
    reader = Reader(args.files, encoding=args.encoding, warn=console.warn)
    treebank = list(read_treebank(reader, "a tokeniser"))
    if not treebank:
        raise no_data(reader)
    save_parts(folder, train_tokenizer(treebank, reader.name, options.resources(args)))
