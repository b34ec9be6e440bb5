"""Train a maximum-entropy (MaxEnt) Markov model.

Input: labelled rows. The default templates ignore any columns between the token and
the tag. To use those columns, pass --templates rich.
Output: a model in DIR.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import learning
from lexicon.maxent.training import DEFAULTS, train_maxent
from lexicon.pipeline.side_files import SideFiles

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-maxent --model m/ --rare-threshold 5 --feature-threshold 2 < train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    learning.add_training(parser, DEFAULTS)


def run(args: Namespace) -> None:
    learning.train(args, "maxent", train_maxent, DEFAULTS, SideFiles(classes=args.classes))
