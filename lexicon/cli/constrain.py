"""Remove or select candidate tags by context, with rules such as: remove VB* if sure[-1]=DT

In: rows whose last column has candidates, as in NN|VB. Out: the same rows, with fewer, but never none.
"""

from argparse import ArgumentParser, Namespace
from functools import lru_cache

from lexicon.base.errors import RowError
from lexicon.base.symbols import nfc
from lexicon.cli import console, options
from lexicon.cli.annotating import annotate_all
from lexicon.rules.constraints import constrain, read_constraints
from lexicon.streams.cursor import Cursor, Output
from lexicon.streams.formats.sample import Need
from lexicon.streams.source import numbered_lines
from lexicon.streams.tagsets import format_tags, parse_tags

USAGE = "RULES [OPTION]... [FILE]..."
EXAMPLE = "lookup --model m/ < test.txt | constrain rules.txt | tag --model m/ --allowed 2"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_rules(parser)
    options.add_column(parser)
    options.add_input(parser)


def run(args: Namespace) -> None:
    lines = numbered_lines(args.rules, args.encoding)
    rules = read_constraints(lines, args.rules, options.model_tags(args), console.warn)
    tags_in = lru_cache(1 << 16)(lambda field: tuple(parse_tags(field)))

    def annotate(cursor: Cursor, output: Output) -> None:
        rows = cursor.rows()
        for number, row in enumerate(rows):
            if len(row) < args.column + 2:
                raise RowError(
                    cursor.first_row + number, "the row has no candidate tags; pipe it through lookup"
                )
        candidates = [tags_in(row[-1]) for row in rows]
        constrain(rules, list(map(nfc, cursor.column(args.column))), candidates)
        for row, tags in zip(rows, candidates):
            if tags != tags_in(row[-1]):
                row[-1] = format_tags(tags)
        output.write("".join(["\t".join(row) + "\n" for row in rows]).encode())

    annotate_all(options.reader(args).sentences(Need.TAGGED), annotate)
