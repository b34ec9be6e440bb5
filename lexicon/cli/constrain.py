"""Remove or select candidate tags by context, with rules such as: remove VB* if sure[-1]=DT

In: rows whose last column has candidates, as in NN|VB. Out: the same rows, with fewer, but never none.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import console, options
from lexicon.rules.constraints import constraining, read_constraints
from lexicon.streams.annotating import annotated
from lexicon.streams.formats.sample import Need
from lexicon.streams.source import numbered_lines

USAGE = "RULES [OPTION]... [FILE]..."
EXAMPLE = "lookup --model m/ < test.txt | constrain rules.txt | tag --model m/ --allowed 2"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_rules(parser)
    options.add_column(parser)
    options.add_tag_column(parser)
    options.add_input(parser)


def run(args: Namespace) -> None:
    lines = numbered_lines(args.rules, options.side_encoding(args))
    rules = read_constraints(lines, args.rules, options.model_tags(args), console.warn)
    reader = options.reader(args)
    console.write_all(annotated(reader.sentences(Need.TAGGED), constraining(rules, reader.layout)))
