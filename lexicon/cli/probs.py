"""Turn counts into P(token | tag).

In: token, tag, count (which may be fractional).
Out: token, tag, probability, with rows for unknown words, sorted.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, inputs, values
from lexicon.corpus.tables import format_table
from lexicon.hmm.emissions.frequencies import table_rows
from lexicon.hmm.emissions.inputs import read_emission_counts
from lexicon.hmm.emissions.probabilities import UNKNOWN_MODELS, emission_table

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "count < train.tsv | probs --unknown suffix"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--unknown",
        choices=UNKNOWN_MODELS,
        default="uniform",
        metavar="NAME",
        help="rows for unknown words: uniform (default); none; suffix, which also smooths rare words; "
        "or wide, which is suffix for slots and names",
    )
    parser.add_argument(
        "--cutoff", type=values.whole(0), default=0, metavar="K", help="drop words seen K times or fewer"
    )
    inputs.add_column(parser)
    inputs.add_tag_column(parser)
    inputs.add_input(parser)


def run(args: Namespace) -> None:
    counts = read_emission_counts(inputs.input_options(args).reader())
    console.write(format_table(table_rows(emission_table(counts, args.unknown, args.cutoff))))
