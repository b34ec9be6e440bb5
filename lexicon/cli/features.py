"""Print the features that a CRF or a MaxEnt model would see for each token.

Input: labelled rows, or tokens alone.
Output: the same rows, with a column for each feature.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, inputs, learning, side_files
from lexicon.cli.arguments import add
from lexicon.corpus.tables import format_table
from lexicon.features.settings import FeatureSettings
from lexicon.pipeline.side_files import SideFiles

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "features --to mallet --feature-threshold 2 < train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    learning.add_templates(parser, FeatureSettings())
    add(
        parser,
        "--training FILE",
        "use these labelled rows to decide which words are rare and which features are kept",
    )
    shown = parser.add_mutually_exclusive_group()
    add(
        shown,
        "--to NAME",
        "the output format: tsv (default), mallet or crfsuite",
        choices=("tsv", "mallet", "crfsuite"),
    )
    tables = "print a table of counts instead: vocabulary (words), seen (all features) or kept"
    add(shown, "--table NAME", tables, choices=("vocabulary", "seen", "kept"))
    inputs.add_tagged_input(parser, joint=True)


def run(args: Namespace) -> None:
    source = inputs.input_options(args, has_side_file=bool(args.classes))
    from lexicon.features.export import Input, NamedFeatures

    rows = Input(source.reader())
    if not rows.width:
        return
    training = source.reader(args.training) if args.training else None
    side = side_files.read(SideFiles(classes=args.classes), source)
    features = NamedFeatures(rows, training, learning.feature_settings(args)._replace(side=side))
    if args.table:
        console.write(format_table(((name,), count) for name, count in features.table(args.table).items()))
    else:
        console.write_all(features.written(args.to or "tsv"))
