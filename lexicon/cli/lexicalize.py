"""Make tags carry their word, which puts words into the n-gram model.

In: training rows. Out: the same rows, with chosen tags spelled TAG{{word}}.
tag prints such a tag as TAG.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import UsageError
from lexicon.cli import console, inputs, values
from lexicon.hmm.emissions.lexicalize import Lexicalization, lexicalized

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "lexicalize --tag O < train.tsv | count | probs | compile-lexicon > m/lexicon.fst"


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--all", action="store_true", help="every tag: the joint model of words and tags")
    add("--tag", action="append", type=values.tag_name, default=[], help="this tag; may be repeated")
    add("--top", type=values.whole(0), default=0, metavar="K", help="the tags of the K most frequent words")
    add("--min-count", type=values.whole(1), default=1, metavar="K", help="only pairs seen K times or more")
    add(
        "--with-column",
        type=values.column,
        metavar="N",
        help="carry this column too, such as a part of speech",
    )
    add("--capitals", action="store_true", help="on other capitalised words, the tag says so")
    inputs.add_column(parser)
    inputs.add_tag_column(parser, joint=True)
    inputs.add_input(parser, joint=True)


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
