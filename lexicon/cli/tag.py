"""Tag tokens with a model of any kind.

In: a token a line, with an empty line after each sentence. Out: the same rows, plus the tag.
CoNLL-U and JSON Lines come out as they went in, with the tags filled in.
"""

import os
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack

from lexicon.automata.optional import require_pynini
from lexicon.base.errors import UsageError
from lexicon.base.symbols import JOINT
from lexicon.cli import console, options
from lexicon.models.decoding import GAZETTEER_WEIGHT, SearchOptions, build_decoder, checked_input, reader_for
from lexicon.models.interface import Model
from lexicon.models.store import load_model
from lexicon.search.decoder import Decoder
from lexicon.search.pruning import EXACT
from lexicon.streams.annotating import Annotation, annotated
from lexicon.streams.checks import watch_fit
from lexicon.streams.formats.jsonl import are_numbers
from lexicon.streams.formats.sample import Need
from lexicon.streams.layout import Layout
from lexicon.text.files import TOKENIZER_KNOWLEDGE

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
    add(
        "--engine",
        choices=("viterbi", "openfst"),
        metavar="NAME",
        help="viterbi (default), or openfst with pynini",
    )
    add("--exact", action="store_true", help="prune nothing")
    options.add_exact_backoff(group)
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
    add("--lattice", metavar="FILE", help="also write the lattices to an archive, with pynini")
    add("--draw", action="store_true", help="print each sentence's lattice for Graphviz instead")
    add = parser.add_argument_group("constraints").add_argument
    add(
        "--allowed", type=options.column, metavar="COLUMN", help="permit only that column's tags: NN|VB, or _"
    )
    add("--valid-chunks", action="store_true", help="permit no I- without its B-")
    add("--grammar", metavar="FILE", help="permit only what this FST accepts, with pynini")
    add("--gazetteer", metavar="FILE", help="favour phrases, given as rows of phrase, type")
    add(
        "--gazetteer-weight",
        type=options.real(0, 1000),
        default=GAZETTEER_WEIGHT,
        metavar="COST",
        help=f"for each token (default: {GAZETTEER_WEIGHT:g})",
    )
    options.add_input(parser, joint=True)


def _given(args: Namespace, names: tuple[str, ...]) -> list[str]:
    """The flags of those options that the user gave."""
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
    if args.exact_backoff and args.engine == "openfst":
        raise UsageError("--engine openfst reads back-off arcs as epsilons; drop it, or --exact-backoff")
    if args.lattice and args.jobs > 1:
        raise UsageError("--lattice writes one archive in order; drop --jobs")


def _search_options(args: Namespace, model: Model, layout: Layout) -> SearchOptions:
    allowed = None
    if args.allowed is not None:
        from lexicon.search.restrictions.allowed import AllowedColumn

        allowed = AllowedColumn(args.allowed, model.labels, console.warn)
    return SearchOptions(
        column=layout.token,
        # A beam set for the best path would lose the runners-up.
        pruning=options.pruning(args, EXACT if args.exact or args.nbest else model.pruning),
        by_openfst=args.engine == "openfst",
        exact_backoff=args.exact_backoff,
        no_path=args.no_path,
        allowed=allowed,
        valid_chunks=args.valid_chunks,
        grammar=args.grammar,
        gazetteer=None if args.gazetteer is None else options.side_reader(args, args.gazetteer),
        gazetteer_weight=args.gazetteer_weight,
    )


def _annotation(args: Namespace, model: Model, decoder: Decoder) -> Annotation:
    if not _given(args, _VIEWS):
        columns = decoder.labels.column_names("predicted")
        numbers = are_numbers(part for tag in decoder.tags for part in tag.split(JOINT))
        return Annotation(
            decoder.annotate, columns, gives_tags=True, chunks=model.marked_chunks, may_be_numbers=numbers
        )
    from lexicon.search.views import View

    return View(**{name: getattr(args, name) for name in View._fields}).annotation(decoder)


def run(args: Namespace) -> None:
    _check_usage(args)
    model = load_model(options.model_folder(args), console.warn)
    for flag in _given(args, (*_VIEWS, *_CONSTRAINTS, "lattice")):
        model.require_paths(flag)
    if args.format == "text" and os.path.exists(model.files.path(TOKENIZER_KNOWLEDGE)):
        console.warn(
            "--format text splits by the built-in rules; for the model's tokeniser, pipe from tokenize"
        )
    reader = reader_for(options.reader(args), model.fields)
    decoder = build_decoder(model, _search_options(args, model, reader.layout), console.warn)
    annotation = _annotation(args, model, decoder)
    batches = checked_input(reader.sentences(Need.TOKENS, model), model, reader)
    batches = watch_fit(batches, model.tags, console.warn)
    with ExitStack() as stack:
        if args.lattice is not None:
            require_pynini("--lattice")
            from lexicon.search.archive import archive, saving_lattices

            options.refuse_input_as_output(args, "--lattice", args.lattice)
            annotation = saving_lattices(annotation, decoder, stack.enter_context(archive(args.lattice)))
        console.write_all(annotated(batches, annotation, args.jobs))
