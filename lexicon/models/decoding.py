"""Puts a decoder together from a model and the user's options."""

from lexicon.automata.optional import require_pynini
from lexicon.base.errors import UsageError, Warn, ignore
from lexicon.base.typed import TYPE_CHECKING, NamedTuple
from lexicon.io.layout import numbered_fields
from lexicon.models.interface import Model
from lexicon.models.manifest import MARKED_FORMAT, manifest_format
from lexicon.rows.reader import Reader
from lexicon.search.candidates import Candidates
from lexicon.search.decoder import Decoder
from lexicon.search.pruning import Pruning
from lexicon.search.restrictions import Permitted

if TYPE_CHECKING:  # each restriction is imported when it is asked for, as some need pynini
    from lexicon.search.restrictions.grammar import Grammar
    from lexicon.search.restrictions.wellformed import WellFormed

GAZETTEER_WEIGHT = 8.0


class SearchOptions(NamedTuple):
    # The token's.
    column: int = 0
    # The model's own, if None.
    pruning: Pruning | None = None
    by_openfst: bool = False
    # This changes the model's machine, for each of its decoders.
    exact_backoff: bool = False
    # The tag for a sentence that has no path, which is otherwise an error.
    no_path: str | None = None
    allowed: Permitted | None = None
    valid_chunks: bool = False
    # An acceptor's file.
    grammar: str | None = None
    # Rows of a phrase and its type.
    gazetteer: Reader | None = None
    gazetteer_weight: float = GAZETTEER_WEIGHT


def build_decoder(model: Model, options: SearchOptions, warn: Warn = ignore) -> Decoder:
    if options.by_openfst:
        require_pynini("--engine openfst")
    if options.exact_backoff:
        model.machine.back_off_exactly()
    unrestricted = _with_gazetteer(model, options)
    candidates = _restricted(unrestricted, model, options)
    chunks = _well_formed(model) if options.valid_chunks else None
    grammar = _grammar(model, options, chunks, warn)
    restriction = grammar or chunks
    guard = restriction.guard() if restriction else None
    decoder = model.decoder(
        options.column, options.pruning, candidates=candidates, guard=guard, filler=options.no_path
    )
    # With a beam this may find another path, so the models of earlier formats must go without it.
    if chunks and not grammar and options.allowed is None and manifest_format(model.files) == MARKED_FORMAT:
        decoder.try_unguarded_first(unrestricted)
    if options.by_openfst:
        cascade = model.cascade(candidates, options.column)
        if grammar:
            cascade.acceptors.append(grammar.over_labels())
        decoder.engine = cascade.shortest_path
    return decoder


def _with_gazetteer(model: Model, options: SearchOptions) -> Candidates:
    candidates = model.candidates(options.column)
    if options.gazetteer is not None:
        from lexicon.search.restrictions.gazetteer import Gazetteer, Phrases

        folds_case = model.manifest.folding.case or all(word == word.lower() for word in model.vocabulary())
        phrases = Phrases(options.gazetteer, model.labels, folds_case)
        candidates = Gazetteer(candidates, phrases, options.column, options.gazetteer_weight)
    return candidates


def _restricted(candidates: Candidates, model: Model, options: SearchOptions) -> Candidates:
    """Allowed tags come last, so that nothing overrules them."""
    if options.valid_chunks:
        from lexicon.search.restrictions.openers import ChunkOpeners

        candidates = ChunkOpeners(candidates, model.labels, model.chunk_scheme())
    if options.allowed is not None:
        from lexicon.search.restrictions.allowed import AllowedTags

        candidates = AllowedTags(candidates, model.labels, options.allowed)
    return candidates


def _well_formed(model: Model) -> "WellFormed":
    from lexicon.search.restrictions.wellformed import WellFormed

    return WellFormed(model.tags, model.chunk_scheme(), model.labels.tag_of)


def _grammar(
    model: Model, options: SearchOptions, chunks: "WellFormed | None", warn: Warn
) -> "Grammar | None":
    """The restrictions as an FST. Well-formed chunks alone need one only for the OpenFst engine."""
    if options.grammar is None and not (chunks and options.by_openfst):
        return None
    require_pynini("--grammar")
    from lexicon.search.restrictions.grammar import Grammar, chunk_grammar, read_grammar

    acceptors = [chunk_grammar(chunks)] if chunks else []
    if options.grammar is not None:
        acceptors.append(read_grammar(options.grammar, model.labels.tag_numbers, warn))
    return Grammar(acceptors, model.labels.tag_of)


def reader_for(reader: Reader, fields: tuple[str, ...]) -> Reader:
    """The reader of a model's input, given the fields that the model remembers.

    One field that the user names overrules one that the model has. A joint tag is used whole.
    """
    if len(reader.fields) <= 1 and len(fields) <= 1:
        return reader.with_fields(reader.fields or fields)
    if len(reader.fields) == len(fields) and numbered_fields(len(fields)) in (fields, reader.fields):
        return reader
    if not fields or (reader.fields and not set(fields) <= set(reader.fields)):
        learnt = ",".join(fields) or "one tag"
        raise UsageError(f"the model gives {learnt}, not {','.join(reader.fields)}; drop --field")
    return reader.with_fields(fields)
