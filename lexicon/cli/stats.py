"""Describe a labelled corpus: its size, its ambiguity and its tags.

Input: labelled rows.
Output: rows of a measure and its value, followed by the count of each tag.
"""

import os
from argparse import ArgumentParser, Namespace
from math import ceil

from lexicon.cli import console, inputs
from lexicon.cli.arguments import add
from lexicon.corpus.examples import read_held_out, read_training
from lexicon.evaluation.statistics import Line, Profile, describe

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "stats train.tsv --dev dev.tsv"
BAR_WIDTH = 30


def add_arguments(parser: ArgumentParser) -> None:
    add(
        parser, "--dev FILE", "describe this file too, and count its words and tags that the first file lacks"
    )
    inputs.add_training_input(parser)


def run(args: Namespace) -> None:
    source = inputs.input_options(args)
    training = read_training(source.reader())
    corpora = [training.corpus]
    if args.dev:
        corpora.append(read_held_out(source.reader(args.dev), training))
    lines = list(describe(list(map(Profile, corpora))))
    console.write_lines(_with_bars(lines) if os.isatty(1) else map("\t".join, lines))


def _with_bars(lines: list[Line]) -> list[str]:
    largest = max(int(line[2]) for line in lines if line[0] == "tag")
    shown = []
    for name, *values in lines:
        bar = ""
        if name == "tag":
            name = f"tag {values.pop(0)}"
            bar = "█" * ceil(BAR_WIDTH * int(values[0]) / largest)
        shown.append(f"{name:28}{''.join(f'{value:>10}' for value in values)} {bar}".rstrip())
    return shown
