"""Re-estimate an HMM from untagged text, with the Baum-Welch algorithm.

Input: one token on each line, with an empty line after each sentence.
Output: a new model in the --output folder, and each round's log-likelihood on stderr.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import LexiconError, UsageError
from lexicon.cli import commands, console, inputs, options
from lexicon.cli.arguments import add, order, real, whole
from lexicon.cli.inputs import InputOptions
from lexicon.corpus.dictionary import read_tag_dictionary
from lexicon.corpus.examples import read_corpus
from lexicon.corpus.tables import format_table
from lexicon.formats.options import Header, Need
from lexicon.hmm import baum_welch
from lexicon.hmm.emissions.probabilities import UNKNOWN_MODELS
from lexicon.hmm.model import Hmm
from lexicon.hmm.ngram.smoothing import METHODS
from lexicon.io.files import InputFile
from lexicon.models.decoding import reader_for
from lexicon.models.facts import Facts, corpus_facts, data_facts
from lexicon.models.saving import Destination, new_tagger, parts_to_copy, save_parts
from lexicon.models.store import load_model
from lexicon.rows.parser import no_data
from lexicon.rows.reader import Reader

USAGE = "--model DIR --output DIR [OPTION]... [FILE]..."
EXAMPLE = "reestimate --model m/ --output m2/ --labelled train.tsv --weight 10 < text.txt"
DEFAULTS = baum_welch.ReestimateOptions()
# The user is warned if the data lacks more than this share of the old model's words.
MOST_LACKING = 0.25


def add_arguments(parser: ArgumentParser) -> None:
    start = parser.add_mutually_exclusive_group()
    options.add_model(start, "start from this HMM")
    add(start, "--dictionary FILE", "start from rows of a word and its tags, such as NN|VB")
    add(start, "--states N", "start from N random states", whole(1, 500))
    result = parser.add_mutually_exclusive_group(required=True)
    add(result, "--output DIR", "the folder to write")
    add(result, "--counts", "print one round's expected counts, as count would, and write no model")
    add(parser, "--seed N", "the random seed for --states (default: 0)", whole(0), 0)
    add(parser, "--rounds N", "run at most N rounds", whole(1), DEFAULTS.rounds)
    add(parser, "--labelled FILE", "add the counts of these labelled rows in each round")
    add(parser, "--weight W", "multiply the counts of --labelled by W", real(1e-9), DEFAULTS.weight)
    add(parser, "--order N", "the n-gram length (default: the model's, but at least 2 and at most 3)", order)
    add(
        parser,
        "--method NAME",
        "the smoothing method, as in compile-lm",
        choices=METHODS,
        default=DEFAULTS.method,
    )
    add(
        parser,
        "--unknown NAME",
        "how to guess unknown words, as in probs",
        choices=UNKNOWN_MODELS,
        default=DEFAULTS.unknown,
    )
    options.add_pruning(parser, "off")
    inputs.add_tagged_input(parser, joint=True)


def _given_model(args: Namespace, source: InputOptions) -> Hmm:
    if args.dictionary:
        return baum_welch.dictionary_model(read_tag_dictionary(source.side_reader(args.dictionary)))
    model = load_model(options.model_folder(args.model), console.warn)
    if not isinstance(model, Hmm):
        advice = "Baum-Welch needs an HMM, as from train-hmm"
        raise LexiconError(f"{model.files.folder}: a {model.kind} model; {advice}")
    return model


def run(args: Namespace) -> None:
    source = inputs.input_options(
        args, has_side_file=bool(args.dictionary), model=options.optional_model(args.model)
    )
    if args.labelled and (args.counts or args.states):
        raise UsageError("--labelled does not go with --counts or --states; drop one")
    if args.tag_columns and not args.labelled:
        raise UsageError("--tag-column is for the rows of --labelled; add that, or drop it")
    given = None if args.states else _given_model(args, source)
    fields = given.fields if given else ()
    reader = reader_for(source.reader(), fields)
    text = baum_welch.UntaggedText(reader.sentences(Need.TOKENS, given), reader.layout.token, given)
    if not text.sentences:
        raise no_data(reader)
    model = given or baum_welch.random_model(text, args.states, args.seed)
    # The labelled rows have the text's columns, but their own format, and no header.
    unnamed = reader.layout._replace(names=())
    own = reader.options._replace(format=None, header=Header.ABSENT, layout=unnamed)
    labelled = Reader([InputFile(args.labelled, source.encoding)], own)
    settings = baum_welch.ReestimateOptions(
        rounds=args.rounds,
        order=args.order,
        method=args.method,
        unknown=args.unknown,
        pruning=options.pruning(args.beam, args.beam_size, DEFAULTS.pruning),
        labelled=read_corpus(labelled) if args.labelled else None,
        weight=args.weight,
    )
    if args.counts:
        _, counts = baum_welch.expect(model, text, settings.order_for(model), settings.pruning)
        console.write(format_table((counts.ngrams if args.order else counts.emissions).items()))
        return
    others = []
    if start := model.files.folder:
        others = parts_to_copy(start, args.output, console.warn)
        _warn_of_forgetting(model, text, settings, args.labelled)
        if model.evidence:
            advice = "to use one, train with train-hmm --dictionary instead"
            console.warn(f"{start}: the new tagger will not have its dictionary; {advice}")
    better = baum_welch.reestimate(model, text, settings, console.warn)
    manifest = model.manifest._replace(beam=0.0)  # the beam suited the old lexicon
    tagger = new_tagger(manifest, better.files.contents, _facts(args, source, text, settings, fields))
    save_parts(Destination(args.output), [tagger, *others])


def _warn_of_forgetting(
    model: Hmm, text: baum_welch.UntaggedText, settings: baum_welch.ReestimateOptions, labelled: str | None
) -> None:
    """Untagged text cannot replace the labelled data, even if it has all the same words."""
    known = set(model.vocabulary())
    given = set(text.words)
    if settings.labelled:
        given = set(map(model.lexicon.folded, {example.token for example in settings.labelled}))
    lacking = len(known - given)
    if lacking > MOST_LACKING * len(known):
        gap = f"{labelled or 'the text'} lacks {lacking} of this model's {len(known)} words"
        cause = f"{gap}, so the new model will lose what this one learnt about them"
        advice = "give --labelled all the training data, and add --method witten_bell --unknown suffix"
        console.warn(f"{model.files.folder}: {cause}; {advice}")


def _facts(
    args: Namespace,
    source: InputOptions,
    text: baum_welch.UntaggedText,
    settings: baum_welch.ReestimateOptions,
    fields: tuple[str, ...],
) -> Facts:
    if args.states:
        start = commands.settings_flags(states=args.states, seed=args.seed)
    else:
        start = ["--dictionary", "FILE"] if args.dictionary else ["--model", "DIR"]
    names = "rounds", "order", "method", "unknown", "beam", "beam_size"
    flags = commands.settings_flags(**{name: vars(args)[name] for name in names})
    if settings.labelled:
        flags += commands.settings_flags(labelled="FILE", weight=args.weight)
    facts = commands.recorded("reestimate", source, *start, *flags)
    facts |= data_facts(text.data().decode(), sum(map(len, text.sentences)), len(text.sentences))
    return facts | (corpus_facts(settings.labelled, fields, "labelled") if settings.labelled else {})
