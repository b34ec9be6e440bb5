"""Attach words to their tags, so that the n-gram model can use those words.

Input: labelled rows.
Output: the same rows, with the chosen tags written as TAG{{word}}.
The tag tool prints such a tag as plain TAG.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import UsageError
from lexicon.cli import console, inputs
from lexicon.cli.arguments import add, column, tag_name, whole
from lexicon.hmm.emissions.lexicalize import Lexicalization, lexicalized

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "lexicalize --tag O < train.tsv | count | probs | compile-lexicon > m/lexicon.fst"


def add_arguments(parser: ArgumentParser) -> None:
    add(parser, "--all", "attach the word to every tag")
    add(
        parser,
        "--tag TAG",
        "attach the word to this tag; may be repeated",
        tag_name,
        action="append",
        default=[],
    )
    add(parser, "--top K", "attach the K most frequent words to their tags", whole(0), 0)
    add(parser, "--min-count K", "attach a word only if it has that tag K times or more", whole(1), 1)
    add(parser, "--with-column N", "attach this column too, such as a part of speech", column)
    add(parser, "--capitals", "mark the tags of all other capitalised words")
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
