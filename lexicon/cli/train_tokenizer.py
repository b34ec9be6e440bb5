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
    options.add_skipping(parser)
    group = options.add_files(parser)
    group.add_argument(
        "--format", choices=["conllu"], metavar="NAME", help="conllu, if the first lines leave doubt"
    )
    options.add_encoding(group)


def run(args: Namespace) -> None:
    folder = options.model_folder(args)
    reader = Reader(
        args.files,
        args.format,
        args.encoding,
        warn=console.warn,
        can_skip=True,
        skips_bad_rows=args.skip_bad_rows,
    )
    treebank = list(read_treebank(reader, "a tokeniser"))
    if not treebank:
        raise no_data(reader)
    save_parts(folder, train_tokenizer(treebank, reader.name, options.resources(args)))
