"""Print each token's features.

In: training rows, or bare tokens. Out: the same rows, plus a column for each feature; or see --to.
"""

import re
from argparse import ArgumentParser, Namespace
from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import count

from lexicon.base.errors import LexiconError
from lexicon.cli import console, learning, options
from lexicon.cli.annotating import annotate_all
from lexicon.loglinear.standard import load_templates
from lexicon.loglinear.templates import needs_hmm
from lexicon.streams.corpus import as_corpus, read_corpus
from lexicon.streams.cursor import Cursor, Output
from lexicon.streams.rows import RowChecker
from lexicon.streams.tables import format_table

EXAMPLE = "features --to mallet --feature-threshold 2 < train.tsv"


def add_arguments(parser: ArgumentParser) -> None:
    learning.add_templates(parser, "ratnaparkhi")
    parser.add_argument(
        "--training", metavar="FILE", help="take rare words and kept features from these rows"
    )
    shown = parser.add_mutually_exclusive_group().add_argument
    shown(
        "--to",
        choices=("tsv", "mallet", "crfsuite"),
        metavar="NAME",
        help="tsv (default), mallet or crfsuite",
    )
    shown(
        "--table",
        choices=("vocabulary", "seen", "kept"),
        metavar="NAME",
        help="print counts instead: vocabulary, or the features seen, or kept",
    )
    options.add_column(parser)
    options.add_input(parser)


def _mallet(text: str) -> str:
    return re.sub(r"[,%\s]", lambda mark: "".join(f"%{byte:02X}" for byte in mark[0].encode()), text)


def run(args: Namespace) -> None:
    from lexicon.loglinear.vectors import training_vectors

    reader = options.reader(args)
    batches = list(reader.sentences())
    rows = as_corpus((batch for batch in batches if not batch.header), RowChecker(column=args.column))
    corpus = learning.from_token(rows, args.column)
    if not corpus:
        return
    training = corpus
    if args.training:
        training = learning.from_token(
            read_corpus(options.reader(args, args.training), args.column), args.column
        )
    columns = max(len(training[0]) - 1, 1)
    tagged = len(corpus[0]) > columns
    templates = load_templates(args.templates, columns)
    if len(corpus[0]) < columns or (needs_hmm(templates) and len(training[0]) < 2):
        raise LexiconError(
            f"{reader.name}: too few columns for these templates; give the rows as in training"
        )
    vectors = training_vectors(training, templates, args.rare_threshold)
    seen: Counter[int] = Counter()
    for table in vectors.tables:
        seen.update(table)
    least = 1 if args.table == "seen" else args.feature_threshold
    # Gold tags must not reach a CRF as features, and bare tokens have none.
    histories = tagged and args.to != "crfsuite"
    names = {
        feature: templates[template].feature_name(values)
        for feature, (template, values) in enumerate(vectors.space.paths())
        if seen[feature] >= least and (histories or not templates[template].is_history)
    }
    if args.table:
        counts = vectors.vocabulary if args.table == "vocabulary" else Counter[str]()
        for feature, name in names.items() if args.table != "vocabulary" else ():
            counts[name] += seen[feature]
        console.write(format_table(((name,), total) for name, total in counts.items()))
        return
    tables = iter(vectors.for_new_text(corpus, tagged) if args.training else vectors.tables)
    numbers = count(1)

    def answer(cursor: Cursor, output: Output) -> None:
        sentence = next(numbers)
        for position, (row, found) in enumerate(
            zip(cursor.rows(), _named(next(tables), len(templates), names))
        ):
            label = row[-1] if tagged else "_"
            if args.to == "mallet":
                head = [_mallet(f"{sentence}-{position}-{row[args.column]}"), _mallet(label)]
                line = " ".join(head + [_mallet(name) + " 1" for name in found])
            elif args.to == "crfsuite":
                line = "\t".join([re.sub(r"[\\:]", r"\\\g<0>", item) for item in (label, *found)])
            else:
                line = "\t".join(row + found)
            output.write(f"{line}\n".encode())
        output.write(b"\n" * (args.to == "crfsuite"))

    annotate_all(batches, answer, heading=None if args.to in ("mallet", "crfsuite") else "\tfeatures")


def _named(table: "array[int]", width: int, names: dict[int, str]) -> Iterator[list[str]]:
    for at in range(0, len(table), width):
        yield [names[feature] for feature in table[at : at + width] if feature in names]
