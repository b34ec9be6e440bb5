"""Compile a table of probabilities into the lexicon transducer.

Input: rows of token, tag and P(token | tag), as probs prints them.
Output: an OpenFst transducer with one state, whose costs are -ln P(token | tag).
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import compiling, inputs
from lexicon.hmm.emissions.inputs import read_emission_table
from lexicon.hmm.model import LEXICON_FILE

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "count < train.tsv | probs | compile-lexicon > m/lexicon.fst"


def add_arguments(parser: ArgumentParser) -> None:
    compiling.add_destination(parser, LEXICON_FILE)
    inputs.add_table_input(parser)


def run(args: Namespace) -> None:
    from lexicon.hmm.emissions.transducer import compile_lexicon

    write = compiling.destination(args.model, LEXICON_FILE, "compile-lexicon")
    write(compile_lexicon(read_emission_table(inputs.input_options(args).reader())))
