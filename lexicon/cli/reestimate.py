"""Re-estimate an HMM from untagged text, by Baum-Welch.

In: tokens. Out: a new model in --output, and each round's log-likelihood on stderr.
With --counts: one round's expected counts, in the columns that count prints.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import LexiconError, UsageError
from lexicon.cli import console, options
from lexicon.hmm import baum_welch
from lexicon.hmm.emissions.probabilities import UNKNOWN_MODELS
from lexicon.hmm.model import Hmm
from lexicon.hmm.ngram.smoothing import METHODS
from lexicon.models.decoding import reader_for
from lexicon.models.store import load_model, save_model
from lexicon.streams.corpus import read_corpus
from lexicon.streams.dictionary import read_dictionary
from lexicon.streams.formats.sample import Need
from lexicon.streams.rows import no_data
from lexicon.streams.tables import format_table

USAGE = "--model DIR --output DIR [OPTION]... [FILE]..."
EXAMPLE = "reestimate --model m/ --output m2/ --labelled train.tsv --weight 10 < text.txt"
DEFAULTS = baum_welch.Options()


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
    add(
        "--rounds",
        type=options.whole(1),
        default=DEFAULTS.rounds,
        metavar="N",
        help=f"at most N rounds (default: {DEFAULTS.rounds})",
    )
    add("--labelled", metavar="FILE", help="add the counts of these training rows in each round")
    add(
        "--weight",
        type=options.real(1e-9),
        default=DEFAULTS.weight,
        metavar="W",
        help=f"multiply those by W (default: {DEFAULTS.weight:g})",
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
        default=DEFAULTS.method,
        metavar="NAME",
        help=f"as in compile-lm (default: {DEFAULTS.method})",
    )
    add(
        "--unknown",
        choices=UNKNOWN_MODELS,
        default=DEFAULTS.unknown,
        metavar="NAME",
        help=f"as in probs (default: {DEFAULTS.unknown})",
    )
    options.add_pruning(parser, "off")
    options.add_column(parser)
    options.add_tag_column(parser, joint=True)
    options.add_input(parser, joint=True)


def _given_model(args: Namespace) -> Hmm:
    if args.dictionary:
        return baum_welch.dictionary_model(read_dictionary(options.side_reader(args, args.dictionary)))
    model = load_model(options.model_folder(args), console.warn)
    if not isinstance(model, Hmm):
        raise LexiconError(
            f"{model.files.folder}: a {model.kind} model; Baum-Welch needs an HMM, as from train-hmm"
        )
    return model


def run(args: Namespace) -> None:
    if args.labelled and (args.counts or args.states):
        raise UsageError("--labelled does not go with --counts or --states; drop one")
    if args.tag_columns and not args.labelled:
        raise UsageError("--tag-column is for the rows of --labelled; add that, or drop it")
    given = None if args.states else _given_model(args)
    fields = given.fields if given else ()
    reader = reader_for(options.reader(args), fields)
    text = baum_welch.Text(reader.sentences(Need.TOKENS, given), reader.layout.token, given)
    if not text.sentences:
        raise no_data(reader)
    model = given or baum_welch.random_model(text, args.states, args.seed)
    labelled = reader._replace(paths=[args.labelled], format=None, header=False, column_names={})
    settings = baum_welch.Options(
        rounds=args.rounds,
        order=args.order,
        method=args.method,
        unknown=args.unknown,
        pruning=options.pruning(args, DEFAULTS.pruning),
        labelled=read_corpus(labelled) if args.labelled else None,
        weight=args.weight,
    )
    if args.counts:
        _, counts = baum_welch.expect(model, text, settings.order_for(model), settings.pruning)
        console.write(format_table((counts.ngrams if args.order else counts.emissions).items()))
    else:
        better = baum_welch.reestimate(model, text, settings, console.warn)
        # The beam suited the old lexicon.
        save_model(args.output, model.manifest._replace(beam=0.0), better.files.contents)
