"""Score predicted tags against gold ones.

In: rows that end with the gold tag and the predicted tag.
Out: accuracy; for chunk tags (IOB1, IOB2, IOBES, BILOU), conlleval's report.
"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections import Counter
from collections.abc import Iterable

from lexicon.base.chunks import SCHEMES
from lexicon.base.errors import LexiconError
from lexicon.cli import console, options
from lexicon.evaluation.report import Report
from lexicon.evaluation.scores import Comparison, Pairs, Tally, has_chunks, overall
from lexicon.streams.formats.sample import Need
from lexicon.streams.rows import Row, RowChecker

EXAMPLE = "tag --model m/ < test.tsv | evaluate --min-accuracy 90"


def _percentage(text: str) -> float:
    if 0 < (value := options.real(0, 100)(text)) < 1:
        raise ArgumentTypeError(f"give a percentage, such as {100 * value:g}")
    return value


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--strict", action="store_true", help="count only well-formed chunks")
    add(
        "--scheme",
        choices=SCHEMES,
        metavar="NAME",
        help=f"be strict in {', '.join(SCHEMES)} (default: the gold's)",
    )
    add("--per-tag", action="store_true", help="add each tag's precision and recall")
    add("--confusion", action="store_true", help="add each kind of error, commonest first")
    add("--tsv", action="store_true", help="print rows for scripts; the first column names each")
    add("--min-accuracy", type=_percentage, metavar="PERCENT", help="exit with 1 below this accuracy")
    add("--min-f1", type=_percentage, metavar="PERCENT", help="exit with 1 below this chunk F1")
    options.add_model(parser, "score this model's known and unknown words apart")
    options.add_column(parser)
    options.add_input(parser)


def run(args: Namespace) -> None:
    reader = options.reader(args)
    folder = options.optional_model(args)
    checker = RowChecker(2, "gold, predicted", args.column)
    if args.model:
        checker = RowChecker(3, "token, gold, predicted", args.column)
    comparison = Comparison()
    pair_of: list[int] = []
    for batch in reader.batches(Need.TAGGED):
        batch.require(tags=2)
        numbers = checker.numbers(batch)
        pair_of += [
            comparison.number((row[-2], row[-1])) if row else 0 for row in checker.distinct[len(pair_of) :]
        ]
        comparison.run.fromlist([pair_of[number] for number in numbers])
    pairs: Pairs = Counter()
    for row, count in checker.counts():
        pairs[row[-2], row[-1]] += count
    if not pairs:
        raise LexiconError(f"{reader.name}: no rows to score; pipe in the output of tag")
    if not any(truth == guess for truth, guess in pairs) and checker.width == 2:
        reader.warn(f"{reader.name}: no tag is right; is the gold column missing?")
    knowledge = _by_knowledge(checker.counts(), folder, args.column) if folder and checker.width > 2 else {}
    report = Report(pairs, _chunks(args, pairs, comparison), knowledge, args.per_tag, args.confusion)
    console.write_lines(report.tsv() if args.tsv else report.text())
    _require("accuracy", report.tokens.recall, args.min_accuracy)
    _require("F1", overall(report.chunks or {}).f1, args.min_f1)


def _chunks(args: Namespace, pairs: Pairs, comparison: Comparison) -> dict[str, Tally] | None:
    if has_chunks(pairs):
        return comparison.chunk_tallies(args.scheme or (comparison.gold_scheme() if args.strict else None))
    if args.strict or args.scheme or args.min_f1 is not None:
        raise LexiconError(
            "the gold tags are not chunk tags such as B-NP; drop --strict, --scheme and --min-f1"
        )
    return None


def _by_knowledge(rows: Iterable[tuple[Row, int]], folder: str, column: int) -> dict[str, tuple[int, int]]:
    from lexicon.models.registry import load_model

    model = load_model(folder)
    totals = {"known": (0, 0), "unknown": (0, 0)}
    for row, count in rows:
        kind = "known" if model.knows(row[column]) else "unknown"
        totals[kind] = totals[kind][0] + count, totals[kind][1] + count * (row[-2] == row[-1])
    return totals


def _require(name: str, value: float, least: float | None) -> None:
    if least is not None and round(value, 2) < least:
        raise LexiconError(
            f"{name} {value:.2f} is below the minimum of {least:g}; see --confusion for the errors"
        )
