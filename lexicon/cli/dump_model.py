"""Print a model's contents as tab-separated text.

Output: sorted rows. The first column says what the row describes, and the last is a
number: a cost for an HMM, a weight for a CRF or a MaxEnt model, or a Brill rule's rank.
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
