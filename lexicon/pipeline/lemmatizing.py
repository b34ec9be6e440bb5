"""Runs a model's lemmatiser on the output of its tagger."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from lexicon.base.errors import LexiconError, UsageError
from lexicon.diagnostics.nbest import BestTags, watch_nbest
from lexicon.formats.batch import Row
from lexicon.formats.conllu.format import FIELDS
from lexicon.formats.conllu.misc import key_of
from lexicon.formats.interface import Result
from lexicon.formats.options import Need
from lexicon.io.cursor import Cursor
from lexicon.models.files import ModelFiles
from lexicon.models.manifest import read_manifest
from lexicon.models.store import load_model
from lexicon.rows.annotating import Annotation, annotated
from lexicon.rows.reader import Reader
from lexicon.search.decoder import Decoder
from lexicon.search.pruning import EXACT
from lexicon.text.lemmatizer.filter import LemmaFilter
from lexicon.text.lemmatizer.model import Lemmatizer


def given_fields(lemmatizer: Lemmatizer, tagged: tuple[str, ...]) -> tuple[str, ...]:
    """The fields that end each row: the tagger's, or the lemmatiser's if the tagger lacks one of them."""
    return tagged if set(lemmatizer.fields) <= set(tagged) else lemmatizer.fields


def lemmatized(reader: Reader, lemmatizer: Lemmatizer, files: ModelFiles, jobs: int = 1) -> Iterator[bytes]:
    """Yield the rows with their lemmas. If --field is given, it names the rows' last columns."""
    tagged = read_manifest(files).fields
    fields = given_fields(lemmatizer, tagged)
    advice = "end each row with the tag's columns, and cut any after them"
    if tagged and tagged != fields:
        advice = (
            f"the tagger gives {','.join(tagged)}, so run train-lemmatizer with --field naming some of those"
        )
    if all(field in FIELDS or key_of(field) or field in tagged for field in lemmatizer.fields):
        fields = reader.fields or fields
        if not set(lemmatizer.fields) <= set(fields):
            raise UsageError(f"the lemmatiser reads {','.join(lemmatizer.fields)}; drop --field")
        reader = reader.with_fields(fields)
    lemma_filter = LemmaFilter(lemmatizer, reader.layout.token, fields, advice, reader.warn)
    annotation = Annotation(lemma_filter.annotate, ["lemma"], result=Result(["lemma"], ("lemma",)))
    layout = reader.layout._replace(parts=len(fields))
    best_tags = _best_tags(files.folder, layout.token)
    batches = watch_nbest(reader.sentences(Need.TAGGED), layout, reader.warn, best_tags)
    # The filter checks the first sentence that it sees, so the workers must start after that.
    for batch in batches:
        yield from annotated([batch], annotation)
        if lemma_filter.is_checked:
            yield from annotated(batches, annotation, jobs)
            return


def _best_tags(folder: str, column: int) -> BestTags:
    """Ask the folder's tagger, if it has one. It is loaded on first use, which most input never reaches."""

    @cache
    def decoder() -> Decoder | None:
        try:
            return load_model(folder).decoder(column, EXACT)
        except LexiconError:
            return None

    def best_tags(rows: list[Row]) -> list[str] | None:
        cursor = Cursor("".join(["\t".join(row) + "\n" for row in rows]).encode())
        with suppress(LexiconError):
            if cursor.advance() and (tagger := decoder()):
                return tagger.best_tags(cursor)
        return None

    return best_tags
