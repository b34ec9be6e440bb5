"""Correct tags with transformation rules.

A rule looks like this: NN -> VB if tag[-1]=TO
Input: rows whose last column is a tag.
Output: the same rows, with that tag corrected.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, inputs, options
from lexicon.cli.arguments import add
from lexicon.diagnostics.model_input import watch_output_field
from lexicon.formats.interface import Result
from lexicon.formats.options import Need
from lexicon.io.files import numbered_lines
from lexicon.rows.annotating import Annotation, annotated
from lexicon.rules.engine import RuleFilter
from lexicon.rules.transformations import read_transformations

USAGE = "RULES [OPTION]... [FILE]..."
EXAMPLE = "tag --model m/ < test.txt | apply-rules fixes.txt --explain"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_rules(parser)
    add(parser, "--explain", "add the last rule that changed each tag, or _ if none did")
    inputs.add_column(parser)
    inputs.add_tag_column(parser)
    inputs.add_input(parser, joint=True)


def run(args: Namespace) -> None:
    source = inputs.input_options(args, has_side_file=True)
    lines = numbered_lines(args.rules, source.encoding)
    rules = read_transformations(lines, args.rules, options.model_tags(args.model), console.warn)
    reader = source.reader()
    annotate = RuleFilter(rules, reader.layout, args.explain).annotate
    batches = reader.sentences(Need.TAGGED)
    if args.explain:
        annotation = Annotation(annotate, ["rule"])
    else:
        annotation = Annotation(annotate, result=Result())
        batches = watch_output_field(batches, {rule.new for rule in rules}, console.warn)
    console.write_all(annotated(batches, annotation))
