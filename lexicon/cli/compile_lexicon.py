"""Compile a table of P(token | tag) into the lexicon transducer.

In: token, tag, probability. Out: a one-state FST whose costs are -ln p.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import LexiconError, quoted
from lexicon.base.symbols import EPSILON, check_tag_count, is_reserved
from lexicon.cli import compiling, options
from lexicon.models.folder import LEXICON_FILE
from lexicon.streams.tables import read_probabilities

EXAMPLE = "count < train.tsv | probs | compile-lexicon > m/lexicon.fst"


def add_arguments(parser: ArgumentParser) -> None:
    compiling.add_destination(parser, LEXICON_FILE)
    options.add_input(parser)


def _check(word: str, tag: str, probability: float) -> None:
    if is_reserved(tag) or (word == EPSILON and probability):
        symbol = tag if is_reserved(tag) else word
        raise ValueError(f"{quoted(symbol)} is reserved; put a backslash before it to mean the text")


def run(args: Namespace) -> None:
    from lexicon.hmm.emissions.transducer import compile_lexicon

    write = compiling.destination(args, LEXICON_FILE)
    reader = options.reader(args)
    table = read_probabilities(reader, "token, tag, probability", _check)
    if not any(table.values()):
        raise LexiconError(f"{reader.name}: every probability is 0; make the table with probs")
    check_tag_count({tag for _, tag in table}, reader.name)
    write(compile_lexicon(table))
