"""Remove or select candidate tags by context, with rules such as: remove VB* if sure[-1]=DT

In: rows whose last column has candidates, as in NN|VB. Out: the same rows, with fewer, but never none.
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
