"""Describe a corpus: its size, ambiguity, baseline and tags.

In: training rows. Out: a measure's name, then its value; then `tag`, a tag and its count.
--dev adds a column for a second file. On a terminal, tag counts have bars.
"""

import os
from argparse import ArgumentParser, Namespace

from lexicon.cli import console, options
from lexicon.evaluation.statistics import Line, Profile, describe
from lexicon.streams.corpus import read_corpus

EXAMPLE = "stats train.tsv --dev dev.tsv"
BAR_WIDTH = 30


def add_arguments(parser: ArgumentParser) -> None:
    options.add_dev(parser, "held-out rows, to count unknown words and unseen tags in")
    options.add_column(parser)
    options.add_input(parser)


def run(args: Namespace) -> None:
    corpora = [read_corpus(options.reader(args), args.column)]
    if args.dev:
        corpora.append(options.read_dev(args, corpora[0]))
    lines = list(describe([Profile(corpus, args.column) for corpus in corpora]))
    console.write_lines(_with_bars(lines) if os.isatty(1) else map("\t".join, lines))


def _with_bars(lines: list[Line]) -> list[str]:
    largest = max(int(line[2]) for line in lines if line[0] == "tag")
    shown = []
    for line in lines:
        name, values = (f"tag {line[1]}", line[2:]) if line[0] == "tag" else (line[0], line[1:])
        bar = "█" * -(-BAR_WIDTH * int(line[2]) // largest) if line[0] == "tag" else ""
        shown.append(f"{name:28}{''.join(f'{value:>10}' for value in values)} {bar}".rstrip())
    return shown
