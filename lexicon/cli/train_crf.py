"""Train a linear-chain CRF, the most accurate model.

In: training rows. Columns between the token and the tag become features, and tag then needs them.
Out: a model in DIR, which keeps any --classes.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import learning
from lexicon.crf.training import DEFAULTS, train_crf

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-crf --model m/ --dev dev.tsv < train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    learning.add_training(parser, DEFAULTS)


def run(args: Namespace) -> None:
    learning.train(args, "crf", train_crf, DEFAULTS)
