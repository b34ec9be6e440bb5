"""Make tags carry their word, which puts words into the n-gram model.

In: training rows. Out: the same rows, with chosen tags spelled TAG{{word}}.
tag prints such a tag as TAG.
"""

from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterable

from lexicon.base.errors import UsageError, quoted
from lexicon.cli import console, options
from lexicon.hmm.emissions.lexicalize import Lexicalization
from lexicon.streams.batch import Batch
from lexicon.streams.formats.sample import Need
from lexicon.streams.rows import Row, training_checker

EXAMPLE = "lexicalize --tag O < train.tsv | count | probs | compile-lexicon > m/lexicon.fst"


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--all", action="store_true", help="every tag: the joint model of words and tags")
    add("--tag", action="append", type=options.tag_name, default=[], help="this tag; may be repeated")
    add("--top", type=options.whole(0), default=0, metavar="K", help="the tags of the K most frequent words")
    add("--min-count", type=options.whole(1), default=1, metavar="K", help="only pairs seen K times or more")
    add(
        "--with-column",
        type=options.column,
        metavar="N",
        help="carry this column too, such as a part of speech",
    )
    add("--capitals", action="store_true", help="on other capitalised words, the tag says so")
    options.add_column(parser)
    options.add_input(parser)


def run(args: Namespace) -> None:
    if not (args.all or args.tag or args.top or args.capitals):
        raise UsageError("no tags chosen; pass --all, --tag TAG, --top K or --capitals")
    choice = Lexicalization(
        args.all, tuple(args.tag), args.top, args.min_count, args.with_column, args.capitals
    )
    checker = training_checker(max(args.column, args.with_column or 0))
    batches: Iterable[Batch] = options.reader(args).sentences(Need.TAGGED)
    counts: Counter[Row] = Counter()
    if choice.needs_counts:
        batches = list(batches)
        for batch in batches:
            counts.update([] if batch.header else checker.rows(batch))
    label = choice.labeller(counts, args.column)
    unseen = set(args.tag)
    for batch in batches:
        lines = batch.rows()
        for number, row in enumerate([] if batch.header else checker.rows(batch)):
            if row:
                lines[number] = lines[number].rpartition(b"\t")[0] + b"\t" + label(row).encode()
                unseen.discard(row[-1])
        console.write(b"".join([line + b"\n" for line in lines]))
    for tag in sorted(unseen):
        console.warn(f"no row has the tag {quoted(tag)}; check --tag")
