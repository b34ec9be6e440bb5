"""Make tags carry their word, which puts words into the n-gram model.

In: training rows. Out: the same rows, with chosen tags spelled TAG{{word}}.
tag prints such a tag as TAG.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import UsageError
from lexicon.cli import console, inputs
from lexicon.cli.arguments import add, column, tag_name, whole
from lexicon.hmm.emissions.lexicalize import Lexicalization, lexicalized

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "lexicalize --tag O < train.tsv | count | probs | compile-lexicon > m/lexicon.fst"


def add_arguments(parser: ArgumentParser) -> None:
    add(parser, "--all", "every tag: the joint model of words and tags")
    add(parser, "--tag TAG", "this tag; may be repeated", tag_name, action="append", default=[])
    add(parser, "--top K", "the tags of the K most frequent words", whole(0), 0)
    add(parser, "--min-count K", "only pairs seen K times or more", whole(1), 1)
    add(parser, "--with-column N", "carry this column too, such as a part of speech", column)
    add(parser, "--capitals", "on other capitalised words, the tag says so")
    inputs.add_tagged_input(parser, joint=True)


def run(args: Namespace) -> None:
    if not (args.all or args.tag or args.top or args.capitals):
        raise UsageError("no tags chosen; pass --all, --tag TAG, --top K or --capitals")
    choice = Lexicalization(
        everything=args.all,
        tags=tuple(args.tag),
        top=args.top,
        min_count=args.min_count,
        with_extras=args.with_column is not None,
        capitals=args.capitals,
    )
    console.write_all(lexicalized(inputs.input_options(args).reader(), choice, args.with_column))
