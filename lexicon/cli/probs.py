"""Turn counts into P(token | tag).

In: token, tag, count (which may be fractional).
Out: token, tag, probability, with rows for unknown words, sorted.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, inputs
from lexicon.cli.arguments import add, whole
from lexicon.corpus.tables import format_table
from lexicon.hmm.emissions.frequencies import table_rows
from lexicon.hmm.emissions.inputs import read_emission_counts
from lexicon.hmm.emissions.probabilities import UNKNOWN_MODELS, emission_table

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "count < train.tsv | probs --unknown suffix"


def add_arguments(parser: ArgumentParser) -> None:
    models = (
        "rows for unknown words: uniform (default); none; suffix, which also smooths rare words; "
        "cased, which also takes new capitalised words for names; "
        "or wide, which is suffix for slots and entities"
    )
    add(parser, "--unknown NAME", models, choices=UNKNOWN_MODELS, default="uniform")
    add(parser, "--cutoff K", "drop words seen K times or fewer", whole(0), 0)
    inputs.add_tagged_input(parser)


def run(args: Namespace) -> None:
    counts = read_emission_counts(inputs.input_options(args).reader())
    console.write(format_table(table_rows(emission_table(counts, args.unknown, args.cutoff))))
