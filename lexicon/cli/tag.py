"""Tag tokens with a model of any kind.

In: a token a line, with an empty line after each sentence. Out: the same rows, plus the tag.
CoNLL-U comes out as CoNLL-U, with --field filled.
"""

from argparse import ArgumentParser, Namespace

from lexicon.cli import options
from lexicon.cli.annotating import annotate_all
from lexicon.errors import UsageError
from lexicon.model import load_model
from lexicon.models.base import EXACT
from lexicon.streams.detect import Need

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "cat test.txt | tag --model m/"


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    options.add_column(parser)
    options.add_jobs(parser, 1, "tag in N processes; the output is the same")
    add = parser.add_argument_group("search").add_argument
    add("--engine", choices=("viterbi", "openfst"), default="viterbi", metavar="NAME", help="viterbi (default) or openfst")
    add("--exact", action="store_true", help="prune nothing")
    add("--beam", type=options.real(0), metavar="COST", help="drop paths that cost this much more than the best")
    add("--beam-size", type=options.whole(1), metavar="K", help="keep at most K states at each token")
    add("--no-path", type=options.tag_name, metavar="TAG", help="give TAG to a sentence with no path, and go on")
    options.add_input(parser)


def run(args: Namespace) -> None:
    model = load_model(options.model_folder(args))
    pruning = EXACT if args.exact else model.pruning
    if args.beam is not None:
        pruning = pruning._replace(beam=args.beam)
    decoder = model.decoder(args.column, pruning, filler=args.no_path)
    if args.engine == "openfst":
        from lexicon.models.reference import use_openfst

        use_openfst(decoder, model)
    reader = options.reader(args)
    annotate_all(reader.sentences(Need.TOKENS, model), decoder.annotate, heading="\tpredicted", field=reader.field, jobs=args.jobs)
