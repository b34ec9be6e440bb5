"""Compile transformation rules into one transducer.

Input: a file of rules that test only tags, and no words.
Output: an FST that maps the model's tags to the corrected tags. This needs pynini.
"""

import os
from argparse import ArgumentParser, Namespace

from lexicon.automata.optional import require_pynini
from lexicon.base.errors import UsageError
from lexicon.cli import console, options
from lexicon.io.files import numbered_lines
from lexicon.models.store import load_model
from lexicon.rules.transformations import read_transformations

USAGE = "RULES --model DIR"
EXAMPLE = "compile-rules fixes.txt --model m/ > fixes.fst"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_rules(parser, "the model whose tags the transducer reads")


def run(args: Namespace) -> None:
    require_pynini("compiling rules")
    from lexicon.rules.transducer import compile_transformations

    if os.isatty(1):
        raise UsageError("an FST is binary, and stdout is a terminal; add > rules.fst")
    tags = load_model(options.model_folder(args.model)).tags
    rules = read_transformations(numbered_lines(args.rules), args.rules, tags, console.warn)
    console.write(compile_transformations(rules, tags, args.rules))
