"""Print a model of any kind as TSV.

Out: a kind of row, what it names, and a number, sorted. For an HMM the number is a cost
(emission, arc, backoff, final); for a CRF or MaxEnt model, a weight (feature, transition);
for a Brill rule, its place in the order.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, options
from lexicon.corpus.tables import format_table
from lexicon.models.store import load_model

USAGE = "--model DIR"
EXAMPLE = "dump-model --model m/ | grep -w book"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)


def run(args: Namespace) -> None:
    rows = load_model(options.model_folder(args.model), console.warn).dump()
    console.write(format_table((row, float(f"{number:.7g}")) for row, number in rows))
