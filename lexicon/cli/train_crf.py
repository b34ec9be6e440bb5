"""Train a linear-chain CRF, the most accurate of the fast models.

In: training rows. Columns between the token and the tag become features, and tag then needs them.
Out: a model in DIR, which keeps any --classes and --dictionary.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import learning, side_files
from lexicon.crf.training import DEFAULTS, train_crf
from lexicon.pipeline.side_files import SideFiles

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-crf --model m/ --dev dev.tsv < train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    learning.add_training(parser, DEFAULTS)
    side_files.add_dictionary(parser)
    side_files.add_silver(parser)


def run(args: Namespace) -> None:
    learning.train(args, "crf", train_crf, DEFAULTS, SideFiles(args.dictionary, args.classes, args.silver))
