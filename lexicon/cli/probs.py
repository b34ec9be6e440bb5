"""Turn counts into P(token | tag).

In: token, tag, count (which may be fractional).
Out: token, tag, probability, with rows for unknown words, sorted.
"""

from argparse import ArgumentParser, Namespace
from collections import defaultdict

from lexicon.cli import console, options
from lexicon.hmm.emissions.probabilities import UNKNOWN_MODELS, emission_table
from lexicon.streams.corpus import check_pairs
from lexicon.streams.rows import Row, no_data
from lexicon.streams.tables import format_table, parse_count, read_table

EXAMPLE = "count < train.tsv | probs --unknown suffix"


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--unknown",
        choices=UNKNOWN_MODELS,
        default="uniform",
        metavar="NAME",
        help="rows for unknown words: uniform (default), none, or suffix, which also smooths rare words",
    )
    parser.add_argument(
        "--cutoff", type=options.whole(0), default=0, metavar="K", help="drop words seen K times or fewer"
    )
    options.add_column(parser)
    options.add_input(parser)


def run(args: Namespace) -> None:
    def parse(row: Row) -> tuple[tuple[str, str], float]:
        if not row[-2] or args.column >= len(row) - 2:
            raise ValueError("the tag is empty, or --column points past the token; give token, tag, count")
        return (row[args.column], row[-2]), parse_count(row[-1])

    reader = options.reader(args)
    counts: dict[tuple[str, str], float] = defaultdict(float)
    for pair, count in read_table(reader, 3, "token, tag, count", parse, args.column):
        counts[pair] += count
    if not counts:
        raise no_data(reader)
    check_pairs(counts, reader)
    console.write(format_table(emission_table(counts, args.unknown, args.cutoff).items()))
