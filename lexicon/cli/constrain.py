"""Narrow down each word's possible tags with context rules.

A rule looks like this: remove VB* if sure[-1]=DT
Input: rows whose last column lists the possible tags, such as NN|VB.
Output: the same rows with fewer possible tags. Each word keeps at least one.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, inputs, options
from lexicon.formats.options import Need
from lexicon.io.files import numbered_lines
from lexicon.rows.annotating import annotated
from lexicon.rules.constraints import constraining, read_constraints

USAGE = "RULES [OPTION]... [FILE]..."
EXAMPLE = "lookup --model m/ < test.txt | constrain rules.txt | tag --model m/ --allowed 2"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_rules(parser)
    inputs.add_tagged_input(parser)


def run(args: Namespace) -> None:
    source = inputs.input_options(args, has_side_file=True)
    lines = numbered_lines(args.rules, source.encoding)
    rules = read_constraints(lines, args.rules, options.model_tags(args.model), console.warn)
    reader = source.reader()
    console.write_all(annotated(reader.sentences(Need.TAGGED), constraining(rules, reader.layout)))
