"""Turn counts into P(token | tag).

In: token, tag, count (which may be fractional).
Out: token, tag, probability, with rows for unknown words, sorted.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, options
from lexicon.hmm.emissions.frequencies import table_rows
from lexicon.hmm.emissions.inputs import read_emission_counts
from lexicon.hmm.emissions.probabilities import UNKNOWN_MODELS, emission_table
from lexicon.streams.tables import format_table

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
        "--cutoff", type=options.whole(0), default=0, metavar="K", help="drop words seen K times or fewer"
    )
    options.add_column(parser)
    options.add_tag_column(parser)
    options.add_input(parser)


def run(args: Namespace) -> None:
    counts = read_emission_counts(options.reader(args))
    console.write(format_table(table_rows(emission_table(counts, args.unknown, args.cutoff))))
