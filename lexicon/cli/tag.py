"""Tag tokens with a trained model.

Input: one token on each line, with an empty line after each sentence.
Output: the same rows with the tag appended. CoNLL-U and JSON Lines keep their format.
"""

import os
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack

from lexicon.automata.optional import require_pynini
from lexicon.base.errors import UsageError
from lexicon.base.symbols import JOINT
from lexicon.cli import console, inputs, options
from lexicon.cli.arguments import add, column, real, tag_name, whole
from lexicon.cli.inputs import InputOptions
from lexicon.cli.overwriting import OutputPath
from lexicon.diagnostics.model_input import TrainedOn, watch_model_input, watch_output_field
from lexicon.formats.interface import Result
from lexicon.formats.jsonl.numbers import are_numbers
from lexicon.formats.options import Need
from lexicon.io.layout import Layout
from lexicon.models.decoding import GAZETTEER_WEIGHT, SearchOptions, build_decoder, reader_for
from lexicon.models.files import TOKENIZER_VOCABULARY
from lexicon.models.interface import Model
from lexicon.models.store import load_model
from lexicon.rows.annotating import Annotation, annotated
from lexicon.search.decoder import Decoder
from lexicon.search.pruning import EXACT

USAGE = "--model DIR [OPTION]... [FILE]..."
EXAMPLE = "cat test.txt | tag --model m/"
_VIEWS = ("nbest", "costs", "confidence", "posteriors", "draw")
_CONSTRAINTS = ("allowed", "valid_chunks", "grammar", "gazetteer")


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    inputs.add_column(parser)
    options.add_jobs(parser, 1, "use N processes; the output is the same")
    group = parser.add_argument_group("search")
    add(
        group,
        "--engine NAME",
        "viterbi (default), or openfst, which needs pynini",
        choices=("viterbi", "openfst"),
    )
    add(group, "--exact", "search without a beam, so that unlikely paths are kept too")
    options.add_exact_backoff(group)
    options.add_pruning(group, "the model's")
    add(group, "--no-path TAG", "if a sentence cannot be tagged, give it TAG and continue", tag_name)
    group = parser.add_argument_group("alternatives and confidence")
    add(group, "--nbest K", "add a column for each of the K best tag sequences", whole(1, 100_000))
    add(group, "--blocks", "with --nbest, repeat the sentence for each sequence")
    add(group, "--costs", "add the cost of each sequence; lower is better")
    add(group, "--confidence", "add the probability of the chosen tag")
    add(group, "--posteriors", "add each likely tag's probability, as in VB:0.6|RB:0.4")
    add(group, "--lattice FILE", "also write the lattices to an FST archive; needs pynini", OutputPath)
    add(group, "--draw", "print each sentence's lattice for Graphviz, not rows")
    group = parser.add_argument_group("constraints")
    add(group, "--allowed COLUMN", "allow only the tags in this column: NN|VB, or _ for any", column)
    add(group, "--valid-chunks", "allow only well-formed chunks, so no I- without its B-")
    add(group, "--grammar FILE", "allow only sequences that this FST accepts; needs pynini")
    add(group, "--gazetteer FILE", "favour the phrases in FILE, which has rows of phrase, type")
    add(
        group,
        "--gazetteer-weight COST",
        "how much to favour each token of a phrase",
        real(0, 1000),
        GAZETTEER_WEIGHT,
    )
    field_help = "the CoNLL-U fields or the JSON key to fill in (default: the model's, or else upos)"
    inputs.add_input(parser, joint=True, field_help=field_help)


def _given(args: Namespace, names: tuple[str, ...]) -> list[str]:
    """The flags of those options that the user gave."""
    given = [name for name in names if vars(args)[name] is not None and vars(args)[name] is not False]
    return ["--" + name.replace("_", "-") for name in given]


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


def _search_options(args: Namespace, model: Model, source: InputOptions, layout: Layout) -> SearchOptions:
    allowed = None
    if args.allowed is not None:
        from lexicon.search.restrictions.allowed import AllowedColumn

        allowed = AllowedColumn(args.allowed, model.labels, console.warn)
    # A beam that suits the best path would lose the runners-up.
    default_pruning = EXACT if args.exact or args.nbest else model.pruning
    return SearchOptions(
        column=layout.token,
        pruning=options.pruning(args.beam, args.beam_size, default_pruning),
        by_openfst=args.engine == "openfst",
        exact_backoff=args.exact_backoff,
        no_path=args.no_path,
        allowed=allowed,
        valid_chunks=args.valid_chunks,
        grammar=args.grammar,
        gazetteer=None if args.gazetteer is None else source.side_reader(args.gazetteer),
        gazetteer_weight=args.gazetteer_weight,
    )


def _annotation(args: Namespace, model: Model, decoder: Decoder) -> Annotation:
    columns = decoder.labels.column_names("predicted")
    numbers = are_numbers(part for tag in decoder.tags for part in tag.split(JOINT))
    result = Result(columns, (), model.marked_chunks, numbers, args.confidence)
    if not (views := _given(args, _VIEWS)):
        return Annotation(decoder.annotate, columns, result=result)
    from lexicon.search.output.views import View

    view = View(args.nbest, args.blocks, args.costs, args.confidence, args.posteriors, args.draw)
    return view.annotation(decoder)._replace(result=result if views == ["--confidence"] else None)


def run(args: Namespace) -> None:
    source = inputs.input_options(
        args, has_side_file=bool(args.gazetteer), model=options.optional_model(args.model)
    )
    _check_usage(args)
    model = load_model(options.model_folder(args.model), console.warn)
    for flag in _given(args, (*_VIEWS, *_CONSTRAINTS, "lattice")):
        model.require_paths(flag)
    if args.format == "text" and os.path.exists(model.files.path(TOKENIZER_VOCABULARY)):
        advice = "for the model's tokeniser, pipe from tokenize"
        console.warn(f"--format text splits by the built-in rules; {advice}")
    reader = reader_for(source.reader(), model.fields)
    decoder = build_decoder(model, _search_options(args, model, source, reader.layout), console.warn)
    annotation = _annotation(args, model, decoder)
    trained_on = TrainedOn(model.tags, model.fields, model.columns, model.reads_tags, model.manifest.values)
    batches = watch_model_input(reader.sentences(Need.TOKENS, model), trained_on, reader.options)
    batches = watch_output_field(batches, model.tags, console.warn)
    with ExitStack() as stack:
        if args.lattice is not None:
            require_pynini("--lattice")
            from lexicon.search.output.archive import archive, saving_lattices

            annotation = saving_lattices(annotation, decoder, stack.enter_context(archive(args.lattice)))
        console.write_all(annotated(batches, annotation, args.jobs))
