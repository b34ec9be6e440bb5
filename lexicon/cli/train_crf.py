"""Train a conditional random field (CRF), the most accurate of the fast taggers.

Input: labelled rows. Any columns between the token and the tag are used as features,
so the input to tag must then have those columns too.
Output: a model in DIR, which includes any --classes and --dictionary.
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
