"""Tag tokens with a model of any kind.

In: a token a line, with an empty line after each sentence. Out: the same rows, plus the tag.
CoNLL-U comes out as CoNLL-U, with --field filled.
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import ExitStack

from lexicon.base.errors import UsageError
from lexicon.cli import console, options
from lexicon.cli.annotating import Annotate, annotate_all
from lexicon.models.interface import Model
from lexicon.models.registry import load_model
from lexicon.search.decoder import Decoder
from lexicon.search.guard import Guard
from lexicon.search.pruning import EXACT
from lexicon.streams.batch import Batch
from lexicon.streams.cursor import Cursor
from lexicon.streams.formats.sample import Need

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "cat test.txt | tag --model m/"
_VIEWS = ("nbest", "costs", "confidence", "posteriors", "draw")
_CONSTRAINTS = ("allowed", "valid_chunks", "grammar", "gazetteer")


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    options.add_column(parser)
    options.add_jobs(parser, 1, "tag in N processes; the output is the same")
    group = parser.add_argument_group("search")
    add = group.add_argument
    add("--engine", choices=("viterbi", "openfst"), metavar="NAME", help="viterbi (default) or openfst")
    add("--exact", action="store_true", help="prune nothing")
    options.add_pruning(group, "the model's")
    add(
        "--no-path",
        type=options.tag_name,
        metavar="TAG",
        help="give TAG to a sentence with no path, and go on",
    )
    add = parser.add_argument_group("beyond the best path").add_argument
    add(
        "--nbest",
        type=options.whole(1, 100_000),
        metavar="K",
        help="a column for each of the K best sequences",
    )
    add("--blocks", action="store_true", help="with --nbest: repeat the sentence, with tag and rank")
    add("--costs", action="store_true", help="add each sequence's cost")
    add("--confidence", action="store_true", help="add the tag's posterior probability")
    add("--posteriors", action="store_true", help="add each likely tag's, as in VB:0.5843|RB:0.4157")
    add("--lattice", metavar="FILE", help="also write each sentence's lattice to an FST archive")
    add("--draw", action="store_true", help="print each sentence's lattice for Graphviz instead")
    add = parser.add_argument_group("constraints").add_argument
    add(
        "--allowed", type=options.column, metavar="COLUMN", help="permit only that column's tags: NN|VB, or _"
    )
    add("--valid-chunks", action="store_true", help="permit no I- without its B-")
    add("--grammar", metavar="FILE", help="permit only what this FST over tags accepts")
    add("--gazetteer", metavar="FILE", help="favour phrases, given as rows of phrase, type")
    add(
        "--gazetteer-weight",
        type=options.real(0, 1000),
        default=8.0,
        metavar="COST",
        help="for each token (default: 8)",
    )
    options.add_input(parser)


def _given(args: Namespace, names: tuple[str, ...]) -> list[str]:
    values = {name: getattr(args, name) for name in names}
    return [
        "--" + name.replace("_", "-")
        for name, value in values.items()
        if value is not None and value is not False
    ]


def _check_usage(args: Namespace) -> None:
    if args.blocks and not args.nbest:
        raise UsageError("--blocks is for n-best lists; add --nbest K")
    for flags, others in (
        (("exact",), ("beam", "beam_size")),
        (("nbest",), ("confidence", "posteriors", "draw")),
        (("draw",), ("costs", "confidence", "posteriors")),
    ):
        if _given(args, flags) and (clashing := _given(args, others)):
            raise UsageError(f"--{flags[0]} does not go with {clashing[0]}; drop one")
    if args.lattice and args.jobs > 1:
        raise UsageError("--lattice writes one archive in order; drop --jobs")


def _decoder(args: Namespace, model: Model) -> Decoder:
    candidates = model.candidates(args.column)
    if args.gazetteer is not None:
        from lexicon.search.restrictions.gazetteer import Gazetteer

        phrases = options.side_reader(args, args.gazetteer)
        candidates = Gazetteer(candidates, model, args.column, phrases, args.gazetteer_weight)
    if args.valid_chunks:
        from lexicon.search.restrictions.openers import ChunkOpeners

        candidates = ChunkOpeners(candidates, model)
    if args.allowed is not None:
        from lexicon.search.restrictions.allowed import AllowedTags

        candidates = AllowedTags(candidates, model, args.allowed, console.warn)
    grammar = None
    if args.grammar is not None or args.valid_chunks:
        from lexicon.search.restrictions.grammar import Grammar, chunk_grammar, read_grammar

        acceptors = [chunk_grammar(model.tags)] if args.valid_chunks else []
        if args.grammar is not None:
            acceptors.append(read_grammar(args.grammar, model.tag_numbers, console.warn))
        grammar = Grammar(acceptors, model.tag_of)
    # A beam set for the best path would lose the runners-up.
    pruning = options.pruning(args, EXACT if args.exact or args.nbest else model.pruning)
    decoder = model.decoder(
        args.column, pruning, candidates, Guard(grammar) if grammar else None, args.no_path
    )
    if args.engine == "openfst":
        from lexicon.models.reference import use_openfst

        use_openfst(decoder, model, [grammar.over_labels()] if grammar else [])
    return decoder


def _checked(batches: Iterator[Batch], args: Namespace, model: Model) -> Iterator[Batch]:
    warned = False
    unchecked = model.columns > 1 and not model.reads_tags
    for batch in batches:
        batch.require(inputs=args.column + model.columns)
        if unchecked and not batch.header and (cursor := Cursor(batch.data)).advance():
            unchecked = False
            last = args.column + model.columns
            fields = ["".join(row[last - 1 : last]) for row in cursor.rows()]
            if set(fields) <= set(model.tags) and any(map(str.isalpha, "".join(fields))):
                cause = f"column {last} holds tags, but the model reads {model.columns} columns before them"
                raise batch.fault(cursor.first_row, f"{cause}; give the columns that it was trained on")
        if not warned and (doubt := batch.format.misfit(model.tags)):
            warned = True
            console.warn(f"{batch.name}: {doubt}")
        yield batch


def run(args: Namespace) -> None:
    _check_usage(args)
    model = load_model(options.model_folder(args), console.warn)
    for flag in _given(args, (*_VIEWS, *_CONSTRAINTS, "lattice")):
        model.require_paths(flag)
    decoder = _decoder(args, model)
    reader = options.reader(args)
    annotate: Annotate = decoder.annotate
    heading: str | None = "\tpredicted"
    with ExitStack() as stack:
        if _given(args, (*_VIEWS, "lattice")):
            from lexicon.cli import tag_views

            annotate, heading = tag_views.view(args, decoder, model)
            if args.lattice is not None:
                annotate = tag_views.with_lattices(annotate, args.lattice, decoder, model, stack)
        batches = _checked(reader.sentences(Need.TOKENS, model), args, model)
        annotate_all(batches, annotate, heading=heading, in_place=not _given(args, _VIEWS), jobs=args.jobs)
