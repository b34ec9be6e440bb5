"""Print each token's features.

In: training rows, or bare tokens. Out: the same rows, plus a column for each feature; or see --to.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, inputs, learning
from lexicon.corpus.tables import format_table
from lexicon.features.settings import FeatureSettings

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "features --to mallet --feature-threshold 2 < train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    learning.add_templates(parser, FeatureSettings())
    parser.add_argument(
        "--training", metavar="FILE", help="take rare words and kept features from these rows"
    )
    shown = parser.add_mutually_exclusive_group().add_argument
    shown(
        "--to",
        choices=("tsv", "mallet", "crfsuite"),
        metavar="NAME",
        help="tsv (default), mallet or crfsuite",
    )
    shown(
        "--table",
        choices=("vocabulary", "seen", "kept"),
        metavar="NAME",
        help="print counts instead: vocabulary, or the features seen, or kept",
    )
    inputs.add_column(parser)
    inputs.add_tag_column(parser, joint=True)
    inputs.add_input(parser, joint=True)


def run(args: Namespace) -> None:
    source = inputs.input_options(args, has_side_file=bool(args.classes))
    from lexicon.features.export import Input, NamedFeatures

    rows = Input(source.reader())
    if not rows.width:
        return
    training = source.reader(args.training) if args.training else None
    features = NamedFeatures(rows, training, learning.feature_settings(args, source))
    if args.table:
        console.write(format_table(((name,), count) for name, count in features.table(args.table).items()))
    else:
        console.write_all(features.written(args.to or "tsv"))
