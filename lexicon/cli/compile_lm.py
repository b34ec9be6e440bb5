"""Compile an n-gram language model of tag sequences.

Input: rows whose last column is a tag, with an empty line after each sentence.
Output: an OpenFst acceptor in OpenGrm's layout, or ARPA text.
If the model backs off (katz, --backoff, or most ARPA files), run tag with
--exact-backoff, or you may lose accuracy.
"""

from argparse import ArgumentParser, Namespace

from lexicon.base.errors import UsageError
from lexicon.cli import commands, compiling, console, inputs
from lexicon.cli.arguments import add, order, real, whole
from lexicon.hmm.model import LM_FILE
from lexicon.hmm.ngram.arpa import write_arpa
from lexicon.hmm.ngram.backoff import BackoffModel
from lexicon.hmm.ngram.inputs import count_tags, read_arpa_file, read_counts, read_transitions
from lexicon.hmm.ngram.smoothing import METHODS, Smoothing, smooth

USAGE = "[OPTION]... [FILE]..."
EXAMPLE = "cut -f2 train.tsv | compile-lm --order 3 --method witten_bell > m/lm.fst"
_METHODS_TAKING = {
    "discount": ("absolute", "kneser_ney", "blended"),
    "witten_bell_k": ("witten_bell", "blended"),
    "tag_backoff": ("kneser_ney", "blended"),
    "bins": ("absolute", "kneser_ney", "katz"),
}


def add_arguments(parser: ArgumentParser) -> None:
    sources = "tags", "counts", "probs", "arpa"
    described = (
        "what the input holds: tags (default); counts, as printed by count --order; "
        "probs, which are rows of previous tag, next tag and probability; or arpa"
    )
    add(parser, "--from NAME", described, dest="source", choices=sources, default="tags")
    add(
        parser,
        "--to NAME",
        "the output format: fst (default) or arpa",
        choices=("fst", "arpa"),
        default="fst",
    )
    add(parser, "--order N", "the n-gram length, from 1 to 10 (default: 3, or that of the counts)", order)
    methods = ", ".join(METHODS).replace(",", " (default),", 1)
    add(parser, "--method NAME", f"the smoothing method: {methods}", choices=METHODS)
    add(
        parser,
        "--discount D",
        "the amount that absolute, kneser_ney and blended subtract from each count",
        real(0, 100),
    )
    add(parser, "--witten-bell-k K", "for witten_bell and blended: a higher K smooths more", real(1e-6))
    add(
        parser,
        "--bins N",
        "give the counts up to N their own discounts (default: 1, or 5 for katz)",
        whole(1, 32),
    )
    mixing = parser.add_mutually_exclusive_group()
    add(
        mixing,
        "--interpolate",
        "mix shorter n-grams into every probability",
        action="store_const",
        const=True,
    )
    described = "use shorter n-grams only when the long one was never seen"
    add(mixing, "--backoff", described, dest="interpolate", action="store_const", const=False)
    add(
        parser,
        "--tag-backoff",
        "back off from TAG{{word}} to TAG before the unigrams",
        action="store_const",
        const=True,
    )
    compiling.add_destination(parser, LM_FILE)
    inputs.add_tag_column(parser, "--column")
    inputs.add_skip_unannotated(parser)
    inputs.add_input(parser)


def run(args: Namespace) -> None:
    if args.to == "fst":
        from lexicon.hmm.ngram.acceptor import compile_acceptor

        write = compiling.destination(args.model, LM_FILE, "compile-lm", *_recorded_flags(args))
        write(compile_acceptor(_model(args)))
    elif args.model or args.source == "probs" or args.tag_backoff:
        advice = "drop --model, --from probs and --tag-backoff"
        raise UsageError(f"--to arpa prints a plain back-off model; {advice}")
    else:
        console.write(write_arpa(_model(args)))


def _recorded_flags(args: Namespace) -> list[str]:
    smoothing = {name: vars(args)[name] for name in Smoothing._fields}
    return ["--from", args.source, *commands.settings_flags(**smoothing, backoff=args.interpolate is False)]


def _model(args: Namespace) -> BackoffModel:
    reader = inputs.input_options(args).reader()
    given = {
        name: value for name, value in vars(args).items() if name in Smoothing._fields and value is not None
    }
    if args.source in ("probs", "arpa"):
        if given:
            raise UsageError(f"--from {args.source} takes the model as given; drop the smoothing options")
        return read_transitions(reader) if args.source == "probs" else read_arpa_file(reader)
    smoothing = Smoothing(**given)
    for name, methods in _METHODS_TAKING.items():
        if name in given and smoothing.method not in methods:
            raise UsageError(f"--{name.replace('_', '-')} is for --method {' or '.join(methods)}; drop one")
    if args.source == "tags":
        return smooth(count_tags(reader, smoothing.order), smoothing)
    ngrams, order = read_counts(reader, args.order)
    return smooth(ngrams, smoothing._replace(order=order))
