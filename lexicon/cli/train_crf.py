"""Train a linear-chain CRF, the most accurate model.

In: training rows. Columns between the token and the tag become features, and tag then needs them.
Out: a model in DIR, which keeps any --classes.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import learning
from lexicon.loglinear.settings import CRF

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-crf --model m/ --dev dev.tsv < train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    learning.add_training(parser, CRF)


def run(args: Namespace) -> None:
    learning.train(args, "crf", CRF)
