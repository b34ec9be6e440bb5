"""Turn counts into the probability of each token given its tag.

Input: rows of token, tag and count, as count prints them. Counts may be fractional.
Output: sorted rows of token, tag and P(token | tag), with rows for unknown words.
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
        "how to guess the tags of unknown words: uniform (default) allows every tag; none makes such a word "
        "an error; suffix guesses from the word's ending; cased is like suffix, but expects a capitalised "
        "word to be a name; wide is like suffix, but keeps more tags, which suits slots and entities"
    )
    add(parser, "--unknown NAME", models, choices=UNKNOWN_MODELS, default="uniform")
    add(parser, "--cutoff K", "leave out words that were seen K times or fewer", whole(0), 0)
    inputs.add_column(parser)
    inputs.add_tag_column(parser, help="the tag's column (default: the one before the count)")
    inputs.add_table_input(parser)


def run(args: Namespace) -> None:
    counts = read_emission_counts(inputs.input_options(args).reader())
    console.write(format_table(table_rows(emission_table(counts, args.unknown, args.cutoff))))
