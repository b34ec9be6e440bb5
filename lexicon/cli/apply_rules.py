"""Correct tags with transformation rules, such as: NN -> VB if tag[-1]=TO

In: rows whose last column is a tag. Out: the same rows, with that tag corrected.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, options
from lexicon.rules.engine import RuleFilter
from lexicon.rules.transformations import read_transformations
from lexicon.streams.annotating import Annotation, annotated
from lexicon.streams.checks import watch_fit
from lexicon.streams.formats.sample import Need
from lexicon.streams.source import numbered_lines

USAGE = "RULES [OPTION]... [FILE]..."
EXAMPLE = "tag --model m/ < test.txt | apply-rules fixes.txt --explain"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_rules(parser)
    parser.add_argument(
        "--explain", action="store_true", help="add the last rule that changed each tag, or _"
    )
    options.add_column(parser)
    options.add_tag_column(parser)
    options.add_input(parser, joint=True)


def run(args: Namespace) -> None:
    lines = numbered_lines(args.rules, options.side_encoding(args))
    rules = read_transformations(lines, args.rules, options.model_tags(args), console.warn)
    reader = options.reader(args)
    annotate = RuleFilter(rules, reader.layout, args.explain).annotate
    batches = reader.sentences(Need.TAGGED)
    if args.explain:
        annotation = Annotation(annotate, ["rule"])
    else:
        annotation = Annotation(annotate, gives_tags=True)
        batches = watch_fit(batches, {rule.new for rule in rules}, console.warn)
    console.write_all(annotated(batches, annotation))
