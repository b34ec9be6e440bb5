"""Re-estimate an HMM from untagged text, by Baum-Welch.

In: tokens. Out: a new model in --output, and each round's log-likelihood on stderr.
With --counts: one round's expected counts, in the columns that count prints.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import LexiconError, UsageError
from lexicon.base.symbols import nfc
from lexicon.cli import console, options
from lexicon.hmm import baum_welch
from lexicon.hmm.emissions.probabilities import UNKNOWN_MODELS
from lexicon.hmm.model import Hmm
from lexicon.hmm.ngram.smoothing import METHODS, Smoothing
from lexicon.models.folder import write_folder
from lexicon.models.registry import load_model
from lexicon.search.pruning import EXACT
from lexicon.streams.corpus import read_corpus
from lexicon.streams.dictionary import read_dictionary
from lexicon.streams.formats.sample import Need
from lexicon.streams.rows import no_data
from lexicon.streams.tables import format_table

USAGE = "--model DIR --output DIR [OPTION]... [FILE]..."
EXAMPLE = "reestimate --model m/ --output m2/ --labelled train.tsv --weight 10 < text.txt"
CONVERGED = 1e-6


def add_arguments(parser: ArgumentParser) -> None:
    start = parser.add_mutually_exclusive_group()
    options.add_model(start, "start from this HMM")
    start.add_argument(
        "--dictionary", metavar="FILE", help="or from rows of a word and its tags, as in NN|VB"
    )
    start.add_argument("--states", type=options.whole(1, 500), metavar="N", help="or from N random states")
    result = parser.add_mutually_exclusive_group(required=True).add_argument
    result("--output", metavar="DIR", help="the folder to write")
    result("--counts", action="store_true", help="print token, tag, count; or n-grams, with --order")
    add = parser.add_argument
    add("--seed", type=options.whole(0), default=0, metavar="N", help="for --states (default: 0)")
    add("--rounds", type=options.whole(1), default=5, metavar="N", help="at most N rounds (default: 5)")
    add("--labelled", metavar="FILE", help="add the counts of these training rows in each round")
    add(
        "--weight", type=options.real(1e-9), default=1.0, metavar="W", help="multiply those by W (default: 1)"
    )
    add(
        "--order",
        type=options.order,
        metavar="N",
        help="as in compile-lm (default: the model's, kept from 2 to 3)",
    )
    add(
        "--method",
        choices=METHODS,
        default="unsmoothed",
        metavar="NAME",
        help="as in compile-lm (default: unsmoothed)",
    )
    add(
        "--unknown",
        choices=UNKNOWN_MODELS,
        default="uniform",
        metavar="NAME",
        help="as in probs (default: uniform)",
    )
    options.add_pruning(parser, "off")
    options.add_column(parser)
    options.add_input(parser)


def _given_model(args: Namespace) -> Hmm:
    if args.dictionary:
        return baum_welch.dictionary_model(read_dictionary(options.side_reader(args, args.dictionary)))
    model = load_model(options.model_folder(args))
    if not isinstance(model, Hmm) or model.kind != "hmm":
        raise LexiconError(
            f"{model.folder}: a {model.kind} model; Baum-Welch needs an HMM, as from train-hmm"
        )
    return model


def run(args: Namespace) -> None:
    if args.labelled and (args.counts or args.states):
        raise UsageError("--labelled does not go with --counts or --states; drop one")
    reader = options.reader(args)
    given = None if args.states else _given_model(args)
    text = baum_welch.Text(reader.sentences(Need.TOKENS, given), args.column)
    if not text.sentences:
        raise no_data(reader)
    text.words = list(map(given.lexicon.folded if given else nfc, text.words))
    model = given or baum_welch.random_model(text, args.states, args.seed)
    order = args.order or min(max(model.machine.order(), 2), 3)
    pruning = options.pruning(args, EXACT)
    labelled = baum_welch.Counts({}, {})
    if args.labelled:
        corpus = read_corpus(options.side_reader(args, args.labelled, None), args.column)
        labelled = baum_welch.labelled_counts(model, corpus, args.column, order)
    _, counts = baum_welch.expect(model, text, order, pruning)
    if args.counts:
        console.write(format_table((counts.ngrams if args.order else counts.emissions).items()))
        return
    # The first model's own likelihood is not shown: with <unk>, its probabilities sum to over 1.
    previous = None
    for number in range(1, args.rounds + 1):
        counts.add(labelled, args.weight)
        better = baum_welch.maximise(counts, args.unknown, Smoothing(order, args.method))
        cost, counts = baum_welch.expect(better, text, order, pruning)
        if previous is not None and abs(previous - cost) <= CONVERGED * abs(cost):
            console.warn("converged")
            break
        console.warn(f"round {number}: log-likelihood {0.0 - cost:.4f}")
        model, previous = better, cost
    write_folder(args.output, model.files)
