"""Learn transformation rules, by Brill's method.

In: training rows. Out: a model in DIR, whose rules.txt can be read and edited.
With --patch, in: token, gold, predicted. Out: rules for apply-rules.
"""

from argparse import ArgumentParser, Namespace

from lexicon.brill.training import Token, learn_rules, train_brill
from lexicon.cli import console, options
from lexicon.models.folder import write_folder
from lexicon.streams.corpus import as_corpus, read_corpus, sentences
from lexicon.streams.formats.sample import Need
from lexicon.streams.rows import RowChecker, no_data

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "train-brill --model m/ < train.tsv\ntag --model crf/ < dev.tsv | train-brill --patch > fixes.txt"


def add_arguments(parser: ArgumentParser) -> None:
    result = parser.add_mutually_exclusive_group()
    options.add_model(result, "the folder to write")
    result.add_argument("--patch", action="store_true", help="print rules that mend another tagger's errors")
    add = parser.add_argument
    add(
        "--min-gain",
        type=options.whole(1),
        default=2,
        metavar="K",
        help="a rule must remove K errors (default: 2)",
    )
    add("--max-rules", type=options.whole(0), metavar="N", help="learn at most N rules")
    add(
        "--tags-only", action="store_true", help="learn no rule that reads words, so compile-rules takes them"
    )
    options.add_column(parser)
    options.add_input(parser)


def run(args: Namespace) -> None:
    def learn(tokens: list[list[Token]]) -> bytes:
        with console.progress("rules", args.max_rules) as step:
            return learn_rules(tokens, not args.tags_only, args.min_gain, args.max_rules, step)

    reader = options.reader(args)
    if not args.patch:
        folder = options.model_folder(args)
        write_folder(folder, train_brill(read_corpus(reader, args.column), args.column, learn))
        return
    corpus = as_corpus(reader.batches(Need.TAGGED), RowChecker(3, "token, gold, predicted", args.column))
    if not corpus:
        raise no_data(reader)
    console.write(
        learn([[(row[args.column], row[-2], row[-1]) for row in rows] for rows in sentences(corpus)])
    )
