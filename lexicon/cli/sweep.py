"""Try many HMM settings, and rank them on held-out data.

Input: labelled rows.
Output: a table of each combination of settings with its scores, the best first.
Each LIST is a list of values, separated by commas.
"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections import defaultdict

from lexicon.base.errors import LexiconError, quoted
from lexicon.cli import console, inputs, options
from lexicon.cli.arguments import add, listed, one_of, order, tag_name, whole
from lexicon.cli.overwriting import OutputPath
from lexicon.corpus.examples import read_held_out, read_training, sentence_count
from lexicon.evaluation.heldout import Split, cross_validation
from lexicon.evaluation.plot import line_chart
from lexicon.hmm.emissions.lexicalize import Lexicalization
from lexicon.hmm.emissions.probabilities import UNKNOWN_MODELS
from lexicon.hmm.ngram.smoothing import METHODS

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "sweep train.tsv --dev dev.tsv --order 2-4 --lexicalize none,top:100 --plot sweep.svg"
FOLDS = 5


def _orders(text: str) -> list[int]:
    bounds = [[order(end) for end in part.split("-", 1)] for part in text.split(",")]
    return sorted({each for ends in bounds for each in range(min(ends), max(ends) + 1)})


def _lexicalization(text: str) -> tuple[str, Lexicalization]:
    match text.split(":", 1):
        case ["none" | "all"]:
            return text, Lexicalization(everything=text == "all")
        case ["top", count]:
            return text, Lexicalization(top=whole(0)(count))
        case ["tag", tag]:
            return text, Lexicalization(tags=(tag_name(tag),))
    raise ArgumentTypeError(f"{quoted(text)} is not none, all, top:K or tag:TAG")


def add_arguments(parser: ArgumentParser) -> None:
    for flag, parse, default, what in (
        ("--order", _orders, "1-4", "n-gram lengths, or ranges of them"),
        (
            "--method",
            listed(one_of(METHODS)),
            "witten_bell,kneser_ney",
            "smoothing methods, as in compile-lm",
        ),
        ("--cutoff", listed(whole(0)), "0", "cut-offs, as in probs"),
        ("--unknown", listed(one_of(UNKNOWN_MODELS)), "uniform", "ways to guess unknown words, as in probs"),
        (
            "--lexicalize",
            listed(_lexicalization),
            "none",
            "which tags carry their word: none, all, top:K or tag:TAG",
        ),
    ):
        parser.add_argument(
            flag, type=parse, default=default, metavar="LIST", help=f"{what} (default: {default})"
        )
    held_out = parser.add_mutually_exclusive_group()
    add(held_out, "--dev FILE", "score on these held-out rows")
    add(held_out, "--folds K", f"without --dev, cross-validate in K folds (default: {FOLDS})", whole(2, 100))
    add(parser, "--plot FILE", "draw the best settings in an SVG file", OutputPath)
    options.add_exact_backoff(parser)
    options.add_jobs(parser, None, "use N processes (default: one for each core)")
    inputs.add_training_input(parser)


def run(args: Namespace) -> None:
    source = inputs.input_options(args)
    from lexicon.hmm.sweep import Grid, Setting, rank

    reader = source.reader()
    training = read_training(reader)
    corpus = training.corpus
    if args.dev:
        splits = [Split(corpus, read_held_out(source.reader(args.dev), training))]
    elif sentence_count(corpus) < (args.folds or FOLDS):
        raise LexiconError(f"{reader.name}: fewer sentences than folds; lower --folds, or pass --dev")
    else:
        splits = cross_validation(corpus, args.folds or FOLDS)
    grid = Grid(args.order, args.method, args.cutoff, args.unknown, dict(args.lexicalize), args.exact_backoff)
    lines = ["\t".join(["accuracy", "f1", *Setting._fields])]
    series: dict[str, dict[int, float]] = defaultdict(dict)
    for score, setting in rank(grid, splits, options.resources(args.jobs)):
        f1 = "-" if score.f1 is None else f"{score.f1:.2f}"
        lines.append("\t".join([f"{score.accuracy:.2f}", f1, *map(str, setting)]))
        name = f"{setting.method}, cutoff {setting.cutoff}, {setting.unknown}, {setting.lexicalize}"
        series[name][setting.order] = score.main
    console.write_lines(lines)
    if args.plot:
        console.write_file(args.plot, line_chart(series, "accuracy" if score.f1 is None else "F1").encode())
